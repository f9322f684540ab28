import type { Units } from './units';

/** Costs within this share of the instance's total weight count as equal, when weights are real. */
export const RELATIVE_ROUNDING = 1e-12;

/** The greatest difference of two costs that is only rounding error. `energyBound` is in the kernels' units. */
export function toleranceOf({ unit, whole }: Units, energyBound: number, constant: number): number {
  const rounding = RELATIVE_ROUNDING * unit * energyBound + 4 * Number.EPSILON * Math.abs(constant);
  return whole ? Math.min(rounding, unit / 4) : rounding;
}
