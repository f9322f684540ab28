import type { Graph } from './graph';

/** The inverse of `membership`: the vertices marked 1, in increasing order. */
export function membersOf(inside: Uint8Array): Int32Array {
  const vertices = new Int32Array(inside.length);
  let count = 0;
  for (let vertex = 0; vertex < inside.length; vertex++) if (inside[vertex]) vertices[count++] = vertex;
  return vertices.slice(0, count);
}

/** The connected components of an induced subgraph that only grows (union-find). */
export class Components {
  readonly inside: Uint8Array;
  count = 0;
  private readonly parent: Int32Array;

  constructor(
    private readonly graph: Graph,
    vertices: Iterable<number>,
  ) {
    this.inside = new Uint8Array(graph.length);
    this.parent = new Int32Array(graph.length);
    for (const vertex of vertices) this.add(vertex);
  }

  add(vertex: number): void {
    if (this.inside[vertex]) return;
    this.inside[vertex] = 1;
    this.parent[vertex] = vertex;
    this.count++;
    for (const other of this.graph[vertex]) {
      if (!this.inside[other] || this.rootOf(other) === vertex) continue;
      this.parent[this.rootOf(other)] = vertex;
      this.count--;
    }
  }

  /** Whether an outside vertex has two neighbours in one component. */
  closesCycle(vertex: number): boolean {
    const roots = this.graph[vertex].filter((other) => this.inside[other]).map((other) => this.rootOf(other));
    return roots.some((root, i) => roots.indexOf(root) < i);
  }

  private rootOf(start: number): number {
    const { parent } = this;
    let vertex = start;
    while (parent[vertex] !== vertex) vertex = parent[vertex] = parent[parent[vertex]];
    return vertex;
  }
}
