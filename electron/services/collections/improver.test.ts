import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, expect, test, vi } from 'vitest';
import { BUILT_IN_COLLECTIONS } from '../../../core/collections/built-in';
import { chimera, collectionOf } from '../../../core/collections/testing/boards';
import { confirmationText, winnerOf } from '../../../core/improve/leaderboard';
import { Random } from '../../../core/random';
import { Improver } from './improver';

const folder = mkdtempSync(join(tmpdir(), 'sgs-improver-'));
afterAll(() => rmSync(folder, { recursive: true }));
afterEach(() => vi.restoreAllMocks());

const goal = { start: BUILT_IN_COLLECTIONS[1], board: chimera(2), algorithm: 'gs', width: 1, range: 7 };

/** Workers on a clock of their own. A collection's runs are exponential, with a mean that `timeOf` its threshold gives. */
function simulated(timeOf, onTiming = () => {}) {
  let clock = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => clock);
  const timed = [];
  async function runInBackground({ name }, input) {
    const random = new Random(input.seed);
    if (name === 'variation') {
      const varied = (parent) => ({
        ...parent,
        search: { threshold: parent.search.threshold * Math.exp(0.3 * random.gaussian()) },
      });
      return { result: input.parents.map((parent) => ({ collection: varied(parent), change: 'varied' })) };
    }
    clock += 40;
    timed.push(input);
    onTiming(timed.length);
    const hardness = Math.exp(random.gaussian());
    const timings = input.methods.map(({ collection }) => {
      let runs = 0;
      for (let hit = 0; hit < input.events; hit++) runs -= Math.log(1 - random.uniform());
      const mean = hardness * timeOf(collection.search.threshold) * Math.exp(0.2 * random.gaussian());
      return { seconds: (mean * runs) / (input.events - 0.5), events: input.events };
    });
    return { result: { timings, seconds: 0.04, undercut: false } };
  }
  return { pool: { runInBackground }, timed };
}

async function sit(improver, pool, seconds, signal = new AbortController().signal) {
  await improver.run({ pool, workers: 2, seconds, signal, onChange: () => {} });
  return improver.leaderboard();
}

test('a search among equals claims nothing, although its leaders look faster', async () => {
  const { pool } = simulated(() => 1);
  const boards = [];
  for (let seed = 0; seed < 60; seed++)
    boards.push(await sit(Improver.begin(join(folder, 'equals'), goal, seed), pool, 3));
  const claims = boards.filter(({ confirmation }) => confirmation.call === 'faster');
  const logMean = (values) => values.reduce((sum, value) => sum + Math.log(value), 0) / values.length;
  const confirmed = boards.flatMap(({ confirmation }) => confirmation.speedup ?? []);
  // A claim needs a 95% interval above 1.05, which has a chance of 0.8% here. 4 in 60 would have 0.1%.
  expect(claims.length).toBeLessThan(4);
  // Each fresh ratio has a deviation of 0.5 / sqrt(18) in its logarithm, so the mean of 40 or more has under 0.02.
  expect(confirmed.length).toBeGreaterThanOrEqual(40);
  expect(Math.abs(logMean(confirmed.map(({ value }) => value)))).toBeLessThan(0.07);
  expect(logMean(boards.map(({ rows }) => rows[0].speedup.value))).toBeGreaterThan(0.07);
  const modest = boards.find((board) => !claims.includes(board));
  expect(winnerOf(modest)).toEqual(goal.start);
  expect(confirmationText(modest.confirmation, goal)[0]).toBe('No better than "tw1"');
});

// The best threshold is 2, and the start's 0.5 takes e^1.92 = 6.8 times as long.
const valley = (threshold) => Math.exp(Math.log(threshold / 2) ** 2);

test('it climbs to a real gain, and measures that on disorders which it never saw', async () => {
  const { pool, timed } = simulated(valley);
  const board = await sit(Improver.begin(join(folder, 'valley'), goal, 1), pool, 12);
  const truth = valley(0.5) / valley(winnerOf(board).search.threshold);
  expect(truth).toBeGreaterThan(6);
  // 75 fresh disorders leave a deviation of 0.058.
  expect(Math.abs(Math.log(board.confirmation.speedup.value / truth))).toBeLessThan(0.2);
  expect(new Set(timed.map(({ seed }) => seed)).size).toBe(timed.length);
  const fresh = timed.slice(-board.confirmation.disorders);
  expect(fresh.every(({ methods, dropsLaggards }) => methods.length === 2 && !dropsLaggards)).toBe(true);
});

test('a paused search claims nothing, and goes on from its file on new disorders', async () => {
  const [path, stopper] = [join(folder, 'paused'), new AbortController()];
  const { pool, timed } = simulated(valley, (count) => count === 60 && stopper.abort());
  const paused = await sit(Improver.begin(path, goal, 1), pool, 100, stopper.signal);
  expect(paused).toMatchObject({ stage: 'paused', confirmation: undefined });
  const improver = await Improver.load(path);
  expect(improver.leaderboard().rows).toEqual(paused.rows);
  expect((await sit(improver, pool, 2)).tried).toBeGreaterThan(paused.tried);
  expect(new Set(timed.map(({ seed }) => seed)).size).toBe(timed.length);
});

test('it outlives a lost worker, and gives up when all work fails', async () => {
  const fail = () => {
    throw new Error('lost');
  };
  const flaky = simulated(valley, (count) => count % 10 === 0 && fail());
  expect((await sit(Improver.begin(join(folder, 'flaky'), goal, 1), flaky.pool, 3)).stage).toBe('done');
  await expect(
    sit(Improver.begin(join(folder, 'broken'), goal, 1), simulated(valley, fail).pool, 3),
  ).rejects.toThrow('lost');
});

test('a start that cannot run is refused', () => {
  const start = collectionOf([{ pattern: { tile: ['-'], transpose: false } }]);
  expect(() => Improver.begin(join(folder, 'no'), { ...goal, start }, 1)).toThrow(
    /cannot run on C2.*in no subgraph/,
  );
});
