import { Random } from '../random';
import type { Estimate } from './estimate';
import { upperTail } from './normal';
import { student95 } from './tails';

/** A computation that yields now and then, so that a worker can do it in slices. */
export type Sliced<Result> = Generator<void, Result, void>;

/** A statistic of the data, and of each resampling of them. */
export interface Resampled {
  readonly value: number;
  /** Empty if the data cannot be resampled. */
  readonly replicates: Float64Array;
  /** How many independent items lie behind it. */
  readonly count: number;
}

export interface Resampling {
  readonly resamples: number;
  readonly seed: number;
}

/** Resamples `count` items with replacement. `statistics` is given how often each was drawn. */
export function* bootstrap(
  count: number,
  { resamples, seed }: Resampling,
  statistics: (weights: Uint32Array) => ArrayLike<number>,
): Sliced<Resampled[]> {
  const weights = new Uint32Array(count).fill(1);
  const draws = count > 1 ? resamples : 0;
  const results = Array.from(statistics(weights), (value) => ({
    value,
    count,
    replicates: new Float64Array(draws),
  }));
  const random = new Random(seed);
  const scale = count / 2 ** 32;
  for (let draw = 0; draw < draws; draw++) {
    weights.fill(0);
    for (let i = 0; i < count; i++) weights[Math.floor(random.uint32() * scale)]++;
    const values = statistics(weights);
    for (let k = 0; k < results.length; k++) results[k].replicates[draw] = values[k];
    yield;
  }
  return results;
}

/**
 * The share of replicates to leave in each tail. Plain percentiles are too narrow on few items, as a
 * normal interval is beside Student's, so they are widened by the same factor (the expanded percentile).
 */
function tailShare(count: number): number {
  return upperTail(student95(count - 1) * Math.sqrt(count / (count - 1)));
}

/** An end is null if it falls among replicates that are infinite. */
export function estimateOf({ value, replicates, count }: Resampled): Estimate {
  const sorted = replicates.filter((replicate) => !Number.isNaN(replicate)).sort();
  const skip = Math.floor(tailShare(count) * sorted.length);
  const ends = [Math.min(sorted[skip], value), Math.max(sorted[sorted.length - 1 - skip], value)];
  const [low, high] = ends.map((end) => (Number.isFinite(end) ? end : null));
  return { value, low, high };
}

/** The weighted mean of each column. `rows` has one row an item; a NaN entry is a missing one. */
export function columnMeans(rows: readonly ArrayLike<number>[], weights: ArrayLike<number>): Float64Array {
  const sums = new Float64Array(rows[0].length);
  const totals = new Float64Array(sums.length);
  for (let i = 0; i < rows.length; i++) {
    const weight = weights[i];
    const row = rows[i];
    for (let k = 0; weight > 0 && k < sums.length; k++) {
      if (Number.isNaN(row[k])) continue;
      sums[k] += weight * row[k];
      totals[k] += weight;
    }
  }
  return sums.map((sum, k) => sum / totals[k]);
}

/** Means of more rows than this are resampled in this many blocks, which is as good and far quicker. */
const MOST_BLOCKS = 250;

/** Resamples whatever `derive` makes of the columns' means. A NaN entry is a missing one. */
export function resampleMeans(
  rows: readonly ArrayLike<number>[],
  resampling: Resampling,
  derive: (means: Float64Array) => ArrayLike<number> = (means) => means,
): Sliced<Resampled[]> {
  const count = Math.min(rows.length, MOST_BLOCKS);
  const width = rows[0].length;
  // Each block has its columns' sums, and then its number of rows. Only columns with gaps need counts of their own.
  const gapped = Array.from({ length: width }, (_, k) => k).filter((k) =>
    rows.some((row) => Number.isNaN(row[k])),
  );
  const countAt = new Int32Array(width).fill(width);
  gapped.forEach((k, i) => (countAt[k] = width + 1 + i));
  const blocks = Array.from({ length: count }, () => new Float64Array(width + 1 + gapped.length));
  for (const [i, row] of rows.entries()) {
    const block = blocks[i % count];
    for (let k = 0; k < width; k++) block[k] += row[k] || 0;
    block[width]++;
    for (const k of gapped) block[countAt[k]] += Number(!Number.isNaN(row[k]));
  }
  const [sums, means] = [new Float64Array(blocks[0].length), new Float64Array(width)];
  return bootstrap(count, resampling, (weights) => {
    sums.fill(0);
    for (let i = 0; i < count; i++) {
      const weight = weights[i];
      const block = blocks[i];
      if (weight > 0) for (let k = 0; k < sums.length; k++) sums[k] += weight * block[k];
    }
    for (let k = 0; k < width; k++) means[k] = sums[k] / sums[countAt[k]];
    return derive(means);
  });
}
