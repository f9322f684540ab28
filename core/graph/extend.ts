import { eliminateRest, reduce } from './elimination';
import { membership, type Graph } from './graph';
import { ShrinkingGraph } from './shrinking-graph';

/** So few candidates are quicker to try one by one than to divide. */
const FEW = 4;

/** Above width 3 an order is found by a greedy rule, which finds it again only if it breaks its ties alike. */
function inOrder(graph: Graph, some: readonly number[], others: readonly number[]): ShrinkingGraph {
  const isIn = new Array<boolean>(graph.length).fill(false);
  for (const vertex of some) isIn[vertex] = true;
  for (const vertex of others) isIn[vertex] = true;
  const vertices: number[] = [];
  for (let vertex = 0; vertex < graph.length; vertex++) if (isIn[vertex]) vertices.push(vertex);
  return new ShrinkingGraph(graph, vertices);
}

/**
 * Adds to a subgraph each candidate in turn that elimination can fit within `width`, which is at least 2.
 * The subgraph goes in and comes out as an elimination order within the width.
 *
 * A try needs only the part of the subgraph that the candidate can affect. So the candidates are halved again
 * and again, and what lies away from each half is summed out once for all of its tries.
 */
export function extend(
  graph: Graph,
  start: readonly number[],
  candidates: readonly number[],
  width: number,
): readonly number[] {
  let order = start;
  if (candidates.length <= FEW) {
    const noneKept = new Uint8Array(graph.length);
    for (const vertex of candidates) {
      const shrinking = inOrder(graph, order, [vertex]);
      reduce(shrinking, width, noneKept);
      const trial = eliminateRest(shrinking, width);
      if (trial.width <= width) order = trial.order;
    }
    return order;
  }
  const middle = candidates.length >> 1;
  for (const half of [candidates.slice(0, middle), candidates.slice(middle)]) {
    const kept = membership(graph, half);
    for (const vertex of half) for (const other of graph[vertex]) kept[other] = 1;
    const shrinking = inOrder(graph, order, half);
    reduce(shrinking, width, kept);
    // What is left, numbered afresh.
    const names = shrinking.vertices.filter((vertex) => shrinking.alive[vertex]);
    const numbers = new Array<number>(graph.length);
    names.forEach((vertex, i) => (numbers[vertex] = i));
    const rest = names.map((vertex) => shrinking.neighbours(vertex).map((other) => numbers[other]));
    const inside = order.filter((vertex) => shrinking.alive[vertex]).map((vertex) => numbers[vertex]);
    const tried = half.map((vertex) => numbers[vertex]);
    const extended = extend(rest, inside, tried, width);
    if (extended !== inside) order = [...shrinking.order, ...extended.map((i) => names[i])];
  }
  return order;
}
