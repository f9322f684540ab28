// The model: independent runs each take a random time to reach an energy, and the time to solution is the mean
// of that time. If a run is memoryless its time is exponential, and the sum of h of them is gamma of shape h.
// Runs that spread more or less than that act as h / c^2 exponential ones, where c is their relative spread.
import type { Observation } from './distribution';
import { gammaEnd } from './tails';

export interface HitCount {
  readonly hits: number;
  /** Spent on those hits, and on a run that was cut short. */
  readonly seconds: number;
  /** False if a budget ended the count, so that the number of hits is what chance decided, and not the time. */
  readonly complete: boolean;
  /** The variance of the finished runs' lengths over their squared mean. 1 if it is not known. */
  readonly spread?: number;
}

/** A few runs can be alike by chance, so a narrow spread is averaged with this many exponential runs' worth. */
const PRIOR_RUNS = 30;
/** A time too short for the clock still has a logarithm. */
export const LEAST_SECONDS = 1e-9;

/** The `spread` of `hits` runs, from the sum of their lengths and the sum of the squares. */
export function spreadOf(hits: number, sum: number, squares: number): number {
  if (hits < 2) return 1;
  const measured = Math.max(0, (squares * hits * hits) / (sum * sum) - hits) / (hits - 1);
  if (measured < 1) return (measured * (hits - 1) + PRIOR_RUNS) / (hits - 1 + PRIOR_RUNS);
  // A wide spread comes from rare long runs, of which a sample has more often too few than too many.
  return 1 + (measured - 1) * (1 + 6 / Math.sqrt(hits));
}

/**
 * The time to solution with its 95% interval. Ten hits in 10 s give 1 s (0.59 to 2.1).
 * A count that was cut short is a Poisson count, whose lower end allows for the hit that was about to come.
 * Only a count of 0 is censored. It gives that lower end alone: 10 s without a hit give at least 2.7 s.
 */
export function hitObservation({ hits, seconds, complete, spread = 1 }: HitCount): Observation {
  const time = Math.max(LEAST_SECONDS, seconds) / spread;
  const low = time / gammaEnd((complete ? hits : hits + 1) / spread, 1);
  if (hits === 0) return { value: low, bound: true };
  const high = time / gammaEnd(hits / spread, -1);
  return { value: (time * spread) / hits, bound: false, interval: [low, high], cutShort: !complete };
}
