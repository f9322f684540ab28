import { describe, expect, test } from 'vitest';
import { finish } from '../../../core/graph/work';
import { objective } from '../../../core/model/objective';
import { Random } from '../../../core/random';
import { modelOf } from '../model';
import { chimeraGlass, eliminatedGround, restricted } from '../testing/oracle';
import { glassOf, stateOf } from './cells';
import { prunedSweep } from './frontier';
import { chimeraGround } from './ground';
import { fullTransfer } from './transfer';

const glass = (instance) => glassOf(instance, instance.topology, modelOf(instance).ising!);
const plan = (instance, tileBits?) => fullTransfer(glass(instance), tileBits);
const prunedGround = (instance) => {
  const states = finish(prunedSweep(glass(instance), { atOnce: 2 ** 20, inAll: Infinity }, 1));
  return objective(instance, stateOf(glass(instance), states));
};
const ground = (instance, tileBits?) => objective(instance, finish(plan(instance, tileBits).run()));
const irrational = (instance) => ({
  ...instance,
  weights: instance.weights.map(Math.sin),
  linear: instance.linear.map(Math.sin),
});

describe.each([
  { lane: 1, range: 18, change: (instance) => instance },
  { lane: 2, range: 4000, change: (instance) => instance },
  { lane: 4, range: 'gaussian', change: (instance) => instance },
  { lane: 8, range: 'gaussian', change: irrational },
])('lanes of $lane bytes', ({ lane, range, change }) => {
  // Tiles of 2^7 bytes take a small graph through every pass that a large one needs.
  test.each([7, undefined])('agree with elimination, with tile bits %s', (tileBits) => {
    const shapes = [
      [1, 1],
      [1, 5],
      [2, 2],
      [3, 3],
      [5, 2],
      [3, 4],
      [4, 4],
    ];
    for (const [seed, [rows, columns]] of shapes.entries()) {
      for (const fields of [false, true]) {
        const instance = change(chimeraGlass(rows, columns, { range, fields }, seed));
        expect(plan(instance).lane).toBe(lane);
        expect(ground(instance, tileBits)).toBeCloseTo(eliminatedGround(instance), 9);
      }
    }
  });
});

test('dead spins, QUBOs and maximised objectives', () => {
  for (let seed = 0; seed < 12; seed++) {
    const random = new Random(seed);
    const alive = [...Array(96).keys()].filter(() => random.uniform() < 0.8);
    const instance = {
      ...restricted(chimeraGlass(4, 3, { range: 3, fields: true }, seed), alive),
      convention: ['qubo', 'maxcut', 'physics'][seed % 3],
      maximise: seed % 3 === 1 || seed % 2 === 0,
    };
    expect(ground(instance, 8)).toBe(eliminatedGround(instance));
    expect(prunedGround(instance)).toBe(eliminatedGround(instance));
  }
});

test.each([
  [1, 1],
  [2, 2],
])('a ferromagnet with a field of %s on couplers of 21 is at the edge of a lane', (field, lane) => {
  const base = chimeraGlass(4, 4, { range: 1 }, 0);
  const instance = { ...base, weights: base.weights.fill(-21), linear: base.linear.fill(field) };
  expect(plan(instance).lane).toBe(lane);
  expect(ground(instance, 8)).toBe(-21 * instance.weights.length - 128 * field);
});

test('symmetry halves the table, and the work adds up to the estimate', () => {
  const [free, withFields] = [false, true].map((fields) => plan(chimeraGlass(5, 5, { range: 7, fields }, 1)));
  expect([free.bytes, withFields.bytes]).toEqual([2 ** 19, 2 ** 20]);
  expect([...free.run()].reduce((a, b) => a + b) / free.seconds).toBeCloseTo(1, 9);
});

describe('pruning', () => {
  test.each([1, 7, 'gaussian'])('agrees with the full table at range %s', (range) => {
    for (let seed = 0; seed < 24; seed++) {
      const [rows, columns] = seed === 1 ? [6, 6] : [1 + (seed % 5), 1 + (seed % 7)];
      const instance = chimeraGlass(rows, columns, { range, fields: seed % 2 === 1 }, seed);
      expect(prunedGround(instance)).toBeCloseTo(ground(instance), 9);
    }
  });

  test('agrees with it on real weights', () => {
    const instance = irrational(chimeraGlass(5, 6, { range: 'gaussian', fields: true }, 1));
    expect(prunedGround(instance)).toBeCloseTo(ground(instance), 9);
  });

  test('finds a planted ground state of C8, which fills every bit of a key', () => {
    const base = chimeraGlass(8, 8, { range: 7, fields: true }, 1);
    const spins = base.linear.map(Math.sign);
    const weights = base.weights.map((j, e) => -Math.abs(j) * spins[base.heads[e]] * spins[base.tails[e]]);
    const least = [...weights, ...base.linear].reduce((sum, weight) => sum - Math.abs(weight), 0);
    expect(prunedGround({ ...base, weights })).toBe(least);
  });

  describe('that fails, because strong chains leave every state in play,', () => {
    const base = chimeraGlass(6, 6, { range: 7, fields: true }, 1);
    const inChain = (e) => base.heads[e] >> 3 !== base.tails[e] >> 3;
    const instance = { ...base, weights: base.weights.map((j, e) => (inChain(e) ? -200 : j)) };

    test('falls back on the full table, and allows for its time', () => {
      const way = chimeraGround(glass(instance), 2 ** 30);
      const hoped = way.seconds;
      expect(way.caveat).toMatch(/full table takes 32 MiB more/);
      expect(objective(instance, finish(way.run()))).toBe(ground(instance));
      expect(way.seconds).toBe(hoped + plan(instance).seconds);
    });

    test('says so if the full table does not fit', () => {
      const way = chimeraGround(glass(instance), 2 ** 24);
      expect(way.bytes).toBeLessThanOrEqual(2 ** 24);
      expect(() => finish(way.run())).toThrow(/Too few states.*full table takes 32 MiB/);
    });
  });
});
