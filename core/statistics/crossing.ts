import { estimateOf, type Resampled } from './bootstrap';
import type { Estimate } from './estimate';

/** A ratio without dimension, such as g_q or xi / L, of one size by temperature. It falls as T rises. */
export interface SizeCurve {
  /** The linear size L. */
  readonly length: number;
  /** Increasing. */
  readonly temperatures: readonly number[];
  readonly values: readonly Resampled[];
}

/** The curve as the data give it or, with `draw`, as one resampling of the disorders does. */
export function drawnValues({ values }: SizeCurve, draw?: number): number[] {
  return values.map(({ value, replicates }) => (draw === undefined ? value : replicates[draw]));
}

/** A figure made from several curves, with the interval that their resamplings give it. */
export function resampledFigures(
  curves: readonly SizeCurve[],
  most: number,
): { readonly draws: number; estimate(value: number, replicates: readonly number[]): Estimate } {
  const firsts = curves.map(({ values }) => values[0]);
  const count = Math.min(...firsts.map((first) => first.count));
  return {
    draws: Math.min(most, ...firsts.map(({ replicates }) => replicates.length)),
    estimate: (value, replicates) => estimateOf({ value, count, replicates: Float64Array.from(replicates) }),
  };
}

function valueAt(temperatures: readonly number[], values: readonly number[], temperature: number): number {
  const next = Math.max(
    1,
    temperatures.findIndex((each) => each >= temperature),
  );
  const share = (temperature - temperatures[next - 1]) / (temperatures[next] - temperatures[next - 1]);
  return values[next - 1] + share * (values[next] - values[next - 1]);
}

/**
 * The gap is the larger size's curve less the smaller's: positive below T_c, and negative above. Noise can change its
 * sign more than once, so the gaps are summed from the cold end, and the crossing is where that sum is greatest.
 * Infinite if it lies beyond an end of the grid.
 */
function turningPoint(grid: readonly number[], gaps: readonly number[]): number {
  let [area, most, last] = [0, 0, -1];
  for (const [i, gap] of gaps.entries()) if ((area += gap) > most) [most, last] = [area, i];
  if (last < 0) return -Infinity;
  if (last === grid.length - 1) return Infinity;
  return grid[last] + ((grid[last + 1] - grid[last]) * gaps[last]) / (gaps[last] - gaps[last + 1]);
}

/**
 * The temperature below which the larger size lies above the smaller, by straight lines between the points.
 * Undefined if they do not cross where both were measured. An end is null if resampling takes it outside.
 */
export function crossingOf(small: SizeCurve, large: SizeCurve): Estimate | undefined {
  const covers = ({ temperatures }: SizeCurve, t: number): boolean =>
    t >= temperatures[0] && t <= temperatures[temperatures.length - 1];
  const grid = [...new Set([...small.temperatures, ...large.temperatures])]
    .filter((t) => covers(small, t) && covers(large, t))
    .sort((a, b) => a - b);
  if (grid.length < 2) return undefined;
  const crossing = (draw?: number): number => {
    const [lower, upper] = [small, large].map((curve) => {
      const values = drawnValues(curve, draw);
      return grid.map((t) => valueAt(curve.temperatures, values, t));
    });
    return turningPoint(
      grid,
      upper.map((value, i) => value - lower[i]),
    );
  };
  const value = crossing();
  if (!Number.isFinite(value)) return undefined;
  const { draws, estimate } = resampledFigures([small, large], Infinity);
  return estimate(
    value,
    Array.from({ length: draws }, (_, draw) => crossing(draw)),
  );
}
