import { compileKernels } from '../../kernels/compile';
import binary from '../frontier.wasm?inline';
import type { TimedWork } from '../work';
import { cellCosts, linksBelow, PLACES, rowsOf, type SweptCell, type Glass } from './cells';

/** See assembly/frontier.entry.ts. */
interface Kernels {
  readonly memory: WebAssembly.Memory;
  cellAddress(): number;
  setUp(entries: number): number;
  begin(entries: number): void;
  group(from: number, to: number, column: number): void;
  slotCount(): number;
  extend(from: number, to: number, column: number): number;
  rank(): void;
  prune(from: number, to: number, free: number): number;
}

/** When to give up. Both count states, so that the outcome does not depend on the machine's speed. */
export interface StateLimits {
  /** At one cell, a power of 2. */
  readonly atOnce: number;
  readonly inAll: number;
}

const ENTRY_BYTES = 16;
const KERNEL_BYTES_PER_ENTRY = 44;
const SLICE = 2 ** 14;

export function budgetBytes({ atOnce, inAll }: StateLimits): number {
  return KERNEL_BYTES_PER_ENTRY * atOnce + ENTRY_BYTES * inAll;
}

/** A cell, with the frontier before it: entries of two words of key and a cost. */
interface Step {
  readonly cell: SweptCell;
  readonly column: number;
  readonly linksIn: readonly number[];
  readonly before: ArrayBuffer;
}

/** The total strength of the couplers at each set of bits. */
function distancesOf(links: readonly number[]): number[] {
  const distances = [0];
  for (let bit = 0; bit < 8; bit++) distances.push(...distances.map((sum) => sum + (links[bit] ?? 0)));
  return distances;
}

/** The costs of a cell's 256 states, with the vertical spins in the low nibble. */
function wholeCellCosts(glass: Glass, cell: SweptCell): number[] {
  const byVertical = Array.from({ length: 16 }, (_, state) => cellCosts(glass, cell, state));
  return Array.from({ length: 256 }, (_, state) => {
    const costs = byVertical[state & 15];
    return PLACES.reduce((sum, k) => sum + ((state >> (4 + k)) & 1) * costs[1 + k], costs[0]);
  });
}

/** Sets of columns in which rivals may differ: some to each side of the new cell, and then all. */
function windowsAt(column: number, width: number): Set<number> {
  const windowOf = (first: number, length: number): number =>
    (16 ** length - 1) * 16 ** Math.max(0, Math.min(width - length, first));
  const lengths = [3, 5].filter((length) => length < width);
  const near = lengths.flatMap((length) => [windowOf(column - length + 1, length), windowOf(column, length)]);
  return new Set([...near, 16 ** width - 1]);
}

/** Calls `visit` on slices of 0 .. count - 1. Returns its last answer, or the first that is negative. */
function* sliced(count: number, visit: (from: number, to: number) => number): TimedWork<number> {
  let answer = 0;
  for (let from = 0; from < count && answer >= 0; from += SLICE) {
    answer = visit(from, Math.min(count, from + SLICE));
    yield 0;
  }
  return answer;
}

/** Follows the best state of the last frontier back through the earlier ones. */
function* traceBack(steps: readonly Step[], last: ArrayBuffer, sites: number): TimedWork<Uint8Array> {
  const states = new Uint8Array(sites);
  const cheapest = (list: ArrayBuffer, extra: (vertical: number, horizontal: number) => number): number[] => {
    const [keys, costs] = [new Int32Array(list), new Float64Array(list)];
    let [best, least] = [0, Infinity];
    for (let i = 0; i < list.byteLength / ENTRY_BYTES; i++) {
      const cost = costs[2 * i + 1] + extra(keys[4 * i], keys[4 * i + 1]);
      if (cost < least) [best, least] = [i, cost];
    }
    return [keys[4 * best], keys[4 * best + 1]];
  };
  let key = cheapest(last, () => 0);
  for (const { cell, column, linksIn, before } of steps.toReversed()) {
    const [[vertical, horizontal], shift, distances] = [key, 4 * column, distancesOf(linksIn)];
    for (const k of PLACES) {
      states[cell.vertical + k] = (vertical >> (shift + k)) & 1;
      states[cell.horizontal + k] = (horizontal >> k) & 1;
    }
    key = cheapest(before, (v, h) =>
      (v ^ vertical) & ~(15 << shift)
        ? Infinity
        : distances[((v ^ vertical) >>> shift) | ((h ^ horizontal) << 4)],
    );
    yield 0;
  }
  return states;
}

/**
 * A ground state by site, from a sweep that drops dominated states. On a random C8 some 10^5 of the 2^36 are
 * left, but nothing bounds that: gives nothing once the budget is spent. Yields `seconds` in all.
 */
export function* prunedSweep(
  glass: Glass,
  budget: StateLimits,
  seconds: number,
): TimedWork<Uint8Array | undefined> {
  const kernels = new WebAssembly.Instance(compileKernels(binary)).exports as unknown as Kernels;
  const kept = kernels.setUp(budget.atOnce);
  const { buffer } = kernels.memory;
  const rows = rowsOf(glass.shape, glass.shape);
  const width = rows[0].length;
  const steps: Step[] = [];
  const below = Array<number>(4 * width).fill(0);
  let ahead = [0, 0, 0, 0];
  let [count, spent] = [1, 0];
  const frontier = (): ArrayBuffer => buffer.slice(kept, kept + ENTRY_BYTES * count);
  for (const [column, cell] of rows.flatMap((row) => [...row.entries()])) {
    const down = linksBelow(glass, [cell]);
    const linksIn = [...below.splice(4 * column, 4, ...down), ...ahead];
    ahead = PLACES.map((k) => glass.links[cell.horizontal + k]);
    const distances = [...PLACES.map((byte) => below.slice(8 * byte)), ahead].flatMap(distancesOf);
    const description = [...wholeCellCosts(glass, cell), ...linksIn, ...down, ...ahead, ...distances];
    new Float64Array(buffer, kernels.cellAddress()).set(description);
    steps.push({ cell, column, linksIn, before: frontier() });

    kernels.begin(count);
    yield* sliced(count, (from, to) => (kernels.group(from, to, column), 0));
    count = yield* sliced(kernels.slotCount(), (from, to) => kernels.extend(from, to, column));
    spent += count;
    if (count < 0 || spent > budget.inAll) return undefined;
    kernels.rank();
    for (const free of windowsAt(column, width)) {
      kernels.begin(count);
      count = yield* sliced(count, (from, to) => kernels.prune(from, to, free));
    }
    yield seconds / (rows.length * width);
  }
  return yield* traceBack(steps, frontier(), glass.fields.length);
}
