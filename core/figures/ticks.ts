import type { Range } from '../charts/axes';

/** One way to mark an axis. The labels are in markup. */
export interface Ticks {
  readonly major: readonly { readonly value: number; readonly label: string }[];
  readonly minor: readonly number[];
}

const LEAST_TICKS = 3;
const MOST_TICKS = 40;

const round = (digits: number, power: number): number => Number(`${digits}e${power}`);
const signed = (text: string): string => text.replace('-', '−');

function timesTenTo(digits: string, power: number): string {
  return `${digits === '1' ? '' : `${signed(digits)}×`}10$^{${power}}$`;
}

/** The whole numbers k for which k × `step` lies in the range. */
function multiples({ min, max }: Range, step: number): number[] {
  const first = Math.ceil(min / step - 1e-9);
  return Array.from({ length: Math.floor(max / step + 1e-9) - first + 1 }, (_, i) => first + i);
}

/** Ticks at the multiples of `digit` × 10^`power`. Their labels share their decimals and any power of ten. */
function evenTicks(range: Range, digit: number, power: number): Ticks {
  const values = multiples(range, round(digit, power)).map((k) => round(k * digit, power));
  const largest = Number(
    Math.max(0, ...values.map(Math.abs))
      .toExponential()
      .split('e')[1],
  );
  const shared = largest < -3 || (largest >= 5 && power >= 3) ? largest : 0;
  const label = (value: number): string => {
    const digits = (value / round(1, shared)).toFixed(Math.max(0, shared - power));
    return shared === 0 ? signed(digits) : value === 0 ? '0' : timesTenTo(digits, shared);
  };
  const parts = digit === 2 ? 4 : digit === 1 && values.length > 5 ? 2 : 5;
  const step = round(digit, power) / parts;
  return {
    major: values.map((value) => ({ value, label: label(value) })),
    minor: multiples(range, step).flatMap((k) => (k % parts === 0 ? [] : k * step)),
  };
}

function evenChoices(range: Range): Ticks[] {
  const power = Math.floor(Math.log10(range.max - range.min));
  return [power, power - 1, power - 2].flatMap((each) =>
    [5, 2, 1]
      .filter((digit) => (range.max - range.min) / round(digit, each) <= MOST_TICKS)
      .map((digit) => evenTicks(range, digit, each)),
  );
}

const STRIDES = [100, 50, 20, 10, 5, 4, 3, 2, 1];
const DIGITS = [1, 2, 3, 4, 5, 6, 7, 8, 9];
/** Over more decades than this, the ticks within each would run together. */
const MOST_DIVIDED_DECADES = 10;

/** Ticks at `digits` times every `stride`th power of ten. */
function decadeTicks({ min, max }: Range, digits: readonly number[], stride: number): Ticks {
  const first = Math.floor(Math.log10(min));
  const powers = Array.from({ length: Math.ceil(Math.log10(max)) - first + 1 }, (_, i) => first + i);
  const isDivided = stride === 1 && Math.log10(max / min) <= MOST_DIVIDED_DECADES;
  const all = powers
    .flatMap((power) =>
      (isDivided ? DIGITS : [1]).map((digit) => ({ digit, power, value: round(digit, power) })),
    )
    .filter(({ value }) => value >= min * (1 - 1e-9) && value <= max * (1 + 1e-9));
  const major = all.filter(({ digit, power }) => digits.includes(digit) && power % stride === 0);
  const isPlain = digits.length > 1 && major.every(({ power }) => power >= -1 && power <= 3);
  return {
    major: major.map(({ digit, power, value }) => ({
      value,
      label: isPlain ? String(value) : timesTenTo(String(digit), power),
    })),
    minor: all.filter((tick) => !major.includes(tick)).map(({ value }) => value),
  };
}

/** The ways to mark a range with at least three round numbers, from the coarsest to the finest. */
export function tickChoices(range: Range, isLog: boolean): Ticks[] {
  const enough = (choices: Ticks[]): Ticks[] => choices.filter(({ major }) => major.length >= LEAST_TICKS);
  if (!isLog) return enough(evenChoices(range));
  // Powers of ten if there are three, and otherwise the roundest numbers between them.
  const sorts = [
    STRIDES.map((stride) => decadeTicks(range, [1], stride)),
    [decadeTicks(range, [1, 3], 1), decadeTicks(range, [1, 2, 5], 1)],
    [decadeTicks(range, [1, 2, 3, 4, 6], 1)],
  ];
  return sorts.map(enough).find(({ length }) => length > 0) ?? enough(evenChoices(range)).slice(0, 1);
}

/** The same ticks with as few labelled as may be, for labels too long to stand closer. */
export function sparsest({ major, minor }: Ticks): Ticks {
  const stride = Math.floor((major.length - 1) / (LEAST_TICKS - 1));
  const dropped = major.filter((_, i) => i % stride > 0).map(({ value }) => value);
  return { major: major.filter((_, i) => i % stride === 0), minor: stride > 1 ? dropped : minor };
}
