import type { Cover } from '../../core/collections/cover';
import { Decomposition } from '../../core/graph/decomposition';
import type { Graph } from '../../core/graph/graph';
import type { ChimeraShape } from '../../core/topology/chimera';
import { bucketsOf, type Bucket } from './buckets';
import { ChimeraPlanner, type ChimeraPlan } from './chimera-plan';

/** Programs hold about this many numbers in all. A plan beyond that is made again for each machine. */
export const MOST_KEPT_WORDS = 2 ** 24;

/** A collection laid on one graph, with an order for each subgraph: the same for every disorder on it. */
export class Program {
  /** About how many numbers it holds. */
  words: number;
  private readonly plans = new Map<number, ChimeraPlan>();
  private planner?: ChimeraPlanner;

  constructor(
    private readonly shape: ChimeraShape | undefined,
    /** Of big vertices on Chimera, and of variables elsewhere. */
    readonly graph: Graph,
    readonly cover: Cover,
    /** A subgraph's elimination order. */
    readonly order: (subgraph: number) => readonly number[],
    /** The greatest width of a subgraph. */
    readonly width: number,
    readonly warnings: readonly string[],
  ) {
    const lists = [...graph, ...cover.subgraphs.map(({ vertices }) => vertices)];
    this.words = lists.reduce((sum, list) => sum + list.length, 0);
  }

  get onChimera(): boolean {
    return this.shape !== undefined;
  }

  /** Whether no subgraph has an edge, as in TW0. */
  get singleSite(): boolean {
    return this.width === 0;
  }

  get orders(): (readonly number[])[] {
    return this.cover.subgraphs.map((_, i) => this.order(i));
  }

  buckets(subgraph: number): Bucket[] {
    return bucketsOf(this.graph, this.order(subgraph));
  }

  /** Only on Chimera. */
  plan(subgraph: number): ChimeraPlan {
    let plan = this.plans.get(subgraph);
    if (plan) return plan;
    this.planner ??= new ChimeraPlanner(this.shape!);
    plan = this.planner.plan(new Decomposition(this.graph, this.order(subgraph)));
    if (this.words + plan.code.length <= MOST_KEPT_WORDS) {
      this.plans.set(subgraph, plan);
      this.words += plan.code.length;
    }
    return plan;
  }
}
