// Statistics over instances. Times of spin glasses are heavy-tailed: a mean rests on the few hardest instances,
// and a sample mostly lacks the hardest of all. The plain bootstrap cannot know of those, and its "95%" intervals
// then hold the truth 60 to 85 times in 100. calibration.test.ts measures the ones here.
import { Random } from '../random';
import type { Resampling, Sliced } from './bootstrap';
import { asBound, boundOfRatio, type Estimate } from './estimate';
import { binomialBelow, gammaEnd, solveIncreasing, student95, TAIL } from './tails';

/** What one instance gave. */
export interface Observation {
  readonly value: number;
  /** It is censored: the true value is at least this one. */
  readonly bound: boolean;
  /** Its own 95% interval, where a trial can tell. */
  readonly interval?: readonly [low: number, high: number];
  /** It rests on fewer hits than the others, so that their scatter does not show its uncertainty. */
  readonly cutShort?: boolean;
}

const STATISTICS = ['mean', 'q10', 'q25', 'median', 'q75', 'q90'] as const;
export type Statistic = (typeof STATISTICS)[number];

const LEVELS = { q10: 0.1, q25: 0.25, median: 0.5, q75: 0.75, q90: 0.9 } as const;

type Ends = readonly [low: number, high: number];

const total = (values: ArrayLike<number>): number => Float64Array.from(values).reduce((sum, x) => sum + x, 0);
const valuesOf = (observations: readonly Observation[]): Float64Array =>
  Float64Array.from(observations, ({ value }) => value);

/** A little under TAIL, so that the noise of a finite number of draws cannot take a test over its 5%. */
const DRAWN_TAIL = 0.02;

/**
 * Quantiles of sum(above) / sum(below) over random halves of the instances (Hartigan's typical values). This
 * inverts the test that swaps each pair at random, so between a method and its copy it is exact for any tail.
 * `unseen` draws one more instance, which joins half of the halves and can only raise the upper end.
 */
function* halfSampleEnds(
  above: Float64Array,
  below: Float64Array,
  { resamples, seed }: Resampling,
  unseen?: (chance: number) => number,
): Sliced<Ends> {
  const random = new Random(seed);
  const ratios = above.map((value, i) => value / below[i]).sort();
  const [lows, highs] = [new Float64Array(resamples), new Float64Array(resamples)];
  for (let draw = 0; draw < resamples; draw++) {
    let top = 0;
    let bottom = 0;
    for (let i = 0, bits = 0; i < above.length; i++, bits >>>= 1) {
      if (i % 32 === 0) bits = random.uint32();
      top += (bits & 1) * above[i];
      bottom += (bits & 1) * below[i];
    }
    // The empty half stands for the data as they are, which count against both ends.
    lows[draw] = bottom > 0 ? top / bottom : ratios[0];
    highs[draw] = bottom > 0 ? top / bottom : ratios[ratios.length - 1];
    if (unseen && draw % 2 === 0) highs[draw] = (top + unseen((draw + 1) / (resamples + 1))) / (bottom + 1);
    if (draw % 64 === 0) yield;
  }
  const skip = Math.floor(DRAWN_TAIL * resamples);
  return [lows.sort()[skip], highs.sort()[resamples - 1 - skip]];
}

/**
 * An instance harder than any of `sorted`, which is exceeded with a given chance. The tail is continued as a
 * power law, with the exponent that Hill's estimator finds in the sqrt(n) largest values.
 */
function unseenInstance(sorted: Float64Array): (chance: number) => number {
  const top = sorted.subarray(Math.max(0, sorted.length - 1 - Math.ceil(Math.sqrt(sorted.length))));
  const largest = top[top.length - 1];
  if (top[0] <= 0) return (chance) => largest - (largest - top[0]) * Math.log(chance);
  const exponent = total(top.map((value) => Math.log(value / top[0]))) / (top.length - 1);
  if (sorted.length >= LEAST_INSTANCES) return (chance) => largest * chance ** -exponent;
  // So few values leave the exponent itself in doubt, and the tail is averaged over what it could be.
  const gaps = top.length - 1;
  return (chance) => largest * antilog(exponent * gaps * (chance ** (-1 / gaps) - 1));
}

function studentEnds(values: Float64Array): Ends {
  const mean = total(values) / values.length;
  const variance = total(values.map((value) => (value - mean) ** 2)) / (values.length - 1);
  const reach = student95(values.length - 1) * Math.sqrt(variance / values.length);
  return [mean - reach, mean + reach];
}

