import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { sandbox, SGS } from './testing/sgs';

const { root } = sandbox();
const MODEL = '# vartype=SPIN, offset=7\na b 1\nb c -2\na a 0.5\n';
writeFileSync(join(root, 'model.txt'), MODEL);

const sgs = (input: string, ...args: string[]) =>
  spawnSync(process.execPath, [SGS, ...args], { cwd: root, input, encoding: 'utf8' });

test('exact reads standard input and writes its samples, which energy evaluates', () => {
  const exact = sgs(
    MODEL,
    'exact',
    '-',
    '--betas',
    '0.1,9',
    '--samples',
    '4',
    '--seed',
    '1',
    '-o',
    'out/samples.json',
  );
  expect(exact.status, exact.stderr).toBe(0);
  const text = readFileSync(join(root, 'out/samples.json'), 'utf8');
  const { energy, beta } = JSON.parse(text).vectors;
  expect([beta.data, energy.data.slice(4)]).toEqual([[0.1, 0.1, 0.1, 0.1, 9, 9, 9, 9], Array(4).fill(3.5)]);
  expect(JSON.parse(sgs(text, 'energy', 'model.txt', '-', '--json').stdout)).toEqual({
    energies: energy.data,
  });
});

test('with -o - standard output holds the states and nothing else', () => {
  expect(sgs('[1, 1, -1]', 'energy', 'model.txt', '-', '-o', '-').stdout).toBe('energy,a,b,c\n10.5,1,1,-1\n');
});

test.each([
  [['energy', '-', '-'], /Only one file/],
  [['exact', 'model.txt', '-o', 'model.txt'], /would replace the instance/],
  [['exact', 'model.txt', '-o', '.'], /is a folder/],
])('%j is refused before any work', (args, cause) => {
  const { status, stderr, stdout } = sgs(MODEL, ...args);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(cause);
});
