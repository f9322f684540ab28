import { significant } from '../digits';
import type { Axis } from './chart';
import { literal } from './markup';

export interface Range {
  readonly min: number;
  readonly max: number;
}

export function isDrawable(value: number | undefined, axis: Pick<Axis, 'log'>): value is number {
  return value !== undefined && Number.isFinite(value) && (!axis.log || value > 0);
}

/** How far along the axis a value lies: 0 at the range's start, and 1 at its end. */
export function shareOf({ log }: Pick<Axis, 'log'>, { min, max }: Range, value: number): number {
  return log ? Math.log(value / min) / Math.log(max / min) : (value - min) / (max - min);
}

/** The inverse of `shareOf`. */
export function valueAt({ log }: Pick<Axis, 'log'>, { min, max }: Range, share: number): number {
  return log ? min * (max / min) ** share : min + share * (max - min);
}

const MARGIN = 0.06;
/** Values closer than this, relative to their size, differ only by rounding. */
const ROUNDING = 1e-11;

/** The range that holds the values with a margin, except beyond an end that the axis itself asks for. */
export function rangeOf(axis: Pick<Axis, 'log' | 'include'>, values: Iterable<number | undefined>): Range {
  let [least, most] = [Infinity, -Infinity];
  for (const value of [...values, ...(axis.include ?? [])]) {
    if (isDrawable(value, axis)) [least, most] = [Math.min(least, value), Math.max(most, value)];
  }
  if (least > most) return axis.log ? { min: 1, max: 10 } : { min: 0, max: 1 };
  if (!isWide({ min: least, max: most })) {
    const reach = Math.abs(least) / 10 || 1;
    return axis.log ? { min: least / 2, max: most * 2 } : { min: least - reach, max: most + reach };
  }
  const end = (value: number, share: number): number =>
    axis.include?.includes(value) ? value : valueAt(axis, { min: least, max: most }, share);
  return { min: end(least, -MARGIN), max: end(most, 1 + MARGIN) };
}

/** Whether a range has room for ticks that differ. */
export function isWide({ min, max }: Range): boolean {
  return max - min > ROUNDING * Math.max(Math.abs(min), Math.abs(max));
}

/** A range that was dragged, without the digits that no hand can mean. */
export function roundedRange({ min, max }: Range): Range {
  const rounded = (end: number): number => {
    const digits = 3 + Math.max(0, Math.ceil(Math.log10(Math.abs(end) / (max - min))));
    return Number(end.toPrecision(Math.min(15, digits || 15)));
  };
  return { min: rounded(min), max: rounded(max) };
}

function isTimeAxis({ column }: Pick<Axis, 'column'>): boolean {
  return column.endsWith('seconds');
}

/** What is printed along an axis, in markup. */
export function axisTitle(axis: Axis): string {
  const title = axis.printed ?? literal(axis.label);
  return isTimeAxis(axis) && !title.endsWith('(s)') ? `${title} (s)` : title;
}

const SMALL_TIMES = [
  [1, 's'],
  [1e-3, 'ms'],
  [1e-6, 'µs'],
  [1e-9, 'ns'],
] as const;

/** One value in plain text, as in a tooltip. */
export function valueText(axis: Axis, value: number, digits: number): string {
  const named = axis.ticks?.find((tick) => tick.value === value);
  if (named) return named.label;
  if (isTimeAxis(axis) && value > 0) {
    const [unit, name] = SMALL_TIMES.find(([size]) => value >= size) ?? SMALL_TIMES[3];
    return `${significant(value / unit, digits)} ${name}`;
  }
  return significant(value, digits).replace(/^-/, '−');
}
