import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { coverageOf } from './cover';
import { latticeFrame } from '../topology/lattice';
import { pegasusFrame } from '../topology/pegasus';
import { automaticCover } from './automatic-cover';
import { Decomposition } from '../graph/decomposition';
import { eliminate } from '../graph/elimination';
import { graphOfEdges } from '../graph/graph';
import { graphOfPairs, smallGraphs, widthOfOrder } from '../graph/testing/brute-force';

describe.each([
  ['a cubic lattice', latticeFrame({ kind: 'cubic', rows: 5, columns: 5, layers: 4, periodic: true })],
  ['Pegasus', pegasusFrame(2)],
])('on %s', (_, frame) => {
  const graph = graphOfEdges(frame.labels.length, frame.heads, frame.tails);

  test.each([0, 1, 2, 3, 6, 10])(
    'tw%i covers the graph within its width, and is always the same',
    (width) => {
      const { subgraphs } = automaticCover(graph, width);
      const { uncoveredVertices, uncoveredEdges } = coverageOf(graph, subgraphs);
      expect(uncoveredVertices).toBe(0);
      expect(uncoveredEdges).toBe(width === 0 ? frame.heads.length : 0);
      const widest = Math.max(...subgraphs.map(({ order }) => widthOfOrder(graph, order)));
      expect(widest).toBeLessThanOrEqual(width);
      // A narrower one is right only if it is the whole graph, as P2 is at width 9.
      expect(widest === width || subgraphs[0].vertices.length === graph.length).toBe(true);
      expect(automaticCover(graph, width).subgraphs).toEqual(subgraphs);
    },
  );

  test.each([1, 2, 3])('the subgraphs of tw%i are maximal', (width) => {
    for (const { order } of automaticCover(graph, width).subgraphs.slice(0, 4)) {
      const outside = [...graph.keys()].filter((vertex) => !order.includes(vertex));
      expect(outside.filter((vertex) => eliminate(graph, [...order, vertex], width).width <= width)).toEqual(
        [],
      );
    }
  });
});

test('every subgraph of any small graph keeps its width, and up to width 3 is maximal', () => {
  fc.assert(
    fc.property(smallGraphs(14), fc.integer({ min: 1, max: 5 }), (graph, width) => {
      const { subgraphs } = automaticCover(graph, width);
      expect(coverageOf(graph, subgraphs).uncoveredVertices).toBe(0);
      for (const { order } of subgraphs.slice(0, 3)) {
        expect(new Decomposition(graph, order).width).toBe(widthOfOrder(graph, order));
        expect(widthOfOrder(graph, order)).toBeLessThanOrEqual(width);
        const fits = (vertex) =>
          !order.includes(vertex) && eliminate(graph, [...order, vertex]).width <= width;
        if (width <= 3) expect([...graph.keys()].filter(fits)).toEqual([]);
      }
    }),
    { seed: 1, numRuns: 150 },
  );
});

test.each([
  ['a ring', 2, (i, n) => [[i, (i + 1) % n]]],
  ['a fan', 2, (i, n) => (i === 0 ? [] : [[0, i], ...(i + 1 < n ? [[i, i + 1]] : [])])],
])('%s of 20,000 vertices is one subgraph at width %i', (_, width, edgesAt) => {
  const size = 20000;
  const graph = graphOfPairs(size, Array.from({ length: size }, (_, i) => edgesAt(i, size)).flat());
  expect(automaticCover(graph, width).subgraphs.map(({ order }) => order.length)).toEqual([size]);
});

test.each([1, 4, 8])('a torus too large to polish keeps the width %i', (width) => {
  const frame = latticeFrame({ kind: 'square', rows: 45, columns: 45, layers: 1, periodic: true });
  const graph = graphOfEdges(frame.labels.length, frame.heads, frame.tails);
  const { subgraphs } = automaticCover(graph, width);
  expect(Math.max(...subgraphs.map(({ order }) => new Decomposition(graph, order).width))).toBe(width);
  expect(coverageOf(graph, subgraphs)).toMatchObject({ uncoveredVertices: 0, uncoveredEdges: 0 });
});
