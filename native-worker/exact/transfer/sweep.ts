import { compileKernels } from '../../kernels/compile';
import binary from '../transfer.wasm?inline';
import type { TimedWork } from '../work';
import { encodeRow, linksBelow, type SweptCell, type Glass } from './cells';

/** The bytes of an entry: an integer that wraps round or, at 8, a double. */
export type EntryBytes = 1 | 2 | 4 | 8;

interface Kernels {
  readonly memory: WebAssembly.Memory;
  cross(
    lane: EntryBytes,
    table: number,
    end: number,
    fromBit: number,
    toBit: number,
    strengths: number,
  ): void;
  crossMirror(lane: EntryBytes, table: number, end: number, strength: number): void;
  tabulateLeft(lane: EntryBytes, left: number, cells: number, leftCells: number): void;
  addRow(lane: EntryBytes, table: number, end: number, state: number, ...row: readonly number[]): void;
  fold(lane: EntryBytes, table: number, end: number): void;
}

/** Two tiles of 256 KiB, the most that is worked on at a time, stay in a second-level cache. */
export const TILE_BITS = 18;
/** So that a pass over the high spins copies 4 KiB or more at a time. */
const MOST_SPINS_IN_PASS = 7;
/** The table lies outside the kernels' memory, which ends at 4 GiB, in buffers that any engine allows. */
const SHARD_BYTES = 2 ** 28;

// The kernels' memory. BLOCK is aligned to its own greatest size.
const STRENGTHS = 2 ** 12;
const CELLS = 2 ** 13;
const LEFT = 2 ** 14;
const BLOCK = 2 ** (TILE_BITS + 1);
const PAGES = (2 * BLOCK) / 2 ** 16;
const MOST_LEFT_CELLS = 3;

/** How a table over the vertical spins of a row is stored. Bits are those of a byte's address. */
export interface TableLayout {
  readonly lane: EntryBytes;
  /** Whether only the half with the last spin in state 0 is kept. */
  readonly halved: boolean;
  readonly bits: number;
  readonly tileBits: number;
}

export function layoutOf(width: number, lane: EntryBytes, symmetric: boolean, tileBits: number): TableLayout {
  const bits = 4 * width + Math.log2(lane);
  const halved = symmetric && bits >= tileBits + 2;
  return { lane, halved, bits: bits - Number(halved), tileBits: Math.min(bits, tileBits) };
}

/** Measured with C7 and C8 on an AMD EPYC. */
const SECONDS_PER_BYTE = 1.4e-9;

export function sweepSeconds({ bits }: TableLayout, rows: number): number {
  return SECONDS_PER_BYTE * 2 ** bits * rows;
}

const LANE_ARRAYS = { 1: Int8Array, 2: Int16Array, 4: Int32Array, 8: Float64Array };

/** Where the least entry is. Entries one bit apart differ by little, which undoes the wrapping. */
function leastIndex(bytes: Uint8Array<ArrayBuffer>, lane: EntryBytes): number {
  const entries = new LANE_ARRAYS[lane](bytes.buffer, bytes.byteOffset, bytes.length / lane);
  const costs = Float64Array.from(entries);
  const shift = 32 - 8 * lane;
  let least = 0;
  for (let i = 1; i < costs.length; i++) {
    const near = i & (i - 1);
    if (lane < 8) costs[i] = costs[near] + (((entries[i] - entries[near]) << shift) >> shift);
    if (costs[i] < costs[least]) least = i;
  }
  return least;
}

/** Sweeps rows of cells in place in one table, which every later and smaller sweep reuses. */
export class Sweeper {
  private readonly kernels = new WebAssembly.Instance(compileKernels(binary)).exports as unknown as Kernels;
  private readonly shards: Uint8Array<ArrayBuffer>[] = [];
  private readonly bytes: Uint8Array<ArrayBuffer>;
  private readonly doubles: Float64Array;

  constructor(private readonly tableBytes: number) {
    const { memory } = this.kernels;
    memory.grow(PAGES);
    this.bytes = new Uint8Array(memory.buffer);
    this.doubles = new Float64Array(memory.buffer);
  }

