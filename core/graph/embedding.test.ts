import fc from 'fast-check';
import { expect, test } from 'vitest';
import { graphOf } from '../collections/board';
import { square } from '../collections/testing/boards';
import { embed } from './embedding';
import { smallGraphs } from './testing/brute-force';

test('every vertex of any graph gets a cell of its own', () => {
  fc.assert(
    fc.property(smallGraphs(30), (graph) => {
      const cells = embed(graph);
      expect(new Set(graph.map((_, vertex) => cells[vertex].join())).size).toBe(graph.length);
    }),
    { seed: 1, numRuns: 60 },
  );
});

test('neighbours in a flat graph stay near one another', () => {
  const graph = graphOf(square(18, 22));
  const cells = embed(graph);
  const lengths = graph.flatMap((neighbours, a) =>
    neighbours.map((b) => Math.hypot(cells[a][0] - cells[b][0], cells[a][1] - cells[b][1])),
  );
  // Two cells of the 20 x 20 grid taken at random are about 10 apart.
  expect(lengths.reduce((sum, length) => sum + length) / lengths.length).toBeLessThan(1.6);
});
