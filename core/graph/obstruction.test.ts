import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bigVertex, bigVertexGraph } from '../topology/chimera';
import { findObstruction } from './obstruction';
import { bruteForceTreewidth, smallGraphs } from './testing/brute-force';
import { finish } from './work';

test('an obstruction is too wide, and has no vertex to spare', () => {
  fc.assert(
    fc.property(smallGraphs(10), fc.integer({ min: 0, max: 3 }), (graph, limit) => {
      const all = [...graph.keys()];
      const core = finish(findObstruction(graph, all, limit));
      expect(core.length > 0).toBe(bruteForceTreewidth(graph, all) > limit);
      if (core.length > 0) expect(bruteForceTreewidth(graph, core)).toBeGreaterThan(limit);
      for (const i of core.keys()) {
        expect(bruteForceTreewidth(graph, core.toSpliced(i, 1))).toBeLessThanOrEqual(limit);
      }
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('of many cycles, it shows a short one beside the latest stroke', () => {
  const shape = { rows: 12, columns: 12 };
  const graph = bigVertexGraph(shape);
  const corner = bigVertex(shape, 11, 11, 0);
  const cycle = finish(findObstruction(graph, [...graph.keys()], 1, [corner]));
  expect(cycle).toHaveLength(8);
  expect(cycle).toContain(corner);
});
