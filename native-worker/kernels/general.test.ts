import { describe, expect, test } from 'vitest';
import { drawDisorder } from '../../core/model/disorder';
import { objective } from '../../core/model/objective';
import { Random } from '../../core/random';
import { Enumeration } from '../engine/testing/enumerate';
import { randomFrame, randomTables } from '../engine/testing/instances';
import { updater } from '../engine/testing/updater';

const MODELS = {
  'a sparse spin glass': (random) =>
    drawDisorder(randomFrame(random, 16, 0.15), { range: 3, fields: true }, 1),
  'a dense spin glass': (random) =>
    drawDisorder(randomFrame(random, 15, 0.9), { range: 'gaussian', fields: true }, 2),
  'a maximised QUBO': (random) => ({
    ...drawDisorder(randomFrame(random, 14, 0.4), { range: 5, fields: true }, 3),
    convention: 'qubo',
    maximise: true,
  }),
  'tables of 1 to 5 states': (random) => randomTables(random, [3, 2, 5, 1, 4, 3, 2, 3, 5, 2], 0.45),
  'tables with forbidden entries': (random) => randomTables(random, [3, 3, 2, 4, 3, 2, 3, 3, 2, 3], 0.4, 0.1),
};

describe.each(Object.keys(MODELS))('an update of a random subgraph of %s', (name) => {
  const scenes = [1, 2, 3].map((seed) => {
    const random = new Random(seed);
    const instance = MODELS[name](random);
    const vertices = random.shuffle([...instance.labels.keys()]).slice(3);
    const start = Uint8Array.from(instance.labels, () => (instance.kind === 'table' ? 0 : random.below(2)));
    return { instance, vertices, start, enumeration: new Enumeration(instance, start, vertices) };
  });

  test.each([name.includes('forbidden') ? 0.01 : 0, 0.5, 50])('matches enumeration at beta = %d', (beta) => {
    for (const { instance, vertices, start, enumeration } of scenes) {
      const update = updater(instance, vertices, beta);
      const indices = Array.from({ length: 3000 }, () => enumeration.indexOf(update.from(start)));
      expect(indices.filter((index) => enumeration.costs[index] === Infinity)).toEqual([]);
      expect(enumeration.deviation(indices, enumeration.chances(beta))).toBeLessThan(1);
    }
  });

  test('finds the minimum, and knows its cost', () => {
    for (const { instance, vertices, start, enumeration } of scenes) {
      const update = updater(instance, vertices);
      const state = update.from(start);
      expect(enumeration.costs[enumeration.indexOf(state)]).toBeCloseTo(enumeration.least, 9);
      expect(update.cost()).toBeCloseTo((instance.maximise ? -1 : 1) * objective(instance, state), 9);
    }
  });
});

test('forbidden entries are refused at beta = 0', () => {
  const instance = randomTables(new Random(1), [3, 3, 3], 1, 0.5);
  expect(() => updater(instance, [0, 1], 0)).toThrow(/forbidden entries.*beta = 0/);
});