/** Keeps the ends of an interval from two or three instances finite. */
const antilog = (log: number): number => Math.exp(Math.max(-200, Math.min(200, log)));

/** With more instances the data show their own tail, and no model of it is needed. */
const MOST_FOR_MODEL = 100;
/** Five values all lie on one side of their median one time in sixteen, so a 95% interval takes six. */
export const LEAST_INSTANCES = 6;

/**
 * The ratio of means if the times are lognormal: the log of each mean is the mean of the logs plus half their
 * variance. It allows for a ratio that grows with hardness, beyond the instances that were seen.
 */
function lognormalEnds(above: Float64Array, below: Float64Array): Ends {
  const count = above.length;
  const [a, b] = [above, below].map((values) => {
    const logs = values.map(Math.log);
    const mean = total(logs) / count;
    return { logs, halves: logs.map((log) => ((log - mean) ** 2 * count) / (2 * (count - 1))) };
  });
  const [low, high] = studentEnds(a.logs.map((log, i) => log + a.halves[i] - b.logs[i] - b.halves[i]));
  // A variance from few values is more often far too small than far too large, and so is a difference of two.
  const shape = (count - 1) / 2;
  const unseen = ((total(a.halves) - total(b.halves)) / count) * (shape / gammaEnd(shape, -1) - 1);
  const [centre, reach] = [(low + high) / 2, (high - low) / 2];
  return [
    antilog(centre - Math.hypot(reach, Math.min(0, unseen))),
    antilog(centre + Math.hypot(reach, Math.max(0, unseen))),
  ];
}

/**
 * A trial with few hits has an error of its own. It moves the log of a sum by its share of that sum (or by 1 / n in
 * a geometric mean, `evenly`), and such errors add in quadrature. This is their reach downwards, and upwards.
 */
function ownReach(observations: readonly Observation[], cutShort: boolean, evenly: boolean): Ends {
  const whole = total(valuesOf(observations));
  let [down, up] = [0, 0];
  for (const { value, interval, cutShort: isCut = false } of observations) {
    if (!interval || isCut !== cutShort) continue;
    const share = evenly ? 1 / observations.length : value / whole;
    const [under, over] = [Math.log(value / interval[0]), Math.log(interval[1] / value)];
    down += (share * (cutShort ? under : (under + over) / 2)) ** 2;
    up += (share * (cutShort ? over : (under + over) / 2)) ** 2;
  }
  return [Math.sqrt(down), Math.sqrt(up)];
}

/**
 * The widest of some intervals, with the uncertainty of the hits carried in. The scatter between instances
 * already holds that of the complete trials, which is only a floor. That of the trials cut short is added.
 */
function widest(
  value: number,
  intervals: readonly Ends[],
  [above, below = []]: readonly (readonly Observation[])[],
  evenly = false,
): Estimate {
  const low = Math.min(value, ...intervals.map((ends) => ends[0]));
  const high = Math.max(value, ...intervals.map((ends) => ends[1]));
  if (!above.some(({ interval }) => interval) && !below.some(({ interval }) => interval))
    return { value, low, high };
  const [cut, complete] = [true, false].map((cutShort) => {
    const [top, bottom] = [above, below].map((side) => ownReach(side, cutShort, evenly));
    return [Math.hypot(top[0], bottom[1]), Math.hypot(top[1], bottom[0])];
  });
  const [down, up] = [value / low, high / value].map((factor, side) =>
    Math.hypot(Math.max(Math.log(factor), complete[side]), cut[side]),
  );
  return { value, low: value * antilog(-down), high: value * antilog(up) };
}

function ownEstimate({ value, bound, interval }: Observation): Estimate {
  const [low = null, high = null] = interval ?? [];
  return asBound({ value, low, high }, bound ? 'lower' : undefined);
}

function* meanOf(
  observations: readonly Observation[],
  sorted: Float64Array,
  resampling: Resampling,
): Sliced<Estimate> {
  const ones = sorted.map(() => 1);
  const intervals = [yield* halfSampleEnds(sorted, ones, resampling, unseenInstance(sorted))];
  if (sorted.length < LEAST_INSTANCES && sorted[0] > 0) {
    const [low, high] = studentEnds(sorted.map(Math.log));
    intervals.push([antilog(low), antilog(high)]);
  }
  const mean = widest(total(sorted) / sorted.length, intervals, [observations]);
  return asBound(mean, observations.some(({ bound }) => bound) ? 'lower' : undefined);
}

