import { compileKernels } from '../../kernels/compile';
import binary from '../elimination.wasm?inline';
import type { Factor, Model } from '../model';
import type { TimedWork } from '../work';
import { readsOf, stridesOf, type TableBucket, type BucketTree } from './buckets';
import { planeBytes } from './schedule';

/** What the planes of a table hold: see assembly/elimination.entry.ts. Times are from C5 and C6 on an AMD EPYC. */
export const MODES = {
  least: { code: 0, planes: 1, secondsPerRead: 0.8e-9 },
  count: { code: 1, planes: 2, secondsPerRead: 1.3e-9 },
  weigh: { code: 2, planes: 2, secondsPerRead: 2.2e-9 },
  mean: { code: 3, planes: 3, secondsPerRead: 3e-9 },
} as const;
export type Mode = (typeof MODES)[keyof typeof MODES];

interface Kernels {
  readonly memory: WebAssembly.Memory;
  heapStart(): number;
  prepare(step: number): void;
  fillBlocks(step: number, from: number, to: number, beta: number, tolerance: number): void;
  mirror(plane: number, entries: number, from: number, to: number): void;
}

/** A factor or a child's table. `start` and `plane` count doubles, and a factor's `plane` is 0. */
export interface Input {
  readonly start: number;
  readonly plane: number;
  readonly strides: ReadonlyMap<number, number>;
}

const MOST_BLOCK = 1024;
const READS_PER_SLICE = 2 ** 21;
const SECONDS_PER_BUCKET = 2e-5;
const STEP_WORDS = 10;
const INPUT_WORDS = 6;
const PAGE = 2 ** 16;
/** The module's own data, rounded up. */
const MODULE_BYTES = 2 ** 18;

/** Only half of such a table is computed: the other half is its mirror image. */
function isMirrored(model: Model, bucket: TableBucket): boolean {
  return model.symmetric && bucket.entries >= 2 * MOST_BLOCK;
}

export function fillSeconds(model: Model, bucket: TableBucket, mode: Mode): number {
  return SECONDS_PER_BUCKET + mode.secondsPerRead * readsOf(bucket) * (isMirrored(model, bucket) ? 0.55 : 1);
}

function stepBytes({ scope, factors, children, entries }: TableBucket): number {
  const inputWords = INPUT_WORDS + scope.length + Math.min(entries, MOST_BLOCK) + 1;
  return 4 * (STEP_WORDS + scope.length + (factors.length + children.length) * inputWords);
}

/** The memory below the tables: the module's, the factors' and a step's. */
export function fixedBytes(model: Model, tree: BucketTree): number {
  const factors = model.factors.reduce((sum, { values }) => sum + 8 * values.length, 0);
  const step = tree.buckets.reduce((most, bucket) => Math.max(most, stepBytes(bucket)), 0);
  return PAGE * Math.ceil((MODULE_BYTES + factors + step) / PAGE);
}

/** The tables of a bucket tree, in the kernels' memory. */
export class Tables {
  readonly doubles: Float64Array;
  private readonly kernels = new WebAssembly.Instance(compileKernels(binary)).exports as unknown as Kernels;
  private readonly words: Uint32Array;
  private readonly factorStarts = new Map<Factor, number>();
  private readonly tableStarts: number[] = [];
  private readonly step: number;
  private readonly arena: number;

  constructor(
    private readonly model: Model,
    private readonly tree: BucketTree,
    arenaBytes: number,
  ) {
    const { memory } = this.kernels;
    this.arena = fixedBytes(model, tree);
    memory.grow(Math.ceil((this.arena + arenaBytes - memory.buffer.byteLength) / PAGE));
    this.doubles = new Float64Array(memory.buffer);
    this.words = new Uint32Array(memory.buffer);
    let start = Math.ceil(this.kernels.heapStart() / 8);
    for (const factor of model.factors) {
      this.factorStarts.set(factor, start);
      this.doubles.set(factor.values, start);
      start += factor.values.length;
    }
    this.step = 8 * start;
  }

  inputsOf({ factors, children }: TableBucket): Input[] {
    const { sizes } = this.model;
    return [
      ...factors.map((factor) => ({
        start: this.factorStarts.get(factor) as number,
        plane: 0,
        strides: stridesOf(sizes, factor.scope),
      })),
      ...children.map((child) => ({
        start: this.tableStarts[child],
        plane: planeBytes(this.tree.buckets[child].entries) / 8,
        strides: stridesOf(sizes, this.tree.buckets[child].scope),
      })),
    ];
  }

  /** The root's one entry, plane by plane. */
  total(mode: Mode): number[] {
    const start = this.tableStarts[this.tree.buckets.length - 1];
    return Array.from(
      { length: mode.planes },
      (_, plane) => this.doubles[start + (plane * planeBytes(1)) / 8],
    );
  }

  *fill(index: number, address: number, mode: Mode, beta: number): TimedWork<void> {
    const { model, kernels } = this;
    const bucket = this.tree.buckets[index];
    const output = this.arena + address;
    this.tableStarts[index] = output / 8;
    const block = this.writeStep(bucket, output, mode);
    kernels.prepare(this.step);
    const mirrored = isMirrored(model, bucket);
    const blocks = bucket.entries / block / (mirrored ? 2 : 1);
    const slice = Math.ceil((READS_PER_SLICE * bucket.entries) / (block * readsOf(bucket)));
    const secondsPerBlock = fillSeconds(model, bucket, mode) / blocks;
    for (let from = 0; from < blocks; from += slice) {
      const to = Math.min(blocks, from + slice);
      kernels.fillBlocks(this.step, from, to, beta, model.tolerance);
      for (let plane = 0; plane < mode.planes && mirrored; plane++) {
        kernels.mirror(output + plane * planeBytes(bucket.entries), bucket.entries, from * block, to * block);
      }
      yield secondsPerBlock * (to - from);
    }
  }

  /** Writes the kernels' Step and its Inputs, and returns the number of entries in a block. */
  private writeStep(bucket: TableBucket, output: number, mode: Mode): number {
    const { scope, variable, states, entries } = bucket;
    const sizes = scope.map((v) => this.model.sizes[v]);
    let [innerAxes, block] = [0, 1];
    while (innerAxes < sizes.length && block * sizes[innerAxes] <= MOST_BLOCK) block *= sizes[innerAxes++];
    const inputs = this.inputsOf(bucket);
    let free = this.step + 4 * STEP_WORDS;
    const reserve = (words: number): number => (free += 4 * words) - 4 * words;
    const write = (words: readonly number[]): number => {
      this.words.set(words, free / 4);
      return reserve(words.length);
    };
    const records = inputs.flatMap(({ start, plane, strides }) => {
      const byAxis = scope.map((v) => 8 * (strides.get(v) ?? 0));
      const offsets = byAxis.slice(0, innerAxes).some((stride) => stride > 0) ? reserve(block + 1) : 0;
      return [8 * start, 8 * plane, 8 * (strides.get(variable) ?? 0), write(byAxis), offsets, 0];
    });
    const head = [
      mode.code,
      states,
      sizes.length,
      innerAxes,
      block,
      inputs.length,
      output,
      planeBytes(entries),
    ];
    this.words.set([...head, write(sizes), write(records)], this.step / 4);
    return block;
  }
}
