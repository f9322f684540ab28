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
  private readonly degrees: Int32Array;
  /** A vertex's list runs from its start to its end, and may grow to its limit. It can hold vertices that are gone. */
  private links: Int32Array;
  private readonly starts: Int32Array;
  private readonly ends: Int32Array;
  private readonly limits: Int32Array;
  private used = 0;

  constructor(
    graph: Graph,
    readonly vertices: readonly number[],
  ) {
    const alive = (this.alive = membership(graph, vertices));
    this.degrees = new Int32Array(graph.length);
    this.starts = new Int32Array(graph.length);
    this.ends = new Int32Array(graph.length);
    this.limits = new Int32Array(graph.length);
    let room = 0;
    for (const vertex of vertices) room += Math.min(graph[vertex].length, vertices.length) + SPARE_LINKS;
    const links = (this.links = new Int32Array(room));
    for (const vertex of vertices) {
      let end = this.used;
      for (const other of graph[vertex]) if (alive[other]) links[end++] = other;
      this.place(vertex, end - this.used, SPARE_LINKS);
    }
  }

  degree(vertex: number): number {
    return this.degrees[vertex];
  }

  neighbours(vertex: number): number[] {
    const { links, alive } = this;
    const start = this.starts[vertex];
    const around = new Array<number>(this.degrees[vertex]);
    for (let at = start, count = 0; count < around.length; at++) {
      if (alive[links[at]]) links[start + count] = around[count++] = links[at];
    }
    this.ends[vertex] = start + around.length;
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
      const needed = this.used + around.length + spare;
      if (needed > this.links.length) {
        const { links } = this;
        this.links = new Int32Array(2 * needed);
        this.links.set(links);
      }
      for (let i = 0; i < around.length; i++) this.links[this.used + i] = around[i];
      this.place(vertex, around.length, spare);
    }
    this.links[this.ends[vertex]++] = other;
    this.degrees[vertex]++;
  }
}
