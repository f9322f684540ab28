// The overlap between the two copies of a ladder.
//
// For two states, q = (1/N) sum_i q_i, where q_i is 1 if the copies agree on spin i and -1 if not.
// A Potts spin of p states is a unit vector to a corner of a simplex, so that two of them have the product
// (p [same] - 1) / (p - 1). The overlap is then the matrix (1/N) sum_i S_i^a S_i^b of (p - 1)^2 components, and q^2
// is the sum of their squares, which does not change if either copy's states are renamed.
// Variables with unequal numbers of states have no such symmetry, and q_i is the plain product of the two spins.
import type { OverlapModel } from '../../core/experiments/summary/thermal';
import type { Instance, State } from '../../core/model/instance';
import { stateCountsOf } from '../planner/general-layout';
import type { Samples, Tempering } from '../solvers/tempering';
import { timed } from '../engine/clock';

/** Sums over a stretch of a run, by temperature. Plain JSON. */
export interface OverlapSums {
  steps: number;
  readonly q1: number[];
  readonly q2: number[];
  readonly q4: number[];
  /** The link and wave overlaps take a pass over both states, and are measured on only so many steps. */
  probes: number;
  readonly linkOverlap: number[];
  readonly waveOverlap: number[];
}

export type OverlapMeans = Pick<OverlapSums, 'q1' | 'q2' | 'q4' | 'linkOverlap'> & { waveOverlap?: number[] };

export const zeros = (count: number): number[] => new Array<number>(count).fill(0);

export function noOverlaps(temperatures: number): OverlapSums {
  const [q1, q2, q4, linkOverlap, waveOverlap] = [0, 1, 2, 3, 4].map(() => zeros(temperatures));
  return { steps: 0, probes: 0, q1, q2, q4, linkOverlap, waveOverlap };
}

/** Eight figures are far beyond the sampling error, and halve the size of a record. */
export function meansOf(sums: readonly number[], count: number): number[] {
  return sums.map((sum) => Number((sum / count).toPrecision(8)));
}

/** The cosine and the sine of k x along each axis, at k = 2 pi / L. None but on a periodic lattice of equal sides. */
function wavesOf({ topology, labels }: Instance): { side?: number; waves: Float64Array[] } {
  if (!('periodic' in topology) || !topology.periodic) return { waves: [] };
  const { columns: side, rows, layers } = topology;
  if (rows !== side || (layers !== 1 && layers !== side)) return { waves: [] };
  const strides = [1, side, side * side].filter((stride) => stride < labels.length);
  const waves = strides.flatMap((stride) =>
    [Math.cos, Math.sin].map((wave) =>
      Float64Array.from(labels, (_, i) => wave((2 * Math.PI * Math.floor(i / stride)) / side)),
    ),
  );
  return { side, waves };
}

/** Measures overlaps on one instance. */
export class OverlapMeter {
  readonly model: OverlapModel;
  /** Whether every variable has two states, so that the kernels' own overlap is the right one. */
  readonly isIsing: boolean;
  /** The CPU time that it has spent on states, which is no part of the method's. */
  seconds = 0;
  private readonly counts: ArrayLike<number>;
  /** p, if all variables have that many states and it is over 2. Otherwise 0. */
  private readonly potts: number;
  private readonly waves: readonly Float64Array[];
  private readonly ones: Float64Array;
  private readonly products: Float64Array;
  /** For each pair of states: the weight of the spins that have them in the two copies. */
  private readonly pairs: Float64Array;

  constructor(private readonly instance: Instance) {
    const counts = Array.from(stateCountsOf(instance));
    const { side, waves } = wavesOf(instance);
    this.counts = counts;
    this.isIsing = counts.every((count) => count === 2);
    this.potts = counts[0] > 2 && counts.every((count) => count === counts[0]) ? counts[0] : 0;
    this.waves = waves;
    this.ones = new Float64Array(counts.length).fill(1);
    this.products = new Float64Array(counts.length);
    this.pairs = new Float64Array(this.potts ** 2);
    const components = this.potts ? (this.potts - 1) ** 2 : 1;
    this.model = { spins: counts.length, couplers: instance.heads.length, components, ...(side && { side }) };
  }

