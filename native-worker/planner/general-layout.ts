import type { Instance } from '../../core/model/instance';

export function stateCountsOf(instance: Instance): number[] {
  return instance.kind === 'table' ? instance.fields.map((row) => row.length) : instance.labels.map(() => 2);
}

/** Where the general kernels find a graph's energy tables, in bytes. It does not depend on the weights. */
export class GeneralLayout {
  /** Each variable's states are padded to a power of two, of this many bits. */
  readonly bits: readonly number[];
  readonly fields: readonly number[];
  /** The end of the tables, and the start of a plan's scratch memory. */
  readonly bytes: number;
  private readonly edges: Map<number, number>[];

  constructor(instance: Instance) {
    const bits = stateCountsOf(instance).map((count) => Math.max(1, Math.ceil(Math.log2(count))));
    let top = 0;
    const allocate = (tableBits: number): number => (top += 8 << tableBits) - (8 << tableBits);
    this.fields = bits.map(allocate);
    this.edges = bits.map(() => new Map());
    instance.heads.forEach((head, e) => {
      const tail = instance.tails[e];
      this.edges[head].set(tail, allocate(bits[head] + bits[tail]));
      this.edges[tail].set(head, allocate(bits[head] + bits[tail]));
    });
    this.bits = bits;
    this.bytes = top;
  }

  /** The table of an edge, with a row for each state of `slow`. Each edge has both. */
  edge(slow: number, fast: number): number {
    return this.edges[slow].get(fast)!;
  }
}
