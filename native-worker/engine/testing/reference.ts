import { graphOfEdges } from '../../../core/graph/graph';
import { senseOf, type Instance, type State } from '../../../core/model/instance';
import { TERM_VALUES } from '../../../core/model/objective';
import { stateCountsOf } from '../../planner/general-layout';
import { ReferenceUpdate, type PairModel } from '../../planner/reference-update';
import { bernsteinBound } from './enumerate';

/** The instance's cost, less its offset, over its own variables. */
export function modelOf(instance: Instance): PairModel {
  const stateCounts = stateCountsOf(instance);
  const n = stateCounts.length;
  const edges = new Map(Array.from(instance.heads, (head, e) => [head * n + instance.tails[e], e]));
  const frame = { stateCounts, neighbours: graphOfEdges(n, instance.heads, instance.tails) };
  if (instance.kind === 'table') {
    const J = (i, j, s, t) =>
      i > j ? J(j, i, t, s) : instance.tables[edges.get(i * n + j)][s * stateCounts[j] + t];
    return { ...frame, h: (i, s) => instance.fields[i][s], J };
  }
  const { linear, pair } = TERM_VALUES[instance.convention];
  const sense = senseOf(instance);
  return {
    ...frame,
    h: (i, s) => sense * instance.linear[i] * linear[s],
    J: (i, j, s, t) => sense * instance.weights[edges.get(Math.min(i, j) * n + Math.max(i, j))] * pair[s + t],
  };
}

/**
 * Holds a kernel's draws against the reference update, on subgraphs too large to enumerate. Along the reference's
 * own order, each variable has known chances given the later ones. So for any class of (variable, state) picked by
 * that chance, the hits less the chances are a martingale, which Freedman's inequality bounds as Bernstein's would.
 */
export class Oracle {
  private readonly model: PairModel;
  private readonly classes = new Map<number, { excess: number; variance: number }>();

  constructor(instance: Instance) {
    this.model = modelOf(instance);
  }

  /** Adds updates of the variables in `order`, which must be a narrow elimination order, that all began at `start`. */
  add(order: readonly number[], start: State, beta: number, draws: readonly State[]): this {
    const reference = new ReferenceUpdate(this.model, order, start, beta);
    const held = [...start.keys()].filter((i) => !order.includes(i));
    for (const state of draws) {
      if (held.some((i) => state[i] !== start[i])) throw new Error('An update changed a held variable.');
      for (const { vertex, chances } of reference.chancesAlong(state)) {
        if (chances[state[vertex]] < 1e-12) throw new Error(`Variable ${vertex} took an impossible state.`);
        const likeliest = chances.indexOf(Math.max(...chances));
        const p = chances[likeliest];
        // By variable, by tenths of the chance, and all together, which is what shows a wrong temperature.
        for (const key of [vertex, -2 - Math.floor(10 * p), -1]) {
          const sums = this.classes.get(key) ?? { excess: 0, variance: 0 };
          sums.excess += Number(state[vertex] === likeliest) - p;
          sums.variance += p * (1 - p);
          this.classes.set(key, sums);
        }
      }
    }
    return this;
  }

  /** Below 1 for a correct sampler. */
  get deviation(): number {
    const ratios = [...this.classes.values()].map(
      ({ excess, variance }) => Math.abs(excess) / bernsteinBound(variance),
    );
    return Math.max(...ratios);
  }
}

/** The Gibbs mean of the cost less the offset, as -d ln Z / d beta, if the variables' own order is a narrow one. */
export function meanCost(instance: Instance, beta: number): number {
  const [model, all] = [modelOf(instance), [...instance.labels.keys()]];
  const [hotter, colder] = [-1e-5, 1e-5].map(
    (step) =>
      new ReferenceUpdate(
        model,
        all,
        all.map(() => 0),
        beta + step,
      ).logZ,
  );
  return (hotter - colder) / 2e-5;
}

/** How far the mean of a chain's values is from `exact`, in errors from 40 blocks. Below 5.5 but for 3 in a million. */
export function errorsOff(values: readonly number[], exact: number): number {
  const length = Math.floor(values.length / 40);
  const mean = (list) => list.reduce((a, b) => a + b) / list.length;
  const blocks = Array.from({ length: 40 }, (_, i) => mean(values.slice(i * length, (i + 1) * length)));
  const centre = mean(blocks);
  return Math.abs(centre - exact) / Math.sqrt(mean(blocks.map((block) => (block - centre) ** 2)) / 39);
}
