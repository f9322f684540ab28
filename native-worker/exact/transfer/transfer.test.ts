import { describe, expect, test } from 'vitest';
import { finish } from '../../../core/graph/work';
import { objective } from '../../../core/model/objective';
import { Random } from '../../../core/random';
import { modelOf } from '../model';
import { chimeraGlass, eliminatedGround, restricted } from '../testing/oracle';
import { planTransfer } from './transfer';

const plan = (instance, tileBits?) =>
  planTransfer(instance, instance.topology, modelOf(instance).ising!, tileBits);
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
  test.each([7, 10, undefined])('agree with elimination, with tiles of 2^%s bytes', (tileBits) => {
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
  }
});

test.each([
  [1, 1],
  [2, 2],
])('a ferromagnet with a field of %s on couplers of 21 is at the edge of a lane', (field, lane) => {
  const glass = chimeraGlass(4, 4, { range: 1 }, 0);
  const instance = { ...glass, weights: glass.weights.fill(-21), linear: glass.linear.fill(field) };
  expect(plan(instance).lane).toBe(lane);
  expect(ground(instance, 8)).toBe(-21 * instance.weights.length - 128 * field);
});

test('symmetry halves the table, and the work adds up to the estimate', () => {
  const [free, withFields] = [false, true].map((fields) => plan(chimeraGlass(5, 5, { range: 7, fields }, 1)));
  expect([free.bytes, withFields.bytes]).toEqual([2 ** 19, 2 ** 20]);
  expect([...free.run()].reduce((a, b) => a + b) / free.seconds).toBeCloseTo(1, 9);
});
