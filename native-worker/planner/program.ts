import type { Cover } from '../../core/collections/cover';
import { Decomposition } from '../../core/graph/decomposition';
import type { Graph } from '../../core/graph/graph';
import { settingUp } from '../../core/jobs/set-up';
import type { Instance } from '../../core/model/instance';
import type { ChimeraShape } from '../../core/topology/chimera';
import { bucketsOf, type Bucket, type Plan } from './buckets';
import { planChimera } from './chimera-plan';
import { GeneralLayout } from './general-layout';
import { OffsetLists, planGeneral } from './general-plan';

interface Compiled {
  readonly plans: readonly Plan[];
  readonly general?: { readonly layout: GeneralLayout; readonly offsets: Int32Array };
}

/** A collection laid on one graph, with an order for each subgraph: the same for every disorder on it. */
export class Program {
  private compiled?: Compiled;

  constructor(
    /** Chimera's shape, or else an instance, of which only the graph and the numbers of states count. */
    private readonly frame: ChimeraShape | Instance,
    /** Of big vertices on Chimera, and of variables elsewhere. */
    readonly graph: Graph,
    readonly cover: Cover,
    readonly orders: readonly (readonly number[])[],
    /** The greatest width of a subgraph. */
    readonly width: number,
    readonly warnings: readonly string[],
  ) {}

  get onChimera(): boolean {
    return !('topology' in this.frame);
  }

  /** Whether no subgraph has an edge, as in TW0. */
  get singleSite(): boolean {
    return this.width === 0;
  }

  buckets(subgraph: number): Bucket[] {
    return bucketsOf(this.graph, this.orders[subgraph]);
  }

  /** They are all made when a machine first asks, so that none is made in a trial's time. */
  get plans(): readonly Plan[] {
    return (this.compiled ??= this.compile()).plans;
  }

  /** Only off Chimera. */
  get general(): Compiled['general'] {
    return (this.compiled ??= this.compile()).general;
  }

  /** About how many numbers it holds. */
  get words(): number {
    const lists = [...this.graph, ...this.orders, ...(this.compiled?.plans ?? []).map(({ code }) => code)];
    return lists.reduce((sum, list) => sum + list.length, 0);
  }

  private compile(): Compiled {
    const { frame } = this;
    if (!('topology' in frame))
      return {
        plans: this.planEach((i) => planChimera(frame, new Decomposition(this.graph, this.orders[i]))),
      };
    const layout = new GeneralLayout(frame);
    const lists = new OffsetLists();
    const plans = this.planEach((i) => planGeneral(layout, lists, this.buckets(i)));
    return { plans, general: { layout, offsets: Int32Array.from(lists.offsets) } };
  }

  private planEach(plan: (subgraph: number) => Plan): Plan[] {
    return this.orders.map((_, i) => {
      settingUp('planning the subgraphs', i / this.orders.length);
      return plan(i);
    });
  }
}
