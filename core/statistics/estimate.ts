import { significant } from '../digits';
import { Z_95 } from './normal';

/**
 * What trials that ran out of budget do to a figure: the truth is at least the value (`lower`), at most
 * the value (`upper`), or could lie on either side (`unknown`).
 */
export type Bound = 'lower' | 'upper' | 'unknown';

/** A figure with its 95% interval. The ends are null where the data give none. Never NaN or infinite. */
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

export function boundOfRatio(numeratorIsBound: boolean, denominatorIsBound: boolean): Bound | undefined {
  if (numeratorIsBound) return denominatorIsBound ? 'unknown' : 'lower';
  return denominatorIsBound ? 'upper' : undefined;
}

/** 1 / estimate, for a positive one. */
export function reciprocal({ value, low, high, bound }: Estimate): Estimate {
  const turned = bound && ({ lower: 'upper', upper: 'lower', unknown: 'unknown' } as const)[bound];
  return { value: 1 / value, low: high && 1 / high, high: low && 1 / low, bound: turned };
}

const BOUND_SIGNS = { lower: '≥ ', upper: '≤ ', unknown: '? ' };

/** As in `≥ 4.2 (3.1 to 5.6)`. */
export function estimateText(estimate: Estimate, format: (value: number) => string = significant): string {
  const { value, low, high, bound } = estimate;
  const interval = low === null || high === null ? '' : ` (${format(low)} to ${format(high)})`;
  return `${bound ? BOUND_SIGNS[bound] : ''}${format(value)}${interval}`;
}
