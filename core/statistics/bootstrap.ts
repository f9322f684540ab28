import { Random } from '../random';
import type { Bound, Estimate } from './estimate';
import { upperTail, Z_95 } from './normal';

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

/** One positive measurement has nothing to resample: its own relative error spreads it instead. */
export function scattered(value: number, relativeError: number, { resamples, seed }: Resampling): Resampled {
  const random = new Random(seed);
  const draw = (): number => value * Math.exp(relativeError * random.gaussian());
  return { value, count: Infinity, replicates: Float64Array.from({ length: resamples }, draw) };
}

/**
 * The share of replicates to leave in each tail. Plain percentiles are too narrow on few items, as a
 * normal interval is beside Student's, so they are widened by the same factor (the expanded percentile).
 */
function tailShare(count: number): number {
  if (count === Infinity) return 0.025;
  const [z, freedom] = [Z_95, count - 1];
  const student = z + (z ** 3 + z) / (4 * freedom) + (5 * z ** 5 + 16 * z ** 3 + 3 * z) / (96 * freedom ** 2);
  return upperTail(student * Math.sqrt(count / freedom));
}

export function estimateOf({ value, replicates, count }: Resampled, bound?: Bound): Estimate {
  const sorted = replicates.filter(Number.isFinite).sort();
  const flag = bound && { bound };
  if (sorted.length === 0) return { value, low: null, high: null, ...flag };
  const skip = Math.floor(tailShare(count) * sorted.length);
  const [low, high] = [sorted[skip], sorted[sorted.length - 1 - skip]];
  return { value, low: Math.min(low, value), high: Math.max(high, value), ...flag };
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
