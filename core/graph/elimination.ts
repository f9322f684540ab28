// Elimination orders from the graph alone: exact up to width 3, and by two greedy rules beyond.
import type { Random } from '../random';
import type { Graph } from './graph';
import { ShrinkingGraph } from './shrinking-graph';
import type { Work } from './work';

export interface Elimination {
  /** The subgraph's vertices, in the order in which to sum them out. */
  readonly order: readonly number[];
  /** The most neighbours that a vertex has left when its turn comes. */
  readonly width: number;
  /** Whether `width` is the treewidth. It always is up to 3; if not, it is an upper bound. */
  readonly exact: boolean;
}

/** The edges that lie on no cycle, by Tarjan's low points. */
class Bridges {
  /** For each vertex, 1 + its parent in the search if the edge to that is a bridge, and otherwise 0. */
  private readonly above: Int32Array;

  constructor(private readonly graph: ShrinkingGraph) {
    const { alive, vertices } = graph;
    const [above, depth, low, seen] = [0, 0, 0, 0].map(() => new Int32Array(alive.length));
    const path: number[] = [];
    const enter = (vertex: number): void => {
      depth[vertex] = low[vertex] = path.push(vertex);
    };
    for (const root of vertices) {
      if (alive[root] && !depth[root]) enter(root);
      while (path.length > 0) {
        const vertex = path[path.length - 1];
        const parent = path.length > 1 ? path[path.length - 2] : -1;
        const next = seen[vertex] < graph.degree(vertex) ? graph.neighbour(vertex, seen[vertex]++) : -1;
        if (next < 0) {
          path.pop();
          if (parent < 0) continue;
          low[parent] = Math.min(low[parent], low[vertex]);
          if (low[vertex] === depth[vertex]) above[vertex] = 1 + parent;
        } else if (!depth[next]) enter(next);
        else if (next !== parent) low[vertex] = Math.min(low[vertex], depth[next]);
      }
    }
    this.above = above;
  }

  /** Whether the vertex is at a bridge whose other end is still there. */
  touch(vertex: number): boolean {
    const { above, graph } = this;
    for (let i = 0; i < graph.degree(vertex); i++) {
      const other = graph.neighbour(vertex, i);
      if (above[vertex] === 1 + other || above[other] === 1 + vertex) return true;
    }
    return false;
  }
}

/** Whether `a` has two neighbours besides the corner, and each is joined to just one of `b` and `c`. */
function closesFaces(graph: ShrinkingGraph, corner: number, a: number, b: number, c: number): boolean {
  if (graph.degree(a) !== 3) return false;
  for (let i = 0; i < 3; i++) {
    const far = graph.neighbour(a, i);
    if (far !== corner && graph.joined(far, b) === graph.joined(far, c)) return false;
  }
  return true;
}

/**
 * The vertices that Arnborg and Proskurowski's triangle, buddy or cube rule removes at a vertex of
 * degree 3. With the rules for degrees 0 to 2, they empty exactly the graphs of treewidth at most 3.
 */
function reducibleAt(graph: ShrinkingGraph, vertex: number): readonly number[] | undefined {
  const a = graph.neighbour(vertex, 0);
  const b = graph.neighbour(vertex, 1);
  const c = graph.neighbour(vertex, 2);
  if (graph.joined(a, b) || graph.joined(a, c) || graph.joined(b, c)) return [vertex];
  const degrees = graph.degree(a) + graph.degree(b) + graph.degree(c);
  // A buddy is a neighbour of all three, so the search avoids a hub.
  const least = 3 * graph.degree(a) <= degrees ? a : graph.degree(b) <= graph.degree(c) ? b : c;
  for (let i = 0; i < graph.degree(least); i++) {
    const other = graph.neighbour(least, i);
    if (other === vertex || graph.degree(other) !== 3) continue;
    if (graph.joined(other, a) && graph.joined(other, b) && graph.joined(other, c)) return [vertex, other];
  }
  const isCube =
    closesFaces(graph, vertex, a, b, c) &&
    closesFaces(graph, vertex, b, c, a) &&
    closesFaces(graph, vertex, c, a, b);
  return isCube ? [a, b, c] : undefined;
}

class Queue {
  private readonly items: number[] = [];
  private head = 0;

  push(vertex: number): void {
    this.items.push(vertex);
  }

  /** The next vertex, or -1. */
  take(): number {
    return this.head < this.items.length ? this.items[this.head++] : -1;
  }
}

/**
 * The rules that keep the treewidth, up to 3. Their queues are first in, first out: a tree is peeled layer
 * by layer, so neighbours in the order are independent and the processor overlaps their work.
 */
class Reduction {
  private readonly leaves = new Queue();
  private readonly series = new Queue();
  private readonly cubic = new Queue();
  /** A vertex at a bridge waits: once one side of it is gone, it costs a table 16 times smaller. */
  private readonly waiting = new Queue();
  private bridges?: Bridges;
  private scanned = 0;

  constructor(
    private readonly graph: ShrinkingGraph,
    private readonly limit: number,
    private readonly kept?: Uint8Array,
  ) {}

  run(): void {
    const { graph, leaves, limit } = this;
    for (const vertex of graph.vertices) this.enqueue(vertex);
    while (graph.width <= limit) {
      const leaf = leaves.take();
      if (leaf >= 0) {
        if (graph.alive[leaf]) this.remove(leaf);
        continue;
      }
      const next = graph.order.length < graph.vertices.length && this.nextOnCycle();
      if (!next) return;
      for (const vertex of next) this.remove(vertex);
    }
  }

  private enqueue(vertex: number): void {
    const degree = this.graph.degree(vertex);
    if (degree > 3 || this.kept?.[vertex]) return;
    (degree < 2 ? this.leaves : degree === 2 ? this.series : this.cubic).push(vertex);
  }

