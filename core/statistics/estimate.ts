import { significant } from '../digits';
import { Z_95 } from './normal';

/**
 * What trials that ran out of budget do to a figure: the truth is at least the value (`lower`), at most
 * the value (`upper`), or could lie on either side (`unknown`).
 */
export type Bound = 'lower' | 'upper' | 'unknown';

/** A figure with its 95% interval. An end is null where the data give none. Never NaN or infinite. */
export interface Estimate {
  readonly value: number;
  readonly low: number | null;
  readonly high: number | null;
  readonly bound?: Bound;
}

export function withStandardError(value: number, error: number | null): Estimate {
  if (error === null) return { value, low: null, high: null };
  return { value, low: value - Z_95 * error, high: value + Z_95 * error };
}

/**
 * What can be claimed of a figure that censored trials could move. A bound has sampling error too, so "at least"
 * holds only for the lower end of its interval, which becomes the value; and the other end says nothing.
 */
export function asBound(estimate: Estimate, bound?: Bound): Estimate {
  const { value, low, high } = estimate;
  if (bound === 'lower') return { value: low ?? value, low, high: null, bound };
  if (bound === 'upper') return { value: high ?? value, low: null, high, bound };
  return bound ? { value, low: null, high: null, bound } : estimate;
}

export function boundOfRatio(numeratorIsBound: boolean, denominatorIsBound: boolean): Bound | undefined {
  if (numeratorIsBound) return denominatorIsBound ? 'unknown' : 'lower';
  return denominatorIsBound ? 'upper' : undefined;
}

/** 1 / estimate, for a positive one. */
export function reciprocal({ value, low, high, bound }: Estimate): Estimate {
  const turned = bound && ({ lower: 'upper', upper: 'lower', unknown: 'unknown' } as const)[bound];
  return { value: 1 / value, low: high && 1 / high, high: low && 1 / low, ...(turned && { bound: turned }) };
}

const BOUND_SIGNS = { lower: '≥ ', upper: '≤ ', unknown: '? ' };

/** As in `4.2 (3.1 to 5.6)`, `4.2 (at most 5.6)` or `≥ 3.1`. */
export function estimateText(estimate: Estimate, format: (value: number) => string = significant): string {
  const { value, low, high, bound } = estimate;
  if (bound) return BOUND_SIGNS[bound] + format(value);
  if (low === null) return format(value) + (high === null ? '' : ` (at most ${format(high)})`);
  return `${format(value)} (${high === null ? `at least ${format(low)}` : `${format(low)} to ${format(high)}`})`;
}

/** Two figures, or three where the interval is narrow enough to earn them. */
export function digitsEarned({ value, low, high }: Estimate): number {
  return low !== null && high !== null && high - low < 0.2 * Math.abs(value) ? 3 : 2;
}

/** For a figure that is known far better than its size: to the place of the second figure of its interval. */
export function preciseText(estimate: Estimate): string {
  const width = (estimate.high ?? estimate.value) - (estimate.low ?? estimate.value);
  const decimals = Math.min(8, Math.max(0, 1 - Math.floor(Math.log10(width))));
  return estimateText(estimate, (value) => (width > 0 ? value.toFixed(decimals) : significant(value, 4)));
}
