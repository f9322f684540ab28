const UNITS: readonly (readonly [pattern: RegExp, seconds: number])[] = [
  [/^(s|secs?|seconds?)$/, 1],
  [/^(m|mins?|minutes?)$/, 60],
  [/^(h|hrs?|hours?)$/, 3600],
  [/^(d|days?)$/, 86_400],
];

export const DURATION_RULE = 'a time such as "8 hours", "90 min" or "1h 30m", or a number of seconds';

/** The seconds in `8 hours`, `1h 30m` or a bare number of seconds. NaN unless it is a time above 0. */
export function parseDuration(given: string | number): number {
  const text = String(given).trim().toLowerCase();
  const term = /(\d+\.?\d*|\.\d+)\s*([a-z]+)\s*/g;
  let seconds = text.replace(term, '') === '' ? 0 : Number(text);
  for (const [, amount, unit] of seconds === 0 ? text.matchAll(term) : []) {
    seconds += Number(amount) * (UNITS.find(([pattern]) => pattern.test(unit))?.[1] ?? NaN);
  }
  return seconds > 0 && seconds < Infinity ? seconds : NaN;
}
