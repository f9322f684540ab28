import { once } from 'node:events';
import { expect, test } from 'vitest';
import { InputError, StoppedError } from '../../../core/errors';
import { quadratic } from '../../../core/formats/testing/files';
import { Exchange } from './exchange';
import { combined, solveInstance } from './solve';

const instance = quadratic('# vartype=SPIN\n0 1 1\n');
const reportOf = (...points) => ({
  ...{ method: 'gr', warnings: [], setupSeconds: 0, peakBytes: 1 },
  ...{ seconds: points.at(-1)[0], steps: 1, energy: points.at(-1)[1] },
  trace: points.map(([seconds, energy]) => ({ seconds, steps: 1, energy })),
});

/** A pool whose workers each do what `act` says. */
function poolOf(act) {
  const inputs = [];
  const run = async (_, input, options) => act(inputs.push(input) - 1, options);
  return { inputs, run };
}

test('each worker hears every other in turn, and no state twice', () => {
  let now = 0;
  const exchange = new Exchange(3, () => now);
  const heard = [[], [], []];
  heard.forEach((states, worker) => exchange.join(worker, ({ state }) => states.push(state[0])));
  for (; now < 5000; now += 100) {
    for (const worker of [0, 1, 2]) exchange.report(worker, { state: [worker], energy: -worker });
  }
  expect(heard).toEqual([
    [1, 2],
    [2, 0],
    [0, 1],
  ]);
});

test.each([1, -1])('the traces of a sense of %i join into one that only improves', (sense) => {
  const reports = [reportOf([1, 9 * sense], [4, 5 * sense]), reportOf([2, 7 * sense], [3, 2 * sense])];
  const { energy, seconds, trace } = combined(reports, sense);
  expect([energy * sense, seconds, trace.map((point) => point.energy * sense)]).toEqual([2, 4, [9, 7, 2]]);
});

test('workers get seeds of their own, and the first at the target stops the others', async () => {
  const pool = poolOf(async (worker, { signal, onProgress }) => {
    if (worker === 2) return { ...reportOf([1, -3]), reachedTarget: true };
    onProgress(reportOf([1, -1]));
    if (!signal.aborted) await once(signal, 'abort');
    return reportOf([1, -1]);
  });
  expect((await solveInstance(pool, { instance, seed: 7, workers: 3 })).energy).toBe(-3);
  expect(new Set(pool.inputs.map(({ seed }) => seed)).size).toBe(3);
});

test('a worker that is still setting up at the wall limit is not waited for', async () => {
  const pool = poolOf((worker) => (worker ? new Promise(() => {}) : reportOf([1, -3])));
  expect(await solveInstance(pool, { instance, seed: 7, workers: 2, endsAt: 0 })).toMatchObject({
    energy: -3,
    warnings: [],
  });
});

test('a lost worker costs a warning, and if all fail the fault comes before a stop', async () => {
  const request = { instance, seed: 1, workers: 2 };
  const losing = poolOf((worker) => (worker ? reportOf([1, -1]) : Promise.reject(new Error('It died.'))));
  expect((await solveInstance(losing, request)).warnings).toEqual([expect.stringContaining('It died.')]);
  const failing = poolOf((worker) => Promise.reject(worker ? new InputError('Bad.') : new StoppedError()));
  await expect(solveInstance(failing, request)).rejects.toThrow('Bad.');
});
