import {
  isRungs,
  valuesOf,
  type GivenLadder,
  type LadderRange,
  type Rungs,
} from '../../core/experiments/ladder-settings';

const FIRST_RANGES = {
  temperatures: { from: 0.8, to: 2, count: 13 },
  betas: { from: 0.5, to: 2, count: 16 },
};

export type LadderKey = keyof typeof FIRST_RANGES;

export function isRange(rungs?: Rungs): rungs is LadderRange {
  return rungs !== undefined && !Array.isArray(rungs);
}

/** Changes a ladder, or each size's. */
export function mapRungs(
  given: GivenLadder | undefined,
  change: (rungs: Rungs) => Rungs,
): GivenLadder | undefined {
  if (!given) return undefined;
  return isRungs(given)
    ? change(given)
    : Object.fromEntries(Object.entries(given).map(([size, rungs]) => [size, change(rungs)]));
}

/** From betas to temperatures, or back. A beta of 0 has no temperature, and is dropped. */
export function inverted(rungs: Rungs): Rungs {
  const invert = (value: number): number => Number((1 / value).toPrecision(6));
  const values = valuesOf(rungs)
    .filter((value) => value > 0)
    .map(invert)
    .sort((a, b) => a - b);
  return isRange(rungs) ? { ...rungs, from: values[0], to: values[values.length - 1] } : values;
}

/** The range with a list's ends and count. */
export function asRange(key: LadderKey, rungs: Rungs = []): LadderRange {
  if (isRange(rungs)) return rungs;
  return rungs.length > 1
    ? { from: Math.min(...rungs), to: Math.max(...rungs), count: rungs.length }
    : { ...FIRST_RANGES[key] };
}
