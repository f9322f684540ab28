import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { EXACT } from '../native-worker/engine/testing/instances';
import { sandbox, until } from './testing/sgs';

const { root, start, succeed } = sandbox();
const NAME = 'c4-range7-half.coo';
const FILE = resolve('core/testing/exact', NAME);
const { groundEnergy, temperatures } = EXACT[NAME];
const json = async (command, options) =>
  JSON.parse((await succeed(command, FILE, '--json', ...options.split(' '))).stdout);

test('solve gives a state with the energy that it reports, and the same one for the same seed', async () => {
  const options = `--target ${groundEnergy} --seed 4`;
  const { energy, state, steps, reachedTarget, seed } = await json('solve', options);
  expect([energy, reachedTarget, seed]).toEqual([groundEnergy, true, 4]);
  const terms = readFileSync(FILE, 'utf8')
    .match(/^\d.*/gm)
    .map((line) => line.split(' '));
  expect(terms.reduce((sum, [i, j, weight]) => sum + weight * state[i] * state[j], 0)).toBe(energy);
  expect(await json('solve', options)).toMatchObject({ state, steps });
});

test('solve on two workers starts from a state, holds a variable, and writes a state of the energy that it prints', async () => {
  await succeed('solve', FILE, '--steps', '1', '-o', 'first.csv');
  writeFileSync(join(root, 'held.json'), '{ "5": -1 }');
  const options = `--target ${groundEnergy} --workers 2 --start first.csv --fix held.json -o best.json`;
  // Without fields, one spin can be held either way at no cost.
  expect(await json('solve', options)).toMatchObject({ energy: groundEnergy, workers: 2, state: { 5: -1 } });
  expect((await succeed('energy', FILE, 'best.json')).stdout).toContain(String(groundEnergy));
});

test('a wall limit ends a search, and a wait for input that never comes', async () => {
  const search = await start(['solve', FILE, '--wall-limit', '2', '--time-limit', '600']).ended;
  // On a busy machine the limit may come before the search has begun.
  expect(search.stdout + search.stderr).toMatch(/Ran for +(1[\d.]* s|[\d.]+ [mµ]s)|wall limit of 2 s passed/);
  const { code, stderr } = await start(['solve', '-', '--wall-limit', '0.5']).ended;
  expect([code, stderr]).toEqual([1, expect.stringMatching(/wall limit of 500 ms passed while reading/)]);
});

test('sample gives mean energies within five of their errors', async () => {
  const { beta, meanEnergy } = temperatures[0];
  const result = await json('sample', `--method pt-tw1 --betas ${beta},${1.2 * beta} --steps 20000 --seed 1`);
  const [hot] = result.temperatures;
  expect(Math.abs(hot.meanEnergy - meanEnergy)).toBeLessThan(5 * hot.meanEnergyError);
  expect(hot.meanEnergyError).toBeLessThan(0.5);
  expect(hot.exchangeRate).toBeGreaterThan(0);
});

test('tts finds its own target, and puts its time inside its interval', async () => {
  const { energy, hits, tts, ttsInterval } = await json('tts', '--method gs-tw2 --hits 50 --seed 1');
  expect([energy, hits]).toEqual([groundEnergy, 50]);
  expect([ttsInterval[0] < tts, tts < ttsInterval[1]]).toEqual([true, true]);
});

test.each([
  [['solve', 'bad.coo'], /bad\.coo, line 3: "x"/],
  [['solve', FILE, '--time-limit', '0x10'], /--time-limit.*a number above 0/],
  [['solve', FILE, '--method', 'gr', '--parents', '1'], /--parents.*from 2 to 16/],
  [['solve', FILE, '--method', 'sa', '--merge-width', '4'], /--merge-width is a setting of gr/],
  [['sample', FILE, '--method', 'gs-tw1'], /only searches for ground states/],
  [['tts', FILE, '--method', 'gs-tw4'], /no tw4 on this graph/],
])('%j is refused with exit code 2 and one line', async (args, message) => {
  writeFileSync(join(root, 'bad.coo'), '# vartype=SPIN\n0 1 1\n1 2 x\n');
  const { code, stdout, stderr } = await start(args).ended;
  expect([code, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/\n\s+at /);
});

test.skipIf(!existsSync('/proc/self/stat') /* which shows that the search is under way */)(
  'Ctrl-C prints the best so far',
  async () => {
    const run = start(['solve', FILE, '--time-limit', '600', '--json']);
    const ticks = (pid) => Number(readFileSync(`/proc/${pid}/stat`, 'utf8').split(' ')[13]);
    await until(() => run.workers().some((pid) => ticks(pid) > 150));
    process.kill(-run.pid, 'SIGINT');
    const { energy, seconds } = JSON.parse((await run.ended).stdout);
    expect(energy).toBe(groundEnergy);
    expect(seconds).toBeLessThan(600);
  },
);