  /** The states of the last row's vertical spins in a ground state of the rows, one bit each. */
  *bestLastRow(glass: Glass, rows: readonly SweptCell[][], layout: TableLayout): TimedWork<number> {
    const { lane, bits, tileBits } = layout;
    const passes = Math.ceil((bits - tileBits) / Math.min(MOST_SPINS_IN_PASS, tileBits - 3));
    const passBit = (pass: number): number => tileBits + Math.floor((pass * (bits - tileBits)) / passes);
    const minima = new Uint8Array(16 * 2 ** (bits - tileBits));
    // The pass over the tiles does about half of a row's work, and the others share the rest.
    const share = sweepSeconds(layout, 1) / 2;
    for (let r = 0; r < rows.length; r++) {
      const links = r > 0 ? linksBelow(glass, rows[r - 1]) : undefined;
      for (let pass = 0; pass < passes && links; pass++) {
        this.doubles.set(links, STRENGTHS / 8);
        yield* this.crossHighSpins(layout, passBit(pass), passBit(pass + 1), share / passes);
      }
      this.doubles.set(encodeRow(glass, rows[r]), CELLS / 8);
      const seconds = links && passes > 0 ? share : 2 * share;
      yield* this.enterRow(
        layout,
        rows[r].length,
        links,
        r + 1 === rows.length ? minima : undefined,
        seconds,
      );
    }
    const tileBytes = 2 ** tileBits;
    const tile = Math.floor((leastIndex(minima, lane) * lane) / 16);
    return (tile * tileBytes) / lane + leastIndex(this.stored(tile * tileBytes, tileBytes), lane);
  }

  private stored(address: number, length: number): Uint8Array<ArrayBuffer> {
    const index = Math.floor(address / SHARD_BYTES);
    const shard = (this.shards[index] ??= new Uint8Array(Math.min(SHARD_BYTES, this.tableBytes)));
    const start = address - index * SHARD_BYTES;
    return shard.subarray(start, start + length);
  }

  /** Brings equal chunks of the table together at BLOCK, lets `change` work there, and puts them back. */
  private edit(addresses: readonly number[], length: number, fresh: boolean, change: () => void): void {
    const chunks = addresses.map((address) => this.stored(address, length));
    if (fresh) this.bytes.fill(0, BLOCK, BLOCK + chunks.length * length);
    else chunks.forEach((chunk, i) => this.bytes.set(chunk, BLOCK + i * length));
    change();
    chunks.forEach((chunk, i) =>
      chunk.set(this.bytes.subarray(BLOCK + i * length, BLOCK + (i + 1) * length)),
    );
  }

  private *crossHighSpins(
    layout: TableLayout,
    fromBit: number,
    toBit: number,
    seconds: number,
  ): TimedWork<void> {
    const { lane, bits, tileBits } = layout;
    const blockBits = tileBits + 1;
    const chunkBits = blockBits - (toBit - fromBit);
    const [chunkBytes, stride, end] = [2 ** chunkBits, 2 ** fromBit, BLOCK + 2 ** blockBits];
    const strengths = STRENGTHS + 8 * (fromBit - Math.log2(lane));
    const offsets = Array.from({ length: 2 ** (toBit - fromBit) }, (_, i) => i * stride);
    const cross = (): void => this.kernels.cross(lane, BLOCK, end, chunkBits, blockBits, strengths);
    for (let high = 0; high < 2 ** bits; high += 2 ** toBit) {
      for (let low = high; low < high + stride; low += chunkBytes) {
        const addresses = offsets.map((offset) => low + offset);
        this.edit(addresses, chunkBytes, false, cross);
        yield seconds * 2 ** (blockBits - bits);
      }
    }
  }

  /** Tile by tile, carries the remaining spins into a row and adds its cost. */
  private *enterRow(
    { lane, halved, bits, tileBits }: TableLayout,
    width: number,
    links: readonly number[] | undefined,
    minima: Uint8Array | undefined,
    seconds: number,
  ): TimedWork<void> {
    const { kernels } = this;
    const laneBits = Math.log2(lane);
    const leftCells = Math.min(MOST_LEFT_CELLS, (tileBits - laneBits) >> 2);
    const [tileBytes, tiles] = [2 ** tileBits, 2 ** (bits - tileBits)];
    const visits = halved ? tiles / 2 : tiles;
    kernels.tabulateLeft(lane, LEFT, CELLS, leftCells);
    if (links) this.doubles.set(links, STRENGTHS / 8);
    for (let first = 0; first < visits; first++) {
      const group = halved ? [first, tiles - 1 - first] : [first];
      const addresses = group.map((tile) => tile * tileBytes);
      this.edit(addresses, tileBytes, !links, () => {
        if (links && halved) kernels.crossMirror(lane, BLOCK, BLOCK + 2 * tileBytes, links[4 * width - 1]);
        addresses.forEach((address, i) => {
          const [start, end] = [BLOCK + i * tileBytes, BLOCK + (i + 1) * tileBytes];
          if (links) kernels.cross(lane, start, end, laneBits, tileBits, STRENGTHS);
          kernels.addRow(lane, start, end, address / lane, LEFT, CELLS, leftCells, width);
        });
      });
      for (let i = 0; i < group.length && minima; i++) {
        const start = BLOCK + i * tileBytes;
        kernels.fold(lane, start, start + tileBytes);
        minima.set(this.bytes.subarray(start, start + 16), 16 * group[i]);
      }
      yield seconds / visits;
    }
  }
}
