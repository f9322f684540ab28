/** A simple undirected graph on the vertices 0 .. length - 1, as each vertex's neighbours. */
export type Graph = readonly (readonly number[])[];

/** The graph with the edges heads[e] - tails[e], which must be distinct and have no loops. */
export function graphOfEdges(size: number, heads: ArrayLike<number>, tails: ArrayLike<number>): Graph {
  const degrees = new Int32Array(size);
  for (let e = 0; e < heads.length; e++) {
    degrees[heads[e]]++;
    degrees[tails[e]]++;
  }
  // Lists that grew by pushing would take a dense graph three times the memory.
  const graph = Array.from(degrees, (degree) => new Array<number>(degree));
  for (let e = heads.length - 1; e >= 0; e--) {
    graph[heads[e]][--degrees[heads[e]]] = tails[e];
    graph[tails[e]][--degrees[tails[e]]] = heads[e];
  }
  return graph;
}

/** 1 for each of `vertices`, 0 for the graph's others. */
export function membership(graph: Graph, vertices: ArrayLike<number>): Uint8Array {
  const inside = new Uint8Array(graph.length);
  for (let i = 0; i < vertices.length; i++) inside[vertices[i]] = 1;
  return inside;
}