  private remove(vertex: number): void {
    for (const other of this.graph.eliminate(vertex)) this.enqueue(other);
  }

  private has(degree: number, vertex: number): boolean {
    return this.graph.alive[vertex] === 1 && this.graph.degree(vertex) === degree;
  }

  private removableAt(vertex: number): readonly number[] | undefined {
    const { kept } = this;
    const removed = this.has(3, vertex) && !kept?.[vertex] ? reducibleAt(this.graph, vertex) : undefined;
    return kept && removed?.some((other) => kept[other]) ? undefined : removed;
  }

  private nextOnCycle(): readonly number[] | undefined {
    const { graph, series, cubic, waiting } = this;
    const bridges = this.kept ? undefined : (this.bridges ??= new Bridges(graph));
    const takesCubic = this.limit >= 3;
    for (let vertex = series.take(); vertex >= 0; vertex = series.take()) {
      if (!this.has(2, vertex)) continue;
      if (!bridges?.touch(vertex)) return [vertex];
      waiting.push(vertex);
    }
    for (let vertex = cubic.take(); takesCubic && vertex >= 0; vertex = cubic.take()) {
      const removed = this.removableAt(vertex);
      if (removed && !bridges?.touch(vertex)) return removed;
    }
    for (let vertex = waiting.take(); vertex >= 0; vertex = waiting.take()) {
      if (this.has(2, vertex)) return [vertex];
    }
    // A rule can come to apply two steps away from a removal, where nothing was queued.
    for (let left = graph.vertices.length; takesCubic && left > 0; left--) {
      const vertex = graph.vertices[this.scanned++ % graph.vertices.length];
      const removed = this.removableAt(vertex);
      if (removed) return removed;
    }
    return undefined;
  }
}

/**
 * Applies the rules to all but the `kept` vertices, until none applies within `limit` or the width passes it.
 * Its order only proves a width, and takes no care over the cost of the tables.
 */
export function reduce(graph: ShrinkingGraph, limit: number, kept: Uint8Array): void {
  new Reduction(graph, limit, kept).run();
}

/** Removes a vertex of least degree, again and again. Returns the width, or the first degree above `limit`. */
function eliminateByDegree(graph: ShrinkingGraph, limit: number): number {
  const byDegree: number[][] = [];
  const file = (vertex: number): number => (byDegree[graph.degree(vertex)] ??= []).push(vertex);
  for (const vertex of graph.vertices) if (graph.alive[vertex]) file(vertex);
  for (let degree = 0; degree < byDegree.length;) {
    const vertex = byDegree[degree]?.pop();
    if (vertex === undefined) degree++;
    else if (graph.alive[vertex] && graph.degree(vertex) === degree) {
      if (degree > limit) return degree;
      graph.eliminate(vertex).forEach(file);
      degree = Math.max(0, degree - 1);
    }
  }
  return graph.width;
}

/**
 * An elimination order of the subgraph induced by `vertices`. If its width would pass `limit`, the
 * order may be cut short, and `width` is then only some number above the limit. The order starts with
 * `first`, which must be vertices on cycles that have two neighbours, so that no width is lost.
 */
export function eliminate(
  graph: Graph,
  vertices: ArrayLike<number>,
  limit = Infinity,
  first: readonly number[] = [],
): Elimination {
  const list: number[] = [];
  for (let i = 0; i < vertices.length; i++) list.push(vertices[i]);
  const shrinking = new ShrinkingGraph(graph, list);
  for (const vertex of first) shrinking.eliminate(vertex);
  new Reduction(shrinking, limit).run();
  return eliminateRest(shrinking, limit);
}

/** Finishes by least degree what the rules have left. */
export function eliminateRest(shrinking: ShrinkingGraph, limit: number): Elimination {
  const { order, vertices: list } = shrinking;
  const isOver = shrinking.width > limit || order.length === list.length;
  const width = isOver ? shrinking.width : eliminateByDegree(shrinking, limit);
  // A graph that the rules do not empty has treewidth 4 or more, so a width of 4 is exact as well.
  return { order, width, exact: width <= 4 && order.length === list.length };
}

/**
 * Removes, again and again, the vertex that joins the fewest new pairs of its neighbours, with ties broken at
 * random. It is far slower than `eliminate`, and often narrower. Gives up when no vertex's neighbours `fit`.
 */
export function* minFillOrder(
  whole: Graph,
  random: Random,
  fit: (neighbours: readonly number[]) => boolean,
): Work<readonly number[] | undefined> {
  const graph = new ShrinkingGraph(whole, [...whole.keys()]);
  const ties = whole.map(() => random.uniform());
  const scoreOf = (vertex: number): number => {
    const around = graph.neighbours(vertex);
    if (!fit(around)) return Infinity;
    let fill = 0;
    for (let i = 1; i < around.length; i++) {
      for (let j = 0; j < i; j++) if (!graph.joined(around[i], around[j])) fill++;
    }
    return fill + ties[vertex];
  };
  const scores = Float64Array.from(graph.vertices, scoreOf);
  while (graph.order.length < whole.length) {
    let next = 0;
    for (let v = 1; v < scores.length; v++) if (scores[v] < scores[next]) next = v;
    if (scores[next] === Infinity) return undefined;
    const around = graph.neighbours(next);
    for (const [i, a] of around.entries()) {
      for (const b of around.slice(i + 1).filter((other) => !graph.joined(a, other))) {
        for (const common of graph.neighbours(a)) if (graph.joined(b, common)) scores[common]--;
        graph.join(a, b);
      }
    }
    for (const a of graph.eliminate(next)) scores[a] = scoreOf(a);
    scores[next] = Infinity;
    yield graph.order.length / whole.length;
  }
  return graph.order;
}
