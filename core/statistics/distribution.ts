import { bootstrap, scattered, type Resampled, type Resampling, type Sliced } from './bootstrap';
import { boundOfRatio, type Bound } from './estimate';

/** What one instance gave. */
export interface Observation {
  readonly value: number;
  /** The trial ran out of budget: the true value is at least this one. */
  readonly bound: boolean;
  /** Its own standard error over its value. Used only where there is no other instance to resample. */
  readonly relativeError?: number;
}

export interface BoundedResampled extends Resampled {
  readonly bound?: Bound;
}

export const STATISTICS = ['mean', 'q10', 'q25', 'median', 'q75', 'q90'] as const;
export type Statistic = (typeof STATISTICS)[number];

/** The quantiles among the statistics, which follow the mean. */
const LEVELS = [0.1, 0.25, 0.5, 0.75, 0.9];

/** The mean and the quantiles, interpolated as R and pandas do, of sorted values taken `weights` times each. */
function meanAndQuantiles(sorted: Float64Array, weights: Uint32Array): number[] {
  const count = sorted.length;
  let sum = 0;
  for (let i = 0; i < count; i++) sum += weights[i] * sorted[i];
  let index = 0;
  let passed = 0;
  const quantiles = LEVELS.map((level) => {
    const position = level * (count - 1);
    const rank = Math.floor(position);
    while (passed + weights[index] <= rank) passed += weights[index++];
    if (position === rank || passed + weights[index] > rank + 1) return sorted[index];
    let next = index + 1;
    while (weights[next] === 0) next++;
    return sorted[index] + (position - rank) * (sorted[next] - sorted[index]);
  });
  return [sum / count, ...quantiles];
}

/** How many observations lie below the lowest bound, or level with it. All of them if there is no bound. */
function sureCount(observations: readonly Observation[]): number {
  let lowest = Infinity;
  for (const { value, bound } of observations) if (bound && value < lowest) lowest = value;
  let count = 0;
  for (const { value, bound } of observations) if (!bound && value <= lowest) count++;
  return count;
}

/**
 * Each statistic of each measure, over the same instances. One is a lower bound if raising a bounded
 * observation could raise it. The measures share their random draws, which are most of the cost.
 */
export function* describe(
  measures: readonly (readonly Observation[])[],
  resampling: Resampling,
): Sliced<Record<Statistic, BoundedResampled>[]> {
  const count = measures[0].length;
  const columns = measures.map((observations) =>
    new Float64Array(observations.map(({ value }) => value)).sort(),
  );
  const results = yield* bootstrap(count, resampling, (weights) =>
    columns.flatMap((sorted) => meanAndQuantiles(sorted, weights)),
  );
  return measures.map((observations, m) => {
    const [{ value, relativeError }] = observations;
    const alone = count === 1 && relativeError !== undefined && scattered(value, relativeError, resampling);
    const sure = sureCount(observations);
    const entries = STATISTICS.map((name, k) => {
      const lastRankUsed = Math.ceil((k === 0 ? 1 : LEVELS[k - 1]) * (count - 1));
      const result = alone || results[m * STATISTICS.length + k];
      return [name, { ...result, bound: lastRankUsed >= sure ? 'lower' : undefined }];
    });
    return Object.fromEntries(entries);
  });
}

export interface PairedRatios {
  /** The paper's figure: the ratio of the totals, which the hard instances dominate. */
  readonly ofMeans: BoundedResampled;
  /** The geometric mean of the instances' own ratios. */
  readonly typical: BoundedResampled;
}

/** Compares two methods on the same instances, resampled together so that their common hardness cancels. */
export function* pairedRatios(
  pairs: readonly (readonly [numerator: Observation, denominator: Observation])[],
  resampling: Resampling,
): Sliced<PairedRatios> {
  const [above, below] = [0, 1].map((side) => new Float64Array(pairs.map((pair) => pair[side].value)));
  const bound = boundOfRatio(
    pairs.some(([a]) => a.bound),
    pairs.some(([, b]) => b.bound),
  );
  const [{ relativeError: first }, { relativeError: second }] = pairs[0];
  if (pairs.length === 1 && first !== undefined && second !== undefined) {
    const only = { ...scattered(above[0] / below[0], Math.hypot(first, second), resampling), bound };
    return { ofMeans: only, typical: only };
  }
  const logs = above.map((value, i) => Math.log(value / below[i]));
  const [ofMeans, typical] = yield* bootstrap(pairs.length, resampling, (weights) => {
    let top = 0;
    let bottom = 0;
    let logSum = 0;
    for (let i = 0; i < logs.length; i++) {
      top += weights[i] * above[i];
      bottom += weights[i] * below[i];
      logSum += weights[i] * logs[i];
    }
    return [top / bottom, Math.exp(logSum / logs.length)];
  });
  return { ofMeans: { ...ofMeans, bound }, typical: { ...typical, bound } };
}
