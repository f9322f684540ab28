import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';

const command = (line: string) => ['dist/sgs.js', ...line.split(' ')];
const sgs = (line: string, input?: string) =>
  spawnSync(process.execPath, command(line), { input, encoding: 'utf8' });
const chimera = (side: number) => sgs(`generate --chimera ${side} --range 7 --seed 1 -o -`).stdout;
const TRIANGLE = '# vartype=SPIN\n0 1 1\n1 2 1\n0 2 1\n';

test('prints the ground state, the sums and the samples as one JSON value', () => {
  const { status, stdout } = sgs('exact - --betas 0,1 --samples 2 --seed 3 --json', TRIANGLE);
  const { groundEnergy, state, degeneracy, temperatures, seed } = JSON.parse(stdout);
  expect([status, groundEnergy, degeneracy, seed]).toEqual([0, -1, 6, 3]);
  expect(Math.abs(state[0] + state[1] + state[2])).toBe(1);
  expect(temperatures[1].logZ).toBeCloseTo(Math.log(6 * Math.E + 2 * Math.exp(-3)), 12);
  expect(temperatures[0].samples).toHaveLength(2);
});

test('tells people the maximum of a maximised problem', () => {
  expect(sgs('exact - --maximise', TRIANGLE).stdout).toMatch(/^Ground energy +3 \(proven\)/);
});

test('refuses what will not fit with exit code 2 and one message', () => {
  const { status, stdout, stderr } = sgs('exact - --json', chimera(12));
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(/^error: This graph is too wide[^\n]*\n$/);
});

test.skipIf(process.platform === 'win32' /* it has no SIGINT to send */)(
  'Ctrl-C proves nothing false',
  async () => {
    const child = spawn(process.execPath, command('exact - --betas 1,2,3,4,5,6 --json'));
    child.stdin.end(chimera(5));
    const output = text(child.stdout);
    await once(child.stderr, 'data');
    setTimeout(() => child.kill('SIGINT'), 100);
    expect((await once(child, 'exit'))[0]).toBe(1);
    const { complete, temperatures } = JSON.parse(await output);
    expect(complete).toBe(false);
    expect(temperatures.length).toBeLessThan(6);
  },
);
