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

/** Each statistic over the instances. One is a lower bound if raising a bounded observation could raise it. */
export function* describe(
  observations: readonly Observation[],
  resampling: Resampling,
): Sliced<Record<Statistic, BoundedResampled>> {
  const ordered = observations.toSorted((a, b) => a.value - b.value || Number(a.bound) - Number(b.bound));
  const sorted = Float64Array.from(ordered, ({ value }) => value);
  const { relativeError } = ordered[0];
  const results =
    ordered.length === 1 && relativeError !== undefined
      ? STATISTICS.map(() => scattered(sorted[0], relativeError, resampling))
      : yield* bootstrap(sorted.length, resampling, (weights) => meanAndQuantiles(sorted, weights));
  const firstBound = ordered.findIndex(({ bound }) => bound);
  const entries = STATISTICS.map((name, k) => {
    const lastRankUsed = k === 0 ? Infinity : Math.ceil(LEVELS[k - 1] * (sorted.length - 1));
    return [
      name,
      { ...results[k], bound: firstBound >= 0 && firstBound <= lastRankUsed ? 'lower' : undefined },
    ];
  });
  return Object.fromEntries(entries);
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
  const [above, below] = [0, 1].map((side) => Float64Array.from(pairs, (pair) => pair[side].value));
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
