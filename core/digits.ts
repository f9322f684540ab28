/** A measured quantity, to `digits` significant figures. */
export function significant(value: number, digits = 3): string {
  return String(Number(value.toPrecision(digits)));
}

/** A ratio, with further figures if it would else be rounded to 1, which means that there is no difference. */
export function significantRatio(ratio: number, digits = 3): string {
  while (digits < 6 && significant(ratio, digits) === '1') digits++;
  return significant(ratio, digits);
}

/** An energy in full, without the last digits that are only rounding error. */
export function energyText(energy: number): string {
  return significant(energy, 14);
}

/** `value ± error`, with two significant figures of the error and the value to the same place. */
export function withError(value: number, error: number): string {
  if (!Number.isFinite(error)) return `${significant(value, 6)} ± unknown`;
  if (error === 0) return `${energyText(value)} ± 0`;
  const decimals = Math.min(12, Math.max(0, 1 - Math.floor(Math.log10(error))));
  return `${value.toFixed(decimals)} ± ${error.toFixed(decimals)}`;
}

/** The units in which times are written. */
export const SECONDS_IN: Readonly<Record<string, number>> = {
  ns: 1e-9,
  µs: 1e-6,
  ms: 1e-3,
  s: 1,
  min: 60,
  h: 3600,
  days: 86_400,
};

/** Each unit is used below so many seconds, and hours beyond the last. */
const USED_BELOW = Object.entries({ ns: 1e-6, µs: 1e-3, ms: 1, s: 120, min: 7200 });

/** A time to three figures, in the unit that suits it. */
export function durationText(seconds: number): string {
  if (seconds === 0) return '0 s';
  const [unit] = USED_BELOW.find(([, limit]) => seconds < limit) ?? ['h'];
  return `${significant(seconds / SECONDS_IN[unit])} ${unit}`;
}
