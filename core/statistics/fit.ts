import { estimateOf } from './bootstrap';
import type { BoundedResampled } from './distribution';
import { boundOfRatio, type Estimate } from './estimate';

export interface Line {
  readonly slope: Estimate;
  readonly intercept: Estimate;
}

/**
 * The least-squares line through (x, log10 y), refitted to each resampling of the points, which must be
 * independent of each other. Undefined unless there are two different x.
 */
export function fitLogLine(points: readonly { x: number; y: BoundedResampled }[]): Line | undefined {
  if (new Set(points.map(({ x }) => x)).size < 2) return undefined;
  const centre = points.reduce((sum, { x }) => sum + x, 0) / points.length;
  const spread = points.reduce((sum, { x }) => sum + (x - centre) ** 2, 0);
  const slopeWeights = points.map(({ x }) => (x - centre) / spread);
  const interceptWeights = slopeWeights.map((weight) => 1 / points.length - centre * weight);
  const draws = Math.min(...points.map(({ y }) => y.replicates.length));
  const count = Math.min(...points.map(({ y }) => y.count));

  const combine = (weights: readonly number[]): Estimate => {
    const sum = (pick: (y: BoundedResampled) => number): number =>
      points.reduce((total, { y }, i) => total + weights[i] * Math.log10(pick(y)), 0);
    // A point that is a bound can only move one way, and so moves the sum one way.
    const canMove = (direction: number): boolean =>
      points.some(
        ({ y: { bound } }, i) =>
          bound !== undefined &&
          (bound === 'unknown' || (bound === 'lower' ? 1 : -1) * weights[i] * direction > 0),
      );
    const replicates = Float64Array.from({ length: draws }, (_, draw) => sum((y) => y.replicates[draw]));
    return estimateOf(
      { value: sum((y) => y.value), replicates, count },
      boundOfRatio(canMove(1), canMove(-1)),
    );
  };
  return { slope: combine(slopeWeights), intercept: combine(interceptWeights) };
}
