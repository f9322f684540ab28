import { InputError } from '../../core/errors';
import { GeneralOp } from '../kernels/assembly/codes';
import type { Bucket, Plan } from './buckets';
import type { GeneralLayout } from './general-layout';

/** A table of 2^20 energies is 8 MB, and takes milliseconds to sum. */
const MOST_TABLE_BITS = 20;

/** For each way that a factor lies within a table, where each vector of the table is in the factor. */
export class OffsetLists {
  private readonly starts = new Map<string, number>();
  readonly offsets: number[] = [];

  /** The byte offset of the list for a factor over the bits `mask` of a table of `bits` bits. */
  find(bits: number, mask: number): number {
    const key = `${bits} ${mask}`;
    let start = this.starts.get(key);
    if (start === undefined) {
      start = this.offsets.length;
      this.starts.set(key, start);
      this.offsets.push(0);
      for (let bit = 1, stride = mask & 1 ? 16 : 8; bit < bits; bit++) {
        const step = (mask >> bit) & 1 ? stride : 0;
        for (let i = 0; i < 1 << (bit - 1); i++) this.offsets.push(this.offsets[start + i] + step);
        stride += step;
      }
    }
    return 4 * start;
  }
}

/** Turns the buckets of a subgraph of single variables into instructions. */
export function planGeneral(layout: GeneralLayout, lists: OffsetLists, buckets: readonly Bucket[]): Plan {
  const { bits } = layout;
  const up: number[][] = [];
  const down: number[][] = [];
  const messages = new Map<Bucket, number>();
  let top = layout.bytes;
  for (const bucket of buckets) {
    const { vertex, scope, children, later } = bucket;
    const heldTables = bucket.held.flatMap((other) => [other, layout.edge(other, vertex)]);
    const held = [layout.fields[vertex], bucket.held.length, ...heldTables];
    if (bits[vertex] === 1 && scope.length + children.length === 0) {
      up.push([GeneralOp.Site, vertex, ...held]);
      continue;
    }
    const shifts = new Map<number, number>();
    let allBits = 0;
    for (const variable of [vertex, ...scope].reverse()) {
      shifts.set(variable, allBits);
      allBits += bits[variable];
    }
    if (allBits > MOST_TABLE_BITS) {
      throw new InputError(
        `A subgraph needs a table of 2^${allBits} entries, and the limit is 2^${MOST_TABLE_BITS}. Use a lower treewidth.`,
      );
    }
    const factor = (table: number, variables: readonly number[]): number[] => {
      const mask = variables.reduce((sum, v) => sum | (((1 << bits[v]) - 1) << shifts.get(v)!), 0);
      return [table, lists.find(allBits, mask), 1 + (mask & 1)];
    };
    const factors = [
      ...later.map((other) => factor(layout.edge(vertex, other), [vertex, other])),
      ...children.map((child) => factor(messages.get(child)!, child.scope)),
    ];
    const otherBits = allBits - bits[vertex];
    const sizes = [top, bits[vertex], otherBits];
    up.push([GeneralOp.Bucket, ...sizes, ...held, factors.length].concat(...factors));
    down.push([GeneralOp.Draw, vertex, ...sizes, scope.length, ...scope.flatMap((v) => [v, shifts.get(v)!])]);
    // The table is followed by its halves, and the last of them is the message.
    messages.set(bucket, top + (16 << allBits) - (16 << otherBits));
    top += 16 << allBits;
  }
  const draws = buckets.reduce((sum, { vertex }) => sum + bits[vertex], 0);
  const code = Int32Array.from([[draws], ...up, ...down.reverse(), [GeneralOp.End]].flat());
  return { code, scratch: top - layout.bytes };
}