/** The number of `count` values below the true quantile at `level` is binomial. This is its 2.5% point. */
function surelyBelow(count: number, level: number): number {
  let rank = Math.max(0, Math.floor(count * level - 2 * Math.sqrt(count * level * (1 - level))) - 3);
  while (binomialBelow(rank, count, level) < TAIL) rank++;
  return rank;
}

/** Interpolated as R and pandas do. Its interval runs between two of the values, and holds for any distribution. */
function quantileOf(sorted: Float64Array, level: number, sure: number): Estimate {
  const count = sorted.length;
  const position = level * (count - 1);
  const [under, over] = [sorted[Math.floor(position)], sorted[Math.ceil(position)]];
  const [first, last] = [surelyBelow(count, level) - 1, count - surelyBelow(count, 1 - level)];
  const estimate = {
    value: under + (position % 1) * (over - under),
    low: sorted[first] ?? null,
    high: last < sure ? sorted[last] : null,
  };
  return asBound(estimate, Math.ceil(position) >= sure ? 'lower' : undefined);
}

/** How many observations lie below the lowest bound, or level with it. All of them if there is no bound. */
function sureCount(observations: readonly Observation[]): number {
  const lowest = observations.reduce(
    (least, { value, bound }) => (bound && value < least ? value : least),
    Infinity,
  );
  return observations.filter(({ value, bound }) => !bound && value <= lowest).length;
}

/** Each statistic of one measure. It is a lower bound if raising a censored observation could raise it. */
export function* describe(
  observations: readonly Observation[],
  resampling: Resampling,
): Sliced<Record<Statistic, Estimate>> {
  const sorted = valuesOf(observations).sort();
  const sure = sureCount(observations);
  const alone = observations.length === 1 ? ownEstimate(observations[0]) : undefined;
  const mean = alone ?? (yield* meanOf(observations, sorted, resampling));
  const entries = STATISTICS.map((name) => [
    name,
    name === 'mean' ? mean : (alone ?? quantileOf(sorted, LEVELS[name], sure)),
  ]);
  return Object.fromEntries(entries);
}

/** The share of successes, with the exact interval of Clopper and Pearson. */
export function shareOf(successes: number, count: number): Estimate {
  const most = (seen: number): number =>
    seen === count ? 1 : solveIncreasing((chance) => -binomialBelow(seen, count, chance), -TAIL, 0, 1);
  return { value: successes / count, low: 1 - most(count - successes), high: most(successes) };
}

export interface PairedRatios {
  /** The paper's figure: the ratio of the totals, which the hard instances dominate. */
  readonly ofMeans: Estimate;
  /** The geometric mean of the instances' own ratios. */
  readonly typical: Estimate;
}

/** Compares two methods on the same instances, which are resampled together so that common hardness cancels. */
export function* pairedRatios(
  pairs: readonly (readonly [numerator: Observation, denominator: Observation])[],
  resampling: Resampling,
): Sliced<PairedRatios> {
  const sides = [0, 1].map((side) => pairs.map((pair) => pair[side]));
  const [above, below] = sides.map(valuesOf);
  const bound = boundOfRatio(
    pairs.some(([a]) => a.bound),
    pairs.some(([, b]) => b.bound),
  );
  const ratio = total(above) / total(below);
  if (pairs.length === 1) {
    const knowsErrors = pairs[0].every((each) => each.interval ?? each.bound);
    const only = knowsErrors ? widest(ratio, [], sides) : { value: ratio, low: null, high: null };
    return { ofMeans: asBound(only, bound), typical: asBound(only, bound) };
  }
  const intervals = [yield* halfSampleEnds(above, below, resampling)];
  if (pairs.length <= MOST_FOR_MODEL) intervals.push(lognormalEnds(above, below));
  const logs = above.map((value, i) => Math.log(value / below[i]));
  const [low, high] = studentEnds(logs);
  const typical = widest(Math.exp(total(logs) / logs.length), [[antilog(low), antilog(high)]], sides, true);
  return { ofMeans: asBound(widest(ratio, intervals, sides), bound), typical: asBound(typical, bound) };
}
