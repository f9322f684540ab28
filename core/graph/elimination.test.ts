import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Random } from '../random';
import { bigVertexGraph } from '../topology/chimera';
import { eliminate } from './elimination';
import type { Graph } from './graph';
import { bruteForceTreewidth, graphOfPairs, smallGraphs, widthOfOrder } from './testing/brute-force';

function expectAgreement(graph: Graph, vertices: number[]) {
  const truth = bruteForceTreewidth(graph, vertices);
  const { order, width, exact } = eliminate(graph, vertices);
  expect(order.toSorted()).toEqual(vertices.toSorted());
  expect(widthOfOrder(graph, order)).toBe(width);
  if (truth <= 3) expect(exact).toBe(true);
  if (exact) expect(width).toBe(truth);
  else expect(width).toBeGreaterThanOrEqual(truth);
  for (const limit of [0, 1, 2, 3, 4, 5]) {
    expect(eliminate(graph, vertices, limit).width > limit).toBe(width > limit);
  }
  return truth;
}

const ring = (size: number, step = 1, from = 0) =>
  Array.from({ length: size }, (_, i) => [from + i, from + ((i + step) % size)]);
const spokes = (size: number) => Array.from({ length: size }, (_, i) => [i, size + i]);

describe('eliminate', () => {
  test.each([
    ['K3,3 (the buddy rule)', 6, [...ring(6), ...spokes(3)], 3],
    ['the cube (the cube rule)', 8, [...ring(4), ...ring(4, 1, 4), ...spokes(4)], 3],
    ['K5', 5, [...ring(5), ...ring(5, 2)], 4],
    ['the octahedron', 6, [...ring(6), ...ring(6, 2)], 4],
    ['the Wagner graph', 8, [...ring(8), ...spokes(4)], 4],
    ['the pentagonal prism', 10, [...ring(5), ...ring(5, 1, 5), ...spokes(5)], 4],
  ])('knows %s', (_, size, pairs, treewidth) => {
    const graph = graphOfPairs(size, pairs);
    expect(expectAgreement(graph, [...graph.keys()])).toBe(treewidth);
  });

  test('agrees with brute force on random graphs of every width', () => {
    const widths = new Set<number>();
    fc.assert(
      fc.property(smallGraphs(12), (graph) => void widths.add(expectAgreement(graph, [...graph.keys()]))),
      { seed: 1, numRuns: 1200 },
    );
    expect([...widths]).toEqual(expect.arrayContaining([0, 1, 2, 3, 4, 5, 6]));
  });

  test('agrees with brute force on induced subgraphs of Chimera', () => {
    const graph = bigVertexGraph({ rows: 3, columns: 3 });
    fc.assert(
      fc.property(fc.shuffledSubarray([...graph.keys()], { minLength: 10, maxLength: 15 }), (vertices) => {
        expectAgreement(graph, vertices);
      }),
      { seed: 2, numRuns: 40 },
    );
  });

  test('finds width 3 in large random partial 3-trees, which brute force cannot reach', () => {
    const partialThreeTree = (seed: number) => {
      const random = new Random(seed);
      const label = random.shuffle([...Array(80).keys()]);
      const [triangles, pairs] = [[[0, 1, 2]], ring(3)];
      for (let vertex = 3; vertex < label.length; vertex++) {
        const [a, b, c] = triangles[Math.max(0, triangles.length - 1 - random.below(9))];
        pairs.push([a, vertex], [b, vertex], [c, vertex]);
        triangles.push([a, b, vertex], [a, c, vertex], [b, c, vertex]);
      }
      const kept = pairs.filter(() => random.uniform() < 0.85).map((pair) => pair.map((v) => label[v]));
      return graphOfPairs(label.length, kept);
    };
    fc.assert(
      fc.property(fc.nat().map(partialThreeTree), (graph) => {
        const { order, width, exact } = eliminate(graph, [...graph.keys()]);
        expect([width <= 3, exact, widthOfOrder(graph, order)]).toEqual([true, true, width]);
      }),
      { seed: 3, numRuns: 200 },
    );
  });
});
