import { significant } from '../digits';
import type { Axis } from './chart';

export interface Range {
  readonly min: number;
  readonly max: number;
}

export function isDrawable(value: number | undefined, axis: Axis): value is number {
  return value !== undefined && Number.isFinite(value) && (!axis.log || value > 0);
}

const MARGIN = 0.05;

/** The range that holds the values with a margin, except beyond an end that the axis itself asks for. */
export function rangeOf(axis: Axis, values: Iterable<number | undefined>): Range {
  if (axis.range) return axis.range;
  let [least, most] = [Infinity, -Infinity];
  for (const value of [...values, ...(axis.include ?? [])]) {
    if (isDrawable(value, axis)) [least, most] = [Math.min(least, value), Math.max(most, value)];
  }
  if (least > most) return axis.log ? { min: 1, max: 10 } : { min: 0, max: 1 };
  const [low, high] = axis.log ? [Math.log10(least), Math.log10(most)] : [least, most];
  const margin = MARGIN * (high - low) || (axis.log ? 0.3 : 1);
  const back = (value: number): number => (axis.log ? 10 ** value : value);
  const isFixed = (end: number): boolean => least < most && Boolean(axis.include?.includes(end));
  return {
    min: isFixed(least) ? least : back(low - margin),
    max: isFixed(most) ? most : back(high + margin),
  };
}

function linearTicks({ min, max }: Range, most: number): number[] {
  const decade = 10 ** Math.floor(Math.log10((max - min) / most));
  const step = decade * ([1, 2, 5].find((factor) => (max - min) / (factor * decade) <= most) ?? 10);
  const first = Math.ceil(min / step - 1e-9);
  const length = Math.min(2 * most, Math.floor(max / step + 1e-9) - first + 1);
  return Array.from({ length }, (_, i) => Number(((first + i) * step).toPrecision(14)));
}

function logTicks(range: Range, most: number): number[] {
  const [first, last] = [Math.floor(Math.log10(range.min)), Math.ceil(Math.log10(range.max))];
  const decades = Array.from({ length: last - first + 1 }, (_, i) => first + i);
  const within = (factors: number[], stride = 1): number[] =>
    decades
      .filter((decade) => decade % stride === 0)
      .flatMap((decade) => factors.map((factor) => Number(`${factor}e${decade}`)))
      .filter((value) => value >= range.min && value <= range.max);
  const whole = within([1]);
  if (whole.length >= 3) return within([1], Math.ceil(whole.length / most));
  const finer = within([1, 2, 5]);
  return finer.length >= 3 ? finer : linearTicks(range, most).filter((value) => value > 0);
}

/** At most about `most` round values within the range. */
export function ticksOf(axis: Axis, range: Range, most: number): number[] {
  if (!(range.max > range.min)) return [];
  if (axis.ticks) return axis.ticks.map(({ value }) => value).filter((x) => x >= range.min && x <= range.max);
  return axis.log ? logTicks(range, most) : linearTicks(range, most);
}

const SMALL_TIMES = [
  [1, 's'],
  [1e-3, 'ms'],
  [1e-6, 'µs'],
  [1e-9, 'ns'],
] as const;

export function valueText(axis: Axis, value: number, digits = 12): string {
  const named = axis.ticks?.find((tick) => tick.value === value);
  if (named) return named.label;
  if (axis.column.endsWith('seconds') && value > 0) {
    const [unit, name] = SMALL_TIMES.find(([size]) => value >= size) ?? SMALL_TIMES[3];
    return `${significant(value / unit, digits)} ${name}`;
  }
  return significant(value, digits).replace(/^-/, '−');
}
