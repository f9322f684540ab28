import { senseOf, type Instance, type State } from '../../../core/model/instance';
import { TERM_VALUES } from '../../../core/model/objective';
import { stateCountsOf } from '../../planner/general-layout';

/**
 * By Bernstein's inequality a count strays further than sqrt(2 variance L) + 2 L / 3 from its mean with a chance
 * below 2 exp(-L), and L = 18 leaves under 1 in 300 for all the events of all the tests together.
 */
export function bernsteinBound(variance: number): number {
  const L = 18;
  return Math.sqrt(2 * Math.max(0, variance) * L) + (2 * L) / 3;
}

/** Every setting of some variables, the others staying as they are, with the cost of the terms that can change. */
export class Enumeration {
  readonly costs: Float64Array;
  readonly counts: number[];

  constructor(
    instance: Instance,
    start: State,
    readonly free: number[],
  ) {
    const all = stateCountsOf(instance);
    this.counts = free.map((i) => all[i]);
    const { heads, tails } = instance;
    const edges = [...heads.keys()].filter((e) => free.includes(heads[e]) || free.includes(tails[e]));
    const state = start.slice();
    const sense = senseOf(instance);
    this.costs = Float64Array.from({ length: this.counts.reduce((a, b) => a * b, 1) }, (_, index) => {
      this.write(index, state);
      let sum = 0;
      if (instance.kind === 'table') {
        for (const i of free) sum += instance.fields[i][state[i]];
        for (const e of edges) sum += instance.tables[e][state[heads[e]] * all[tails[e]] + state[tails[e]]];
        return sum;
      }
      const { linear, pair } = TERM_VALUES[instance.convention];
      for (const i of free) sum += instance.linear[i] * linear[state[i]];
      for (const e of edges) sum += instance.weights[e] * pair[state[heads[e]] + state[tails[e]]];
      return sense * sum;
    });
  }

  write(index: number, state: State): void {
    for (let i = 0; i < this.free.length; index = Math.floor(index / this.counts[i++])) {
      state[this.free[i]] = index % this.counts[i];
    }
  }

  indexOf(state: State): number {
    return this.free.reduceRight((index, variable, i) => index * this.counts[i] + state[variable], 0);
  }

  get least(): number {
    return this.costs.reduce((a, b) => Math.min(a, b));
  }

  chances(beta: number): Float64Array {
    const { least } = this;
    const weights = this.costs.map((cost) => (cost === Infinity ? 0 : Math.exp(-beta * (cost - least))));
    const total = weights.reduce((a, b) => a + b);
    return weights.map((weight) => weight / total);
  }

  /**
   * The greatest deviation of independent draws from `chances`, over the bound that a correct sampler keeps.
   * The events are each variable's value, each parity of two variables, the likeliest states, and 32 classes
   * by hash.
   */
  deviation(draws: number[], chances: Float64Array): number {
    const likeliest = [...chances.keys()].filter((i) => chances[i] > 0.01);
    const seen = new Float64Array(chances.length);
    for (const index of draws) seen[index]++;
    const size = this.free.length;
    const [observed, expected] = [0, 0].map(() => new Float64Array(32 + 100 + 8 * size + size * size));
    const values = new Uint8Array(Math.max(0, ...this.free) + 1);
    chances.forEach((chance, index) => {
      if (chance < 1e-12 && seen[index] === 0) return;
      const count = (event: number) => {
        observed[event] += seen[index];
        expected[event] += chance;
      };
      this.write(index, values);
      count(Math.imul(index, 0x9e3779b1) >>> 27);
      if (chance > 0.01) count(32 + likeliest.indexOf(index));
      for (let i = 0; i < size; i++) {
        count(132 + 8 * i + values[this.free[i]]);
        for (let j = 0; j < i; j++)
          if ((values[this.free[i]] ^ values[this.free[j]]) & 1) count(132 + 8 * size + i * size + j);
      }
    });
    const n = draws.length;
    return expected.reduce((worst, p, event) => {
      const bound = bernsteinBound(n * p * (1 - p));
      return Math.max(worst, Math.abs(observed[event] - n * p) / bound);
    }, 0);
  }
}
