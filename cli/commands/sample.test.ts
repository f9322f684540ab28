import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { SGS } from '../testing/sgs';

const MODEL = '# vartype=SPIN\na b 1\nb c -2\na a 0.5\n';

const sample = (...args: string[]) =>
  spawnSync(
    process.execPath,
    [SGS, 'sample', '-', '--method', 'pt-tw1', '--betas', '0,1,9', '--seed', '1', ...args],
    {
      input: MODEL,
      encoding: 'utf8',
    },
  );

test('states are written at the chosen betas, with their energies', () => {
  const { stdout, stderr } = sample('--overlaps', '--states', '3', '--state-betas', '9', '-o', '-');
  expect(stdout, stderr).toBe(`energy,beta,a,b,c\n${'-3.5,9,-1,1,1\n'.repeat(3)}`);
  expect(stderr).toContain('chi_SG');
});

test('a beta that is not in the ladder is refused', () => {
  const { status, stderr } = sample('--state-betas', '2', '-o', '-');
  expect([status, stderr]).toEqual([
    2,
    expect.stringContaining('beta = 2, which is not in the ladder (0, 1, 9)'),
  ]);
});
