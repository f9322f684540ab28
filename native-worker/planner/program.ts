import type { Cover } from '../../core/collections/cover';
import { Decomposition } from '../../core/graph/decomposition';
import type { Graph } from '../../core/graph/graph';
import { settingUp } from '../../core/jobs/set-up';
import type { ChimeraShape } from '../../core/topology/chimera';
import { bucketsOf, type Bucket, type Plan } from './buckets';
import { ChimeraPlanner } from './chimera-plan';

/** A collection laid on one graph, with an order for each subgraph: the same for every disorder on it. */
export class Program {
  private compiled?: readonly Plan[];

  constructor(
    private readonly shape: ChimeraShape | undefined,
    /** Of big vertices on Chimera, and of variables elsewhere. */
    readonly graph: Graph,
    readonly cover: Cover,
    readonly orders: readonly (readonly number[])[],
    /** The greatest width of a subgraph. */
    readonly width: number,
    readonly warnings: readonly string[],
  ) {}

  get onChimera(): boolean {
    return this.shape !== undefined;
  }

  /** Whether no subgraph has an edge, as in TW0. */
  get singleSite(): boolean {
    return this.width === 0;
  }

  buckets(subgraph: number): Bucket[] {
    return bucketsOf(this.graph, this.orders[subgraph]);
  }

  /** Chimera's plans. They are all made when a machine first asks, so that none is made in a trial's time. */
  get plans(): readonly Plan[] {
    const { shape, graph, orders } = this;
    if (!shape) return [];
    if (this.compiled) return this.compiled;
    const planner = new ChimeraPlanner(shape);
    return (this.compiled = orders.map((order, i) => {
      settingUp('planning the subgraphs', i / orders.length);
      return planner.plan(new Decomposition(graph, order));
    }));
  }

  /** About how many numbers it holds. */
  get words(): number {
    const lists = [...this.graph, ...this.orders, ...(this.compiled ?? []).map(({ code }) => code)];
    return lists.reduce((sum, list) => sum + list.length, 0);
  }
}
