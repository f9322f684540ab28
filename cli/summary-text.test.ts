import { expect, test } from 'vitest';
import { planOf, recordOf, summaryOf } from '../core/experiments/testing/plans';
import { summaryLines } from './summary-text';

/** The pairs in the table of ratios, where each method's trials on C2 gave these figures and C3 has none yet. */
function pairsShown(figures: Record<string, object>) {
  const plan = planOf({ methods: Object.keys(figures), instances: { chimera: [2, 3], count: 2 } });
  const records = Object.entries(figures).flatMap(([method, fields]) =>
    [0, 1].map((i) => recordOf(plan.nameOf(i), method, fields)),
  );
  return summaryLines(summaryOf(plan, records)).flatMap((line) => /\S+ \/ \S+/.exec(line) ?? []);
}

const three = { 'gs-tw1': { seconds: 2 }, gr: { seconds: 1 }, sa: { seconds: 4 } };

test('three methods are compared in all their pairs', () => {
  expect(pairsShown(three)).toEqual(['gs-tw1 / gr', 'sa / gs-tw1', 'sa / gr']);
});

test('more are compared with the fastest, which a low bound is not', () => {
  const pairs = pairsShown({ ...three, 'pt-tw1': { seconds: 0.01, hits: 0, bound: true } });
  expect(pairs.sort()).toEqual(['gs-tw1 / gr', 'pt-tw1 / gr', 'sa / gr']);
});
