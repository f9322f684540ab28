import type { Estimate } from './estimate';
import { Z_95 } from './normal';
import { chiSquareTail, student95 } from './tails';

export interface Line {
  readonly slope: Estimate;
  readonly intercept: Estimate;
  /** Chi-square about the closest line, and the chance of one so large. Absent for two points, or none with errors. */
  readonly lackOfFit?: { readonly chiSquare: number; readonly freedom: number; readonly chance: number };
}

/** A point in log10, with the distances to the ends of its interval. They are NaN if it has none. */
interface LogPoint {
  readonly x: number;
  readonly y: number;
  readonly down: number;
  readonly up: number;
}

/** Below this chance the points are said not to lie on a line. */
export const POOR_FIT = 0.05;

/** The share of each point's y in the slope and in the intercept of the least-squares line. */
function shares(
  points: readonly LogPoint[],
  weights: readonly number[],
): [slope: number[], intercept: number[]] {
  const whole = weights.reduce((sum, weight) => sum + weight);
  const centre = points.reduce((sum, { x }, i) => sum + weights[i] * x, 0) / whole;
  const spread = points.reduce((sum, { x }, i) => sum + weights[i] * (x - centre) ** 2, 0);
  const slope = points.map(({ x }, i) => (weights[i] * (x - centre)) / spread);
  return [slope, slope.map((share, i) => weights[i] / whole - centre * share)];
}

function weightedSum(points: readonly LogPoint[], weights: readonly number[]): number {
  return points.reduce((sum, { y }, i) => sum + weights[i] * y, 0);
}

function residualsOf(points: readonly LogPoint[], weights: readonly number[]): number[] {
  const [slope, intercept] = shares(points, weights).map((each) => weightedSum(points, each));
  return points.map(({ x, y }) => y - intercept - slope * x);
}

/** Intervals are lopsided, so each point is weighted by its error on the side where the line passes. */
function lackOfFit(points: readonly LogPoint[]): Line['lackOfFit'] {
  if (points.length < 3 || !points.every(({ down, up }) => down > 0 && up > 0)) return undefined;
  let weights = points.map(() => 1);
  let chiSquare = Infinity;
  for (let pass = 0; pass < 10; pass++) {
    const residuals = residualsOf(points, weights);
    const next = points.map(({ down, up }, i) => (Z_95 / (residuals[i] > 0 ? down : up)) ** 2);
    chiSquare = Math.min(
      chiSquare,
      residuals.reduce((sum, residual, i) => sum + next[i] * residual ** 2, 0),
    );
    weights = next;
  }
  const freedom = points.length - 2;
  return { chiSquare, freedom, chance: chiSquareTail(chiSquare, freedom) };
}

/**
 * The least-squares line through (x, log10 y), for independent points. It is unweighted, because a mean of
 * heavy-tailed times that happens to be low also has a narrow interval. The points' intervals add in quadrature,
 * side by side; if the line fits poorly, their scatter about it is added too. Undefined without two different x.
 */
export function fitLogLine(given: readonly { x: number; y: Estimate }[]): Line | undefined {
  if (new Set(given.map(({ x }) => x)).size < 2) return undefined;
  const points = given.map(({ x, y: { value, low, high } }) => ({
    x,
    y: Math.log10(value),
    down: Math.log10(value / (low ?? NaN)),
    up: Math.log10((high ?? NaN) / value),
  }));
  const even = points.map(() => 1);
  const lack = lackOfFit(points);
  const scatter =
    lack && lack.chance < POOR_FIT
      ? (student95(lack.freedom) * Math.hypot(...residualsOf(points, even))) / Math.sqrt(lack.freedom)
      : 0;
  const [slope, intercept] = shares(points, even).map((weights): Estimate => {
    const value = weightedSum(points, weights);
    const [low, high] = [-1, 1].map((side) => {
      const parts = points.map(
        ({ down, up }, i) => weights[i] * Math.hypot(side * weights[i] > 0 ? up : down, scatter),
      );
      const end = value + side * Math.hypot(...parts);
      return Number.isFinite(end) ? end : null;
    });
    return { value, low, high };
  });
  return { slope, intercept, ...(lack && { lackOfFit: lack }) };
}
