import { membership, type Graph } from './graph';

/** Room for new neighbours at the end of each list, before it has to move. */
const SPARE_LINKS = 2;

/**
 * An induced subgraph from which vertices are summed out, each leaving its neighbours joined to one another.
 * Every search for an elimination order works on one of these, and differs only in which vertex it takes next.
 */
export class ShrinkingGraph {
  readonly alive: Uint8Array;
  /** The vertices that are gone, in their order. */
  readonly order: number[] = [];
  /** The most neighbours that one of them had. */
  width = 0;
  // Plain arrays: a polished cover makes thousands of small graphs, and a typed array is slow to allocate.
  private readonly degrees: number[];
  /** A vertex's list runs from its start to its end, and may grow to its limit. It can hold vertices that are gone. */
  private readonly links: number[];
  private readonly starts: number[];
  private readonly ends: number[];
  private readonly limits: number[];
  private used = 0;

  constructor(
    graph: Graph,
    readonly vertices: readonly number[],
  ) {
    const alive = (this.alive = membership(graph, vertices));
    this.degrees = new Array<number>(graph.length);
    this.starts = new Array<number>(graph.length);
    this.ends = new Array<number>(graph.length);
    this.limits = new Array<number>(graph.length);
    let room = 0;
    for (const vertex of vertices) room += Math.min(graph[vertex].length, vertices.length) + SPARE_LINKS;
    const links = (this.links = new Array<number>(room));
    for (const vertex of vertices) {
      let end = this.used;
      for (const other of graph[vertex]) if (alive[other]) links[end++] = other;
      this.place(vertex, end - this.used, SPARE_LINKS);
    }
  }

  degree(vertex: number): number {
    return this.degrees[vertex];
  }

  /** The i-th of those that are left. */
  neighbour(vertex: number, i: number): number {
    const { links, alive } = this;
    const start = this.starts[vertex];
    const degree = this.degrees[vertex];
    if (this.ends[vertex] > start + degree) {
      for (let at = start, end = start; end < start + degree; at++)
        if (alive[links[at]]) links[end++] = links[at];
      this.ends[vertex] = start + degree;
    }
    return links[start + i];
  }

  neighbours(vertex: number): number[] {
    const around = new Array<number>(this.degrees[vertex]);
    for (let i = 0; i < around.length; i++) around[i] = this.neighbour(vertex, i);
    return around;
  }

  /** It reads the shorter of the two lists, so that a hub costs no more than any other vertex. */
  joined(a: number, b: number): boolean {
    const { links, starts, ends } = this;
    const from = ends[a] - starts[a] < ends[b] - starts[b] ? a : b;
    for (let at = starts[from]; at < ends[from]; at++) if (links[at] === a + b - from) return true;
    return false;
  }

  join(a: number, b: number): void {
    this.append(a, b);
    this.append(b, a);
  }

  /** Returns the neighbours that the vertex had. */
  eliminate(vertex: number): readonly number[] {
    const around = this.neighbours(vertex);
    this.alive[vertex] = 0;
    for (const other of around) this.degrees[other]--;
    for (let i = 1; i < around.length; i++) {
      for (let j = 0; j < i; j++) if (!this.joined(around[i], around[j])) this.join(around[i], around[j]);
    }
    this.order.push(vertex);
    this.width = Math.max(this.width, around.length);
    return around;
  }

  /** Gives a vertex the next free links, of which `degree` are filled. */
  private place(vertex: number, degree: number, spare: number): void {
    this.degrees[vertex] = degree;
    this.starts[vertex] = this.used;
    this.ends[vertex] = this.used + degree;
    this.limits[vertex] = this.used += degree + spare;
  }

  private append(vertex: number, other: number): void {
    if (this.ends[vertex] === this.limits[vertex]) {
      const around = this.neighbours(vertex);
      const spare = around.length + SPARE_LINKS;
      while (this.links.length < this.used + around.length + spare) this.links.push(0);
      for (let i = 0; i < around.length; i++) this.links[this.used + i] = around[i];
      this.place(vertex, around.length, spare);
    }
    this.links[this.ends[vertex]++] = other;
    this.degrees[vertex]++;
  }
}
