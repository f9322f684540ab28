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

/** The tree decomposition of an induced subgraph that an elimination order gives, in that order. */
export function bucketsOf(graph: Graph, order: readonly number[]): Bucket[] {
  const position = new Int32Array(graph.length).fill(-1);
  order.forEach((vertex, i) => (position[vertex] = i));
  const arriving = order.map((): Bucket[] => []);
  return order.map((vertex, i) => {
    const children = arriving[i];
    const later = graph[vertex].filter((other) => position[other] > i);
    const scope = later.slice();
    for (const child of children) {
      for (const other of child.scope) if (other !== vertex && !scope.includes(other)) scope.push(other);
    }
    scope.sort((a, b) => position[a] - position[b]);
    const held = graph[vertex].filter((other) => position[other] < 0);
    const bucket = { vertex, held, later, children, scope };
    if (scope.length > 0) arriving[position[scope[0]]].push(bucket);
    return bucket;
  });
}

/** One subgraph's update, as instructions for the kernels. It serves every disorder and temperature. */
export interface Plan {
  readonly code: Int32Array;
  /** How much scratch memory it uses: rows on Chimera, bytes elsewhere. */
  readonly scratch: number;
}
