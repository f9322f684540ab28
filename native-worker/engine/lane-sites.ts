import type { Cover } from '../../core/collections/cover';
import type { QuadraticInstance } from '../../core/model/instance';
import { CHUNK, FieldFormat, ROW_BYTES } from '../kernels/assembly/lanes/codes';
import type { Kernels } from '../kernels/kernels';
import { Incidence } from '../planner/general-layout';
import type { PlanWeights } from '../planner/lane-plan';
import type { LaneWeights } from './lane-weights';

/** Each spin's field when all its neighbours are down. */
export function biasesOf(
  { heads, tails }: QuadraticInstance,
  { fields, couplings }: LaneWeights,
): Float64Array {
  const biases = fields.slice();
  for (let e = 0; e < couplings.length; e++) {
    biases[heads[e]] -= couplings[e];
    biases[tails[e]] -= couplings[e];
  }
  return biases;
}

/** Adds a link to the site that is being written. */
type AddLink = (spin: number, word: number) => void;

/** Writes an instance as the lists of assembly/lanes/sites.ts. Couplings of 0 are left out. */
export class SiteLists {
  /** The spins in the order of the sweep. */
  readonly order: Int32Array;
  private incidenceOnce?: Incidence;
  private readonly runs: number[] = [];
  private isLoaded = false;

  constructor(
    private readonly instance: QuadraticInstance,
    private readonly weights: LaneWeights,
    sweep?: Cover,
  ) {
    const degrees = new Int32Array(instance.labels.length);
    for (const ends of [instance.heads, instance.tails])
      for (let e = 0; e < ends.length; e++) degrees[ends[e]]++;
    // No two spins of a class are coupled, so their order is free. By degree, the processor can foresee its loops.
    const classes = sweep?.subgraphs.map(({ vertices }) => Array.from(vertices)) ?? [[...degrees.keys()]];
    this.order = new Int32Array(classes.flatMap((spins) => spins.sort((a, b) => degrees[a] - degrees[b])));
    for (const { length } of classes) {
      for (let left = length; left > 0; left -= CHUNK) this.runs.push(Math.min(left, CHUNK));
    }
  }

  private get incidence(): Incidence {
    return (this.incidenceOnce ??= new Incidence(this.instance));
  }

  private word(weight: number): number {
    return this.weights.format === FieldFormat.Bytes ? Math.imul(weight & 255, 0x01010101) : weight | 0;
  }

  /** `site` adds the links of a spin, and returns its bias. It may add two links besides the spin's edges. */
  private write(kernels: Kernels, site: (spin: number, add: AddLink) => number): number {
    const length = 3 * this.order.length + 4 * (this.instance.heads.length + this.order.length);
    const address = kernels.allocate(4 * length);
    const list = new Int32Array(kernels.call.memory.buffer, address, length);
    let top = 0;
    const add: AddLink = (spin, word) => {
      list[top++] = ROW_BYTES * spin;
      list[top++] = word;
    };
    for (const spin of this.order) {
      const links = (top += 3);
      list[links - 3] = ROW_BYTES * spin;
      list[links - 2] = site(spin, add);
      list[links - 1] = 4 * (top - links);
    }
    return address;
  }

  /** Gives the kernels their `sites`, unless they have them. */
  load(kernels: Kernels): void {
    if (this.isLoaded) return;
    this.isLoaded = true;
    const { incidence } = this;
    const { couplings, given } = this.weights;
    const biases = biasesOf(this.instance, this.weights);
    const sites = this.write(kernels, (spin, add) => {
      let links = 0;
      incidence.forEach(spin, (edge, other) => {
        if (given.couplings[edge] === 0) return;
        add(other, this.word(2 * couplings[edge]));
        links++;
      });
      for (; links === 0 || links % 2; links++) add(spin, 0);
      return this.word(biases[spin]);
    });
    kernels.call.setSites(sites, kernels.place(Int32Array.from([...this.runs, 0])));
  }

  /** The list of assembly/lanes/multi-spin.ts. */
  inBits(kernels: Kernels): number {
    const { incidence } = this;
    const { fields, couplings, reaches } = this.weights;
    const [alwaysUp, padding] = [fields.length, fields.length + 1];
    return this.write(kernels, (spin, add) => {
      const addTerm = (other: number, weight: number): void => {
        if (weight !== 0) add(other, weight > 0 ? -1 : 0);
      };
      incidence.forEach(spin, (edge, other) => addTerm(other, couplings[edge]));
      addTerm(alwaysUp, fields[spin]);
      if (reaches[spin] % 2) add(padding, 0);
      return reaches[spin];
    });
  }

  planWeights(): PlanWeights {
    const { couplings, quantum, messageQuantum } = this.weights;
    const biases = biasesOf(this.instance, this.weights);
    return {
      held: (edge) => this.word(2 * couplings[edge]),
      later: (edge) => (2 * couplings[edge] * quantum) / messageQuantum,
      bias: (spin) => this.word(biases[spin]),
    };
  }
}
