import { eliminate } from './elimination';
import { membership, type Graph } from './graph';
import type { Work } from './work';

/** What is left when vertices with fewer than `least` neighbours are removed, again and again. */
function peel(graph: Graph, vertices: readonly number[], least: number): number[] {
  const inside = membership(graph, vertices);
  const doubtful = [...vertices];
  for (let vertex = doubtful.pop(); vertex !== undefined; vertex = doubtful.pop()) {
    if (!inside[vertex]) continue;
    const neighbours = graph[vertex].filter((other) => inside[other]);
    if (neighbours.length >= least) continue;
    inside[vertex] = 0;
    doubtful.push(...neighbours);
  }
  return vertices.filter((vertex) => inside[vertex]);
}

/** The vertices in order of their distance, within the subgraph, from the first of `starts` that it holds. */
function nearestFirst(graph: Graph, vertices: readonly number[], starts: readonly number[]): number[] {
  const waiting = membership(graph, vertices);
  const order: number[] = [];
  const reach = (vertex: number): void => {
    if (waiting[vertex]) order.push(vertex);
    waiting[vertex] = 0;
  };
  let next = 0;
  for (const start of [...starts, ...vertices]) {
    reach(start);
    while (next < order.length) graph[order[next++]].forEach(reach);
  }
  return order;
}

/**
 * The reason why a subgraph is wider than `limit`: a part of it that is too wide as well, and as close
 * as may be to `near`. Up to a limit of 3 it has no vertex to spare, so it is an edge for limit 0 and
 * a cycle for limit 1. Empty if the subgraph keeps the limit.
 */
export function* findObstruction(
  graph: Graph,
  vertices: ArrayLike<number>,
  limit: number,
  near: readonly number[] = [],
): Work<number[]> {
  const tooWide = (some: ArrayLike<number>): boolean =>
    eliminate(graph, Int32Array.from(some).sort(), limit).width > limit;
  if (!tooWide(vertices)) return [];
  const pared = (some: readonly number[]): number[] => peel(graph, some, Math.min(2, limit + 1));
  const order = nearestFirst(graph, pared(Array.from(vertices)), near);
  let reach = 2;
  for (; reach < order.length && !tooWide(order.slice(0, reach)); reach *= 2) yield 0;
  let core = pared(order.slice(0, reach));
  // Tries to do without the farthest vertices first: many at a time, and in the end one by one.
  const needed = new Set<number>();
  for (let batch = core.length >> 1; ;) {
    const spare = new Set(core.filter((vertex) => !needed.has(vertex)).slice(-Math.max(1, batch)));
    if (spare.size === 0) return core;
    const rest = pared(core.filter((vertex) => !spare.has(vertex)));
    if (tooWide(rest)) [core, batch] = [rest, 2 * spare.size];
    else if (spare.size > 1) batch = spare.size >> 1;
    else needed.add([...spare][0]);
    yield needed.size / core.length;
  }
}
