import type { Cover } from '../../core/collections/cover';
import type { QuadraticInstance } from '../../core/model/instance';
import { FieldFormat, ROW_BYTES } from '../kernels/assembly/lanes/codes';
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

/** A site's links are padded to an even number, and to this many. */
const FEWEST_LINKS = 4;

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

  /** The `sites` of the kernels. */
  all(kernels: Kernels): number {
    const { couplings } = this.weights;
    if (this.allOnce) return this.allOnce;
    const { incidence } = this;
    const biases = biasesOf(this.instance, this.weights);
    return (this.allOnce = this.write(kernels, 2 * couplings.length + FEWEST_LINKS * biases.length, (spin, add) => {
      let links = 0;
      for (const edge of incidence.at(spin)) {
        if (this.weights.given.couplings[edge] === 0) continue;
        add(incidence.across(edge, spin), this.word(2 * couplings[edge]));
        links++;
      }
      for (; links < FEWEST_LINKS || links % 2; links++) add(spin, 0);
      return this.word(biases[spin]);
    }));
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
