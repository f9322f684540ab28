import { expect, test } from 'vitest';
import { Random } from '../../core/random';
import { Enumeration } from '../engine/testing/enumerate';
import { randomTables } from '../engine/testing/instances';
import { modelOf, Oracle } from '../engine/testing/reference';
import { ReferenceUpdate } from './reference-update';

const random = new Random(3);
const instance = randomTables(random, [3, 2, 4, 1, 2, 3, 2, 3, 2], 0.4);
const order = random.shuffle([...instance.labels.keys()]).slice(2);
const start = Uint8Array.from(instance.fields, (row) => random.below(row.length));
const enumeration = new Enumeration(instance, start, order);

test.each([0, 0.7, 1000])('the reference gives every state its Gibbs weight at beta = %d', (beta) => {
  const reference = new ReferenceUpdate(modelOf(instance), order, start, beta);
  const state = start.slice();
  enumeration.chances(beta).forEach((exact, index) => {
    enumeration.write(index, state);
    const along = reference.chancesAlong(state).map(({ vertex, chances }) => chances[state[vertex]]);
    expect(along.reduce((a, b) => a * b)).toBeCloseTo(exact, 11);
  });
});

test("the reference's draws pass as its own temperature's, and as no other's", () => {
  const reference = new ReferenceUpdate(modelOf(instance), order, start, 0.7);
  const draws = Array.from({ length: 5000 }, () => Uint8Array.from(reference.draw(() => random.uniform())));
  const indices = draws.map((state) => enumeration.indexOf(state));
  expect(enumeration.deviation(indices, enumeration.chances(0.7))).toBeLessThan(1);
  expect(new Oracle(instance).add(order, start, 0.7, draws).deviation).toBeLessThan(1);
  expect(new Oracle(instance).add(order, start, 0.85, draws).deviation).toBeGreaterThan(1);
});
