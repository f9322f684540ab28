import { finish } from '../../../core/graph/work';
import type { ExactInput } from '../../../core/jobs/exact';
import {
  senseOf,
  type Instance,
  type QuadraticInstance,
  type TableInstance,
} from '../../../core/model/instance';
import { drawDisorder, type Distribution } from '../../../core/model/disorder';
import { chimeraFrame } from '../../../core/topology/chimera';
import { objective } from '../../../core/model/objective';
import { Random } from '../../../core/random';
import { Eliminator } from '../elimination/eliminator';
import { bestTree } from '../elimination/orders';
import { modelOf } from '../model';
import { ExactTask } from '../task';

export function solveExactly(input: ExactInput) {
  const task = new ExactTask(input);
  while (!task.advance());
  return task.result();
}

/** The ground energy by elimination, whatever the planner would choose. */
export function eliminatedGround(instance: Instance) {
  const model = modelOf(instance);
  const eliminator = new Eliminator(model, finish(bestTree(model, instance.topology))!, Infinity);
  const pass = eliminator.groundState();
  eliminator.reserve(pass.bytes);
  return objective(instance, finish(pass.run()));
}

/** Every state, with its cost. */
export function enumerate(instance: Instance) {
  const sizes = instance.labels.map((_, i) => (instance.kind === 'table' ? instance.fields[i].length : 2));
  return Array.from({ length: sizes.reduce((a, b) => a * b, 1) }, (_, index) => {
    const state = Uint8Array.from(sizes, (size) => {
      const value = index % size;
      index = (index - value) / size;
      return value;
    });
    return { state, cost: senseOf(instance) * objective(instance, state) };
  });
}

/** The allowed states with their probabilities, and the sums, by enumeration. */
export function gibbs(instance: Instance, beta: number) {
  const allowed = enumerate(instance).filter(({ cost }) => cost < Infinity);
  const least = allowed.reduce((a, { cost }) => Math.min(a, cost), Infinity);
  const weights = allowed.map(({ cost }) => (cost - least < 1e-11 ? 1 : Math.exp(-beta * (cost - least))));
  const sum = weights.reduce((a, b) => a + b, 0);
  return {
    least,
    degeneracy: allowed.filter(({ cost }) => cost - least < 1e-11).length,
    logZ: Math.log(sum) - beta * least,
    meanCost: allowed.reduce((mean, { cost }, i) => mean + (cost * weights[i]) / sum, 0),
    probabilities: new Map(allowed.map(({ state }, i) => [state.join(), weights[i] / sum])),
  };
}

function randomFrame(size: number, density: number, random: Random) {
  const pairs = Array.from({ length: size }, (_, j) => Array.from({ length: j }, (_, i) => [i, j]))
    .flat()
    .filter(() => random.uniform() < density);
  return {
    labels: Array.from({ length: size }, (_, i) => String(i)),
    heads: Int32Array.from(pairs, ([i]) => i),
    tails: Int32Array.from(pairs, ([, j]) => j),
    topology: { kind: 'general' } as const,
  };
}

export function randomGlass(size: number, density: number, distribution: Distribution, seed: number) {
  return drawDisorder(randomFrame(size, density, new Random(seed)), distribution, seed + 1);
}

/** Tables with the given numbers of states, in which a share of the entries are forbidden. */
export function randomTables(
  sizes: number[],
  forbidden: number,
  whole: boolean,
  seed: number,
): TableInstance {
  const random = new Random(seed);
  const frame = randomFrame(sizes.length, 0.6, random);
  const draw = (length: number) =>
    Float64Array.from({ length }, () =>
      random.uniform() < forbidden ? Infinity : whole ? random.below(3) - 1 : random.gaussian(),
    );
  const tables = Array.from(frame.heads, (head, e) => draw(sizes[head] * sizes[frame.tails[e]]));
  return { ...frame, kind: 'table', offset: 1.5, fields: sizes.map(draw), tables };
}

export function chimeraGlass(rows: number, columns: number, distribution: Distribution, seed: number) {
  return drawDisorder(chimeraFrame({ rows, columns }), distribution, seed);
}

/** The instance on the spins `kept`, numbered in that order. */
export function restricted(instance: QuadraticInstance, kept: number[]): QuadraticInstance {
  const { topology } = instance;
  const edges = Array.from(instance.weights, (weight, e) => ({
    ends: [kept.indexOf(instance.heads[e]), kept.indexOf(instance.tails[e])].sort((a, b) => a - b),
    weight,
  })).filter(({ ends }) => ends[0] >= 0);
  return {
    ...instance,
    labels: kept.map((i) => instance.labels[i]),
    linear: Float64Array.from(kept, (i) => instance.linear[i]),
    heads: Int32Array.from(edges, ({ ends }) => ends[0]),
    tails: Int32Array.from(edges, ({ ends }) => ends[1]),
    weights: Float64Array.from(edges, ({ weight }) => weight),
    topology:
      topology.kind === 'chimera'
        ? { ...topology, sites: Int32Array.from(kept, (i) => topology.sites[i]) }
        : topology,
  };
}
