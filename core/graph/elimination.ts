import { membership, type Graph } from './graph';

export interface Elimination {
  /** The subgraph's vertices, in the order in which to sum them out. */
  readonly order: readonly number[];
  /** The most neighbours that a vertex has left when its turn comes. */
  readonly width: number;
  /** Whether `width` is the treewidth. It always is up to 3; if not, it is an upper bound. */
  readonly exact: boolean;
}

/** A graph from which vertices are removed, each leaving its neighbours joined to one another. */
class ShrinkingGraph {
  readonly neighbours: number[][] = [];
  readonly order: number[] = [];
  readonly alive: Uint8Array;
  width = 0;

  constructor(graph: Graph, vertices: Iterable<number>) {
    this.alive = membership(graph, vertices);
    for (const vertex of vertices) this.neighbours[vertex] = graph[vertex].filter((v) => this.alive[v]);
  }

  degree(vertex: number): number {
    return this.neighbours[vertex].length;
  }

  eliminate(vertex: number): readonly number[] {
    const around = this.neighbours[vertex];
    for (const a of around) {
      const list = this.neighbours[a];
      list.splice(list.indexOf(vertex), 1);
      for (const b of around) if (b !== a && !list.includes(b)) list.push(b);
    }
    this.alive[vertex] = 0;
    this.order.push(vertex);
    this.width = Math.max(this.width, around.length);
    return around;
  }
}

/** For each vertex, its neighbours across edges that lie on no cycle (Tarjan's low points). */
function bridgesOf({ neighbours }: ShrinkingGraph, vertices: readonly number[]): Map<number, number[]> {
  const bridges = new Map<number, number[]>();
  const [depth, low, seen] = [0, 0, 0].map(() => new Int32Array(neighbours.length));
  for (const root of vertices) {
    if (depth[root]) continue;
    const path = [root];
    depth[root] = low[root] = 1;
    while (path.length > 0) {
      const [vertex, parent] = [path[path.length - 1], path.at(-2)];
      const next = neighbours[vertex].at(seen[vertex]++);
      if (next === undefined) {
        path.pop();
        if (parent === undefined) continue;
        low[parent] = Math.min(low[parent], low[vertex]);
        if (low[vertex] < depth[vertex]) continue;
        bridges.set(vertex, [...(bridges.get(vertex) ?? []), parent]);
        bridges.set(parent, [...(bridges.get(parent) ?? []), vertex]);
      } else if (!depth[next]) {
        depth[next] = low[next] = path.push(next);
      } else if (next !== parent) {
        low[vertex] = Math.min(low[vertex], depth[next]);
      }
    }
  }
  return bridges;
}

/**
 * The vertices that Arnborg and Proskurowski's triangle, buddy or cube rule removes at a vertex of
 * degree 3. With the rules for degrees 0 to 2, they empty exactly the graphs of treewidth at most 3.
 */
function reducibleAt(graph: ShrinkingGraph, vertex: number): readonly number[] {
  const { neighbours } = graph;
  const around = neighbours[vertex];
  if (around.some((a) => neighbours[a].some((b) => around.includes(b)))) return [vertex];
  const buddy = neighbours[around[0]].find(
    (other) =>
      other !== vertex && graph.degree(other) === 3 && neighbours[other].every((a) => around.includes(a)),
  );
  if (buddy !== undefined) return [vertex, buddy];
  if (around.some((a) => graph.degree(a) !== 3)) return [];
  const far = around.flatMap((a) => neighbours[a].filter((b) => b !== vertex));
  return far.every((b) => far.filter((c) => c === b).length === 2) ? around.slice() : [];
}

class Queue {
  private readonly items: number[] = [];
  private head = 0;

  push(vertex: number): void {
    this.items.push(vertex);
  }

  /** The first vertex that still qualifies. Those before it are dropped. */
  take(qualifies: (vertex: number) => boolean): number | undefined {
    while (this.head < this.items.length) {
      const vertex = this.items[this.head++];
      if (qualifies(vertex)) return vertex;
    }
    return undefined;
  }
}

/** Applies the rules that keep the treewidth, up to 3, until none applies. */
function reduce(graph: ShrinkingGraph, vertices: readonly number[]): void {
  const { alive } = graph;
  let bridges: Map<number, number[]> | undefined;
  // A vertex at a bridge waits: once one side of it is gone, it costs a table 16 times smaller.
  const atBridge = (vertex: number): boolean => {
    bridges ??= bridgesOf(
      graph,
      vertices.filter((v) => alive[v]),
    );
    return bridges.get(vertex)?.some((other) => alive[other]) ?? false;
  };
  // First in, first out: a tree is peeled layer by layer, so neighbours in the order are independent
  // and the processor overlaps their work.
  const queues = [new Queue(), new Queue(), new Queue(), new Queue()];
  const [leaves, series, cubic, waiting] = queues;
  const enqueue = (vertex: number): void => {
    const degree = graph.degree(vertex);
    if (degree <= 3) queues[Math.max(0, degree - 1)].push(vertex);
    if (degree === 2) waiting.push(vertex);
  };
  const has = (degree: number, vertex: number): boolean => !!alive[vertex] && graph.degree(vertex) === degree;
  const reducible = (vertex: number): boolean => has(3, vertex) && reducibleAt(graph, vertex).length > 0;
  vertices.forEach(enqueue);
  for (;;) {
    const low = leaves.take((v) => !!alive[v]) ?? series.take((v) => has(2, v) && !atBridge(v));
    let next = low ?? cubic.take((v) => reducible(v) && !atBridge(v)) ?? waiting.take((v) => has(2, v));
    // A rule can come to apply two steps away from a removal, where nothing was queued.
    next ??= vertices.find(reducible);
    if (next === undefined) return;
    for (const vertex of graph.degree(next) === 3 ? reducibleAt(graph, next) : [next]) {
      graph.eliminate(vertex).forEach(enqueue);
    }
  }
}

/** Removes a vertex of least degree, again and again. Gives up once the width passes `limit`. */
function eliminateByDegree(graph: ShrinkingGraph, vertices: readonly number[], limit: number): void {
  const byDegree: number[][] = [];
  const file = (vertex: number): number => (byDegree[graph.degree(vertex)] ??= []).push(vertex);
  vertices.forEach(file);
  for (let degree = 0; degree < byDegree.length && graph.width <= limit;) {
    const vertex = byDegree[degree]?.pop();
    if (vertex === undefined) degree++;
    else if (graph.alive[vertex] && graph.degree(vertex) === degree) {
      graph.eliminate(vertex).forEach(file);
      degree = Math.max(0, degree - 1);
    }
  }
}

/**
 * An elimination order of the subgraph induced by `vertices`. If its width would pass `limit`, the
 * order may be cut short, and `width` is then only some number above the limit.
 */
export function eliminate(graph: Graph, vertices: ArrayLike<number>, limit = Infinity): Elimination {
  const list = Array.from(vertices);
  const shrinking = new ShrinkingGraph(graph, list);
  reduce(shrinking, list);
  const core = list.filter((vertex) => shrinking.alive[vertex]);
  eliminateByDegree(shrinking, core, limit);
  const { order, width } = shrinking;
  // A graph that the rules do not empty has treewidth 4 or more, so a width of 4 is exact as well.
  return { order, width, exact: width <= 4 && order.length === list.length };
}
