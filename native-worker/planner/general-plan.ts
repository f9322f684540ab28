import { InputError } from '../../core/errors';
import { settingUp } from '../../core/set-up';
import type { Instance } from '../../core/model/instance';
import { GeneralOp } from '../kernels/assembly/general/codes';
import type { Bucket, Plan } from './buckets';
import { GeneralLayout } from './general-layout';
import type { Program } from './planner';

/** A table of 2^20 energies is 8 MB, and takes milliseconds to sum. */
const MOST_TABLE_BITS = 20;

/** For each way that a factor lies within a table, where each vector of the table is in the factor. */
export class OffsetLists {
  private readonly starts = new Map<number, number>();
  readonly offsets: number[] = [];

  /** The byte offset of the list for a factor over the bits `mask` of a table of `bits` bits. */
  find(bits: number, mask: number): number {
    const key = (1 << bits) | mask;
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

export function planEach<P>(program: Program, plan: (buckets: readonly Bucket[]) => P): P[] {
  const { subgraphs } = program.cover;
  return subgraphs.map((_, i) => {
    settingUp('planning the subgraphs', i / subgraphs.length);
    return plan(program.buckets(i));
  });
}

/** Keeps what `make` makes of a program for its other disorders, until memory is next collected. */
export function perProgram<T extends object>(
  make: (instance: Instance, program: Program) => T,
): (instance: Instance, program: Program) => T {
  const kept = new WeakMap<Program, { kind: Instance['kind']; made: WeakRef<T> }>();
  return (instance, program) => {
    const last = kept.get(program);
    const made = (last?.kind === instance.kind && last.made.deref()) || make(instance, program);
    kept.set(program, { kind: instance.kind, made: new WeakRef(made) });
    return made;
  };
}

/** Turns the buckets of a subgraph into instructions for assembly/general/update.ts, which names their operands. */
function planGeneral(layout: GeneralLayout, lists: OffsetLists, buckets: readonly Bucket[]): Plan {
  const { bits } = layout;
  const up = [buckets.reduce((drawnBits, { vertex }) => drawnBits + bits[vertex], 0)];
  const down: number[][] = [];
  const messages = new Map<Bucket, number>();
  let table = layout.bytes;
  for (const bucket of buckets) {
    const { vertex, scope, children, later, held } = bucket;
    const edgeTo = layout.incidence.edgesFrom(vertex);
    const pushHeld = (): void => {
      up.push(layout.fields[vertex], held.length);
      for (const other of held) up.push(other, layout.table(edgeTo[other], other));
    };
    if (bits[vertex] === 1 && scope.length + children.length === 0) {
      up.push(GeneralOp.Site, vertex);
      pushHeld();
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
    const pushFactor = (source: number, variables: readonly number[]): void => {
      const mask = variables.reduce((sum, v) => sum | (((1 << bits[v]) - 1) << shifts.get(v)!), 0);
      up.push(source, lists.find(allBits, mask), mask & 1);
    };
    const otherBits = allBits - bits[vertex];
    up.push(GeneralOp.Bucket, table, bits[vertex], otherBits, later.length + children.length);
    pushHeld();
    for (const other of later) pushFactor(layout.table(edgeTo[other], vertex), [vertex, other]);
    for (const child of children) pushFactor(messages.get(child)!, child.scope);
    const draw = [GeneralOp.Draw, vertex, table, bits[vertex], otherBits, scope.length];
    for (const other of scope) draw.push(other, shifts.get(other)!);
    down.push(draw);
    // The table is followed by its halves, and the last of them is the message.
    messages.set(bucket, table + (16 << allBits) - (16 << otherBits));
    table += 16 << allBits;
  }
  for (const draw of down.reverse()) up.push(...draw);
  up.push(GeneralOp.End);
  return { code: new Int32Array(up), scratch: table - layout.bytes };
}

export const generalPlans = perProgram((instance, program) => {
  const [layout, lists] = [new GeneralLayout(instance), new OffsetLists()];
  return { layout, lists, plans: planEach(program, (buckets) => planGeneral(layout, lists, buckets)) };
});
