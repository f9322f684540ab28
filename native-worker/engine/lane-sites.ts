import type { Cover } from '../../core/collections/cover';
import type { QuadraticInstance } from '../../core/model/instance';
import { FieldFormat, ROW_BYTES } from '../kernels/assembly/lanes/codes';
import type { Kernels } from '../kernels/kernels';
import { Incidence } from '../planner/general-layout';
import type { PlanWeights } from '../planner/lane-plan';
import type { LaneWeights, Quantised } from './lane-weights';

/** Each spin's field when all its neighbours are down. */
export function biasesOf(
  { heads, tails }: QuadraticInstance,
  { fields, couplings }: Quantised,
): Float64Array {
  const biases = fields.slice();
  for (let e = 0; e < couplings.length; e++) {
    biases[heads[e]] -= couplings[e];
    biases[tails[e]] -= couplings[e];
  }
  return biases;
}

/** See `paddedByteFields`. */
const FEWEST_PADDED_LINKS = 4;

/** Adds a link to the site that is being written. */
type AddLink = (spin: number, word: number) => void;

/** Writes an instance as the lists of assembly/lanes/sites.ts. Couplings of 0 are left out. */
export class SiteLists {
  /** The spins in the order of the sweep. */
  readonly order: Int32Array;
  private incidenceOnce?: Incidence;
  private allOnce?: number;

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
  }

  private get incidence(): Incidence {
    return (this.incidenceOnce ??= new Incidence(this.instance));
  }

  private word(weight: number): number {
    return this.weights.format === FieldFormat.Bytes ? Math.imul(weight & 255, 0x01010101) : weight | 0;
  }

  /** `site` adds the links of a spin, and returns its bias. There may be `mostLinks` in all. */
  private write(kernels: Kernels, mostLinks: number, site: (spin: number, add: AddLink) => number): number {
    const length = 3 * this.order.length + 2 * mostLinks;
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

  private weighted(kernels: Kernels, { fields, couplings }: Quantised, ends: 1 | 2): number {
    const { incidence } = this;
    const written = new Uint8Array(fields.length);
    const padded = ends === 2 && this.weights.format === FieldFormat.Bytes;
    return this.write(kernels, ends * couplings.length + FEWEST_PADDED_LINKS * fields.length, (spin, add) => {
      let [bias, links] = [fields[spin], 0];
      for (const edge of incidence.at(spin)) {
        const other = incidence.across(edge, spin);
        if (couplings[edge] === 0 || (ends === 1 && !written[other])) continue;
        add(other, this.word(2 * couplings[edge]));
        bias -= couplings[edge];
        links++;
      }
      for (; padded && (links < FEWEST_PADDED_LINKS || links % 2); links++) add(spin, 0);
      written[spin] = 1;
      return this.word(bias);
    });
  }

  /** Every site with all its links. */
  all(kernels: Kernels): number {
    return (this.allOnce ??= this.weighted(kernels, this.weights, 2));
  }

  /** Every site with its links to earlier ones. */
  earlier(kernels: Kernels, weights: Quantised): number {
    return this.weighted(kernels, weights, 1);
  }

  /** The list of assembly/lanes/multi-spin.ts. */
  inBits(kernels: Kernels): number {
    const { incidence } = this;
    const { fields, couplings, reaches } = this.weights;
    const [alwaysUp, padding] = [fields.length, fields.length + 1];
    return this.write(kernels, 2 * (couplings.length + fields.length), (spin, add) => {
      const addTerm = (other: number, weight: number): void => {
        if (weight !== 0) add(other, weight > 0 ? -1 : 0);
      };
      for (const edge of incidence.at(spin)) addTerm(incidence.across(edge, spin), couplings[edge]);
      addTerm(alwaysUp, fields[spin]);
      if (reaches[spin] % 2) add(padding, 0);
      return reaches[spin];
    });
  }

  planWeights(): PlanWeights {
    const { couplings, quantum, messageQuantum } = this.weights;
    return {
      held: new Int32Array(couplings.map((coupling) => this.word(2 * coupling))),
      later: new Int32Array(couplings.map((coupling) => (2 * coupling * quantum) / messageQuantum)),
      bias: new Int32Array(biasesOf(this.instance, this.weights).map((bias) => this.word(bias))),
    };
  }
}
