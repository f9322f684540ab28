import type { Instance } from '../../core/model/instance';

export function stateCountsOf(instance: Instance): number[] {
  return instance.kind === 'table' ? instance.fields.map((row) => row.length) : instance.labels.map(() => 2);
}

/** The numbers of the edges at each variable. It is flat, since a dense instance has millions. */
export class Incidence {
  private readonly firsts: Int32Array;
  private readonly edges: Int32Array;
  /** The other end of each of `edges`. */
  private readonly others: Int32Array;
  private readonly byNeighbour: Int32Array;

  constructor({ labels, heads, tails }: Instance) {
    const firsts = (this.firsts = new Int32Array(labels.length + 2));
    for (const ends of [heads, tails]) for (let e = 0; e < ends.length; e++) firsts[ends[e] + 2]++;
    for (let i = 2; i < firsts.length; i++) firsts[i] += firsts[i - 1];
    const edges = (this.edges = new Int32Array(2 * heads.length));
    const others = (this.others = new Int32Array(2 * heads.length));
    for (let e = 0; e < heads.length; e++) {
      const atHead = firsts[heads[e] + 1]++;
      const atTail = firsts[tails[e] + 1]++;
      edges[atHead] = edges[atTail] = e;
      others[atHead] = tails[e];
      others[atTail] = heads[e];
    }
    this.byNeighbour = new Int32Array(labels.length);
  }

  forEach(variable: number, visit: (edge: number, other: number) => void): void {
    const { firsts, edges, others } = this;
    for (let i = firsts[variable]; i < firsts[variable + 1]; i++) visit(edges[i], others[i]);
  }

  /** For each neighbour of the variable, the edge to it. The list lasts until the next call. */
  edgesFrom(variable: number): Int32Array {
    const { firsts, edges, others, byNeighbour } = this;
    for (let i = firsts[variable]; i < firsts[variable + 1]; i++) byNeighbour[others[i]] = edges[i];
    return byNeighbour;
  }
}

/** Where the general kernels find a graph's energy tables, in bytes. It does not depend on the weights. */
export class GeneralLayout {
  readonly incidence: Incidence;
  /** Each variable's states are padded to a power of two, of this many bits. */
  readonly bits: readonly number[];
  readonly fields: readonly number[];
  /** The end of the tables, and the start of a plan's scratch memory. */
  readonly bytes: number;
  private readonly starts: Uint32Array;
  /** Only if an edge's table is followed by its transpose. */
  private readonly heads?: Int32Array;

  constructor(instance: Instance) {
    const { heads, tails } = instance;
    const bits = stateCountsOf(instance).map((count) => Math.max(1, Math.ceil(Math.log2(count))));
    let top = 0;
    const allocate = (tableBits: number): number => (top += 8 << tableBits) - (8 << tableBits);
    this.fields = bits.map(allocate);
    // An edge has a table and its transpose, which for J s s are the same.
    const transposes = Number(instance.kind === 'table');
    this.starts = new Uint32Array(heads.length + 1);
    for (let e = 0; e < heads.length; e++)
      this.starts[e] = allocate(bits[heads[e]] + bits[tails[e]] + transposes);
    this.starts[heads.length] = top;
    this.incidence = new Incidence(instance);
    this.heads = transposes ? heads : undefined;
    this.bits = bits;
    this.bytes = top;
  }

  /** The table of an edge that has a row for each state of `slow`, one of its ends. */
  table(edge: number, slow: number): number {
    const { starts, heads } = this;
    return !heads || heads[edge] === slow ? starts[edge] : (starts[edge] + starts[edge + 1]) / 2;
  }
}
