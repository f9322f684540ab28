import { membership, type Graph } from './graph';

/** The vertices and edges that no subgraph holds yet. */
export class Uncovered {
  vertexCount: number;
  edgeCount: number;
  private readonly coveredVertices: Uint8Array;
  /** For each vertex, which of its edges are covered, and the first that may not be. */
  private readonly coveredEdges: Uint8Array[];
  private readonly firstOpen: Int32Array;

  constructor(private readonly graph: Graph) {
    this.vertexCount = graph.length;
    this.edgeCount = graph.reduce((ends, neighbours) => ends + neighbours.length, 0) / 2;
    this.coveredVertices = new Uint8Array(graph.length);
    this.coveredEdges = graph.map((neighbours) => new Uint8Array(neighbours.length));
    this.firstOpen = new Int32Array(graph.length);
  }

  cover(vertices: ArrayLike<number>): void {
    if (this.vertexCount + this.edgeCount === 0) return;
    const inside = membership(this.graph, vertices);
    for (let at = 0; at < vertices.length; at++) {
      const vertex = vertices[at];
      if (!this.coveredVertices[vertex]) this.vertexCount--;
      this.coveredVertices[vertex] = 1;
      const neighbours = this.graph[vertex];
      const covered = this.coveredEdges[vertex];
      for (let i = 0; i < neighbours.length; i++) {
        if (covered[i] || !inside[neighbours[i]]) continue;
        covered[i] = 1;
        if (vertex < neighbours[i]) this.edgeCount--;
      }
      while (covered[this.firstOpen[vertex]]) this.firstOpen[vertex]++;
    }
  }

  /** The uncovered vertices, then both ends of uncovered edges, then the rest: each lot in the order of `all`. */
  first(all: readonly number[]): number[] {
    const listed = new Uint8Array(all.length);
    const list: number[] = [];
    const add = (vertex: number): void => {
      if (!listed[vertex]) list.push(vertex);
      listed[vertex] = 1;
    };
    for (const vertex of all) if (!this.coveredVertices[vertex]) add(vertex);
    for (const vertex of all) {
      if (list.length === all.length || this.firstOpen[vertex] === this.graph[vertex].length) continue;
      add(vertex);
      add(this.graph[vertex][this.firstOpen[vertex]]);
    }
    all.forEach(add);
    return list;
  }
}
