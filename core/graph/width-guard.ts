import { eliminate } from './elimination';
import type { Graph } from './graph';
import { Components, membersOf } from './vertex-set';
import type { Work } from './work';

/** Vertices that join a subgraph together or not at all: one vertex, or all the repeats of one. */
export type VertexGroup = readonly number[];

/** Up to here `eliminate` is exact. Beyond, its bound can change with any vertex, even a leaf. */
const EXACT_WIDTH = 3;

/** Keeps a growing induced subgraph, which starts within `limit`, within it. */
export class WidthGuard {
  private readonly components: Components;

  constructor(
    private readonly graph: Graph,
    vertices: Iterable<number>,
    readonly limit: number,
  ) {
    this.components = new Components(graph, vertices);
  }

  get inside(): Uint8Array {
    return this.components.inside;
  }

  allows(group: VertexGroup): boolean {
    return this.verdictAtAGlance(group) ?? this.withinLimit(group);
  }

  /** Adds, in order, each group that keeps the limit. Returns those that it added. */
  *admit(groups: readonly VertexGroup[]): Work<VertexGroup[]> {
    const admitted: VertexGroup[] = [];
    // One elimination can pass a whole batch, so the batch doubles on success and halves on failure.
    for (let next = 0, batch = 1; next < groups.length;) {
      const glance = this.verdictAtAGlance(groups[next]);
      const taken = groups.slice(next, next + (glance === undefined ? batch : 1));
      const fits = glance ?? this.withinLimit(taken.flat());
      if (fits) {
        for (const vertex of taken.flat()) this.components.add(vertex);
        for (const group of taken) admitted.push(group);
      }
      if (fits || taken.length === 1) next += taken.length;
      if (glance !== undefined) continue;
      batch = fits ? 2 * taken.length : Math.max(1, taken.length >> 1);
      yield next / groups.length;
    }
    return admitted;
  }

  /** The groups that would break the limit if they alone were added. */
  *refusals(groups: readonly VertexGroup[]): Work<VertexGroup[]> {
    const refused: VertexGroup[] = [];
    for (const [index, group] of groups.entries()) {
      if (!this.allows(group)) refused.push(group);
      yield index / groups.length;
    }
    return refused;
  }

  /** The answer where no elimination is needed: the treewidth of a graph is that of its widest block. */
  private verdictAtAGlance(group: VertexGroup): boolean | undefined {
    const fresh = group.filter((vertex) => !this.inside[vertex]);
    if (fresh.length === 0) return true;
    if (fresh.length > 1 || this.limit > EXACT_WIDTH) return undefined;
    if (this.limit === 0) return !this.graph[fresh[0]].some((other) => this.inside[other]);
    if (!this.components.closesCycle(fresh[0])) return true;
    return this.limit === 1 ? false : undefined;
  }

  private withinLimit(extra: VertexGroup): boolean {
    const inside = this.inside.slice();
    for (const vertex of extra) inside[vertex] = 1;
    return eliminate(this.graph, membersOf(inside), this.limit).width <= this.limit;
  }
}

/** Adds the candidates that fit, in their order, until none does. Returns the subgraph's membership. */
export function* growMaximal(guard: WidthGuard, candidates: readonly VertexGroup[]): Work<Uint8Array> {
  let waiting = candidates;
  // Where the width is only a bound, a vertex that was refused may fit after others have joined.
  while ((yield* guard.admit(waiting)).length > 0 && guard.limit > EXACT_WIDTH) {
    waiting = waiting.filter((group) => group.some((vertex) => !guard.inside[vertex]));
  }
  return guard.inside;
}