  /**
   * Makes up to `limit` steps and adds them to `sums`, with the link and wave overlaps after the first and after
   * every `stride`th from there. The samples' overlaps are q or, for a Potts model, |q|.
   */
  sample(
    tempering: Tempering,
    limit: number,
    sums: OverlapSums,
    stride: number,
    magnetisations = false,
  ): Samples {
    const untilProbe = sums.probes * stride + 1 - sums.steps;
    const samples = tempering.sample(this.isIsing ? Math.min(limit, untilProbe) : 1, {
      overlaps: true,
      magnetisations,
    });
    const { steps, overlaps } = samples;
    const probes = steps === untilProbe;
    if (probes || !this.isIsing)
      this.seconds += timed(() => this.readStates(tempering, overlaps, probes && sums))[1];
    const { q1, q2, q4 } = sums;
    for (let i = 0; i < overlaps.length;) {
      for (let t = 0; t < q2.length; t++, i++) {
        const square = overlaps[i] * overlaps[i];
        q1[t] += overlaps[i];
        q2[t] += square;
        q4[t] += square * square;
      }
    }
    sums.steps += steps;
    sums.probes += Number(probes);
    return samples;
  }

  means({ steps, probes, q1, q2, q4, linkOverlap, waveOverlap }: OverlapSums): OverlapMeans {
    return {
      ...{ q1: meansOf(q1, steps), q2: meansOf(q2, steps), q4: meansOf(q4, steps) },
      linkOverlap: meansOf(linkOverlap, probes),
      ...(this.model.side && { waveOverlap: meansOf(waveOverlap, probes) }),
    };
  }

  private readStates(tempering: Tempering, overlaps: Float64Array, sums: OverlapSums | false): void {
    for (const t of tempering.betas.keys()) {
      const [a, b] = [tempering.state(t, 0), tempering.state(t, 1)];
      if (!this.potts) this.multiply(a, b);
      if (!this.isIsing) overlaps[t] = this.overlap(a, b, this.ones);
      if (!sums) continue;
      sums.linkOverlap[t] += this.linkOverlap(a, b);
      for (const wave of this.waves)
        sums.waveOverlap[t] += (2 * this.overlap(a, b, wave) ** 2) / this.waves.length;
    }
  }

  private multiply(a: State, b: State): void {
    const { products, counts } = this;
    for (let i = 0; i < products.length; i++) {
      const same = Number(a[i] === b[i]);
      products[i] = this.isIsing ? 2 * same - 1 : (counts[i] * same - 1) / Math.max(1, counts[i] - 1);
    }
  }

  /** The overlap with a weight on each spin. For a Potts model, its length. */
  private overlap(a: State, b: State, weights: Float64Array): number {
    const { products, pairs, potts: p } = this;
    const spins = Math.max(1, weights.length);
    let sum = 0;
    if (!p) {
      for (let i = 0; i < weights.length; i++) sum += weights[i] * products[i];
      return sum / spins;
    }
    pairs.fill(0);
    for (let i = 0; i < weights.length; i++) pairs[a[i] * p + b[i]] += weights[i];
    // The sum of n_ab n_cd (p [a = c] - 1) (p [b = d] - 1) over all states, multiplied out.
    let [squares, margins] = [0, 0];
    for (let s = 0; s < p; s++) {
      let [row, column] = [0, 0];
      for (let other = 0; other < p; other++) {
        row += pairs[s * p + other];
        column += pairs[other * p + s];
        squares += pairs[s * p + other] ** 2;
      }
      margins += row * row + column * column;
      sum += row;
    }
    return Math.sqrt(Math.max(0, p * p * squares - p * margins + sum * sum)) / ((p - 1) * spins);
  }

  /** The mean over the couplers of the product of their two spins in one copy, times that in the other. */
  private linkOverlap(a: State, b: State): number {
    const { heads, tails } = this.instance;
    const { products, potts: p } = this;
    const product = (state: State, e: number): number =>
      state[heads[e]] === state[tails[e]] ? 1 : -1 / (p - 1);
    let sum = 0;
    if (p) for (let e = 0; e < heads.length; e++) sum += product(a, e) * product(b, e);
    else for (let e = 0; e < heads.length; e++) sum += products[heads[e]] * products[tails[e]];
    return sum / Math.max(1, heads.length);
  }
}
