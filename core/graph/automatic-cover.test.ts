import { describe, expect, test } from 'vitest';
import { coverageOf } from '../collections/cover';
import { latticeFrame } from '../topology/lattice';
import { pegasusFrame } from '../topology/pegasus';
import { automaticCover } from './automatic-cover';
import { eliminate } from './elimination';
import { graphOfEdges } from './graph';

function widthOf(graph, order) {
  const left = new Map(
    order.map((vertex) => [vertex, new Set(graph[vertex].filter((other) => order.includes(other)))]),
  );
  return Math.max(
    ...order.map((vertex) => {
      const around = [...left.get(vertex)];
      for (const a of around) {
        left.get(a).delete(vertex);
        for (const b of around) if (a !== b) left.get(a).add(b);
      }
      return around.length;
    }),
  );
}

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
      const widest = Math.max(...subgraphs.map(({ order }) => widthOf(graph, order)));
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
