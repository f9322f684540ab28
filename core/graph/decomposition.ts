import type { Graph } from './graph';

/**
 * The tree decomposition that an elimination order gives an induced subgraph. When its turn comes, a vertex
 * is summed out of its own terms and its children's messages. That leaves a message over its scope, which
 * goes to its parent: the first of the scope to be summed out. Everything is indexed by vertex, in flat
 * arrays, since a collection on a large graph has millions of these.
 */
export class Decomposition {
  /** Each vertex's place in the order, or -1 if it is held. */
  readonly turns: Int32Array;
  /** The largest scope. If that passes `limit` the work stops there, and nothing else here is of use. */
  readonly width: number = 0;
  /** Lists of children, the latest first. Each ends with -1. */
  readonly lastChild: Int32Array;
  readonly earlierSibling: Int32Array;
  private readonly scopes: number[] = [];
  /** By turn, where a scope starts. */
  private readonly starts: Int32Array;

  constructor(
    readonly graph: Graph,
    readonly order: readonly number[],
    limit = Infinity,
  ) {
    const turns = (this.turns = new Int32Array(graph.length).fill(-1));
    const lastChild = (this.lastChild = turns.slice());
    const earlierSibling = (this.earlierSibling = turns.slice());
    const starts = (this.starts = new Int32Array(order.length + 1));
    const { scopes } = this;
    for (let turn = 0; turn < order.length; turn++) turns[order[turn]] = turn;
    for (let turn = 0; turn < order.length && this.width <= limit; turn++) {
      const vertex = order[turn];
      const start = starts[turn];
      for (const other of graph[vertex]) if (turns[other] > turn) this.insert(other, start);
      for (let child = lastChild[vertex]; child >= 0; child = earlierSibling[child]) {
        for (let at = starts[turns[child]] + 1; at < starts[turns[child] + 1]; at++)
          this.insert(scopes[at], start);
      }
      starts[turn + 1] = scopes.length;
      this.width = Math.max(this.width, scopes.length - start);
      if (scopes.length === start) continue;
      earlierSibling[vertex] = lastChild[scopes[start]];
      lastChild[scopes[start]] = vertex;
    }
  }

  /** Into the last scope, which starts at `start` and stays in the order of turns. */
  private insert(vertex: number, start: number): void {
    const { scopes, turns } = this;
    let place = scopes.length;
    while (place > start && turns[scopes[place - 1]] > turns[vertex]) place--;
    if (place > start && scopes[place - 1] === vertex) return;
    for (let at = scopes.push(vertex) - 1; at > place; at--) scopes[at] = scopes[at - 1];
    scopes[place] = vertex;
  }

  scopeSize(vertex: number): number {
    const turn = this.turns[vertex];
    return this.starts[turn + 1] - this.starts[turn];
  }

  /** The first to be summed out comes first. */
  scope(vertex: number): number[] {
    const turn = this.turns[vertex];
    return this.scopes.slice(this.starts[turn], this.starts[turn + 1]);
  }

  /** -1 for a root. */
  parent(vertex: number): number {
    return this.scopeSize(vertex) > 0 ? this.scopes[this.starts[this.turns[vertex]]] : -1;
  }

  /** In the order of their turns. */
  children(vertex: number): number[] {
    const children: number[] = [];
    for (let child = this.lastChild[vertex]; child >= 0; child = this.earlierSibling[child])
      children.push(child);
    return children.reverse();
  }
}
