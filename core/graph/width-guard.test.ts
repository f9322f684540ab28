import fc from 'fast-check';
import { expect, test } from 'vitest';
import { eliminate } from './elimination';
import { bruteForceTreewidth, smallGraphs } from './testing/brute-force';
import { Components, membersOf } from './vertex-set';
import { growMaximal, WidthGuard } from './width-guard';
import { finish } from './work';

const limits = fc.integer({ min: 0, max: 3 });

test('admits and refuses exactly what brute force would, singly or in groups', () => {
  fc.assert(
    fc.property(smallGraphs(9), limits, fc.integer({ min: 1, max: 2 }), (graph, limit, size) => {
      const groups = [...graph.keys()].map((v) => [v, (v + 3) % graph.length].slice(0, size));
      const [early, late] = [groups.slice(0, 6), groups.slice(6)];
      const held: number[] = [];
      const fits = (group: number[]) =>
        bruteForceTreewidth(graph, [...new Set([...held, ...group])]) <= limit;
      const guard = new WidthGuard(graph, [], limit);
      expect(finish(guard.admit(early))).toEqual(early.filter((group) => fits(group) && held.push(...group)));
      expect(finish(guard.refusals(late))).toEqual(late.filter((group) => !fits(group)));
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('grows a subgraph that keeps the limit and that no vertex can join', () => {
  fc.assert(
    fc.property(smallGraphs(30), fc.integer({ min: 0, max: 7 }), (graph, limit) => {
      const candidates = [...graph.keys()].map((vertex) => [vertex]);
      const inside = finish(growMaximal(new WidthGuard(graph, [], limit), candidates));
      expect(eliminate(graph, membersOf(inside)).width).toBeLessThanOrEqual(limit);
      for (const vertex of [...graph.keys()].filter((v) => !inside[v])) {
        expect(eliminate(graph, membersOf(inside.with(vertex, 1))).width).toBeGreaterThan(limit);
      }
    }),
    { seed: 2, numRuns: 150 },
  );
});

test('counts the components of the induced subgraph alone', () => {
  const path = [[1], [0, 2], [1, 3], [2, 4], [3]];
  expect(new Components(path, [4, 0, 2, 3]).count).toBe(2);
  expect(new Components(path, [4, 0, 2, 3, 1]).count).toBe(1);
});
