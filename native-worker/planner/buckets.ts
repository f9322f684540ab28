import { Decomposition } from '../../core/graph/decomposition';
import type { Graph } from '../../core/graph/graph';

/** What meets at a vertex when its turn comes to be summed out. */
export interface Bucket {
  readonly vertex: number;
  /** Neighbours outside the subgraph, whose states are fixed. */
  readonly held: readonly number[];
  /** Neighbours that are summed out later. */
  readonly later: readonly number[];
  /** Earlier buckets whose messages arrive here. */
  readonly children: readonly Bucket[];
  /** The vertices on which its own message depends, the first to be summed out first. */
  readonly scope: readonly number[];
}

/** The `Decomposition` of an induced subgraph as one object a vertex, in the elimination order. */
export function bucketsOf(graph: Graph, order: readonly number[]): Bucket[] {
  const tree = new Decomposition(graph, order);
  const { turns } = tree;
  const buckets: Bucket[] = [];
  for (const vertex of order) {
    buckets.push({
      vertex,
      held: graph[vertex].filter((other) => turns[other] < 0),
      later: graph[vertex].filter((other) => turns[other] > turns[vertex]),
      children: tree.children(vertex).map((child) => buckets[turns[child]]),
      scope: tree.scope(vertex),
    });
  }
  return buckets;
}

/** One subgraph's update, as instructions for the kernels. It serves every disorder and temperature. */
export interface Plan {
  readonly code: Int32Array;
  /** How much scratch memory it uses: rows on Chimera, bytes elsewhere. */
  readonly scratch: number;
}
