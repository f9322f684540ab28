/** The steps that the runs to each hit took. */
export interface HitSteps {
  readonly hits: number;
  readonly steps: number;
  readonly squaredSteps: number;
}

const Z_95 = 1.96;
const PRIOR_RUNS = 30;

/**
 * A 95% interval for the true mean of the runs, as two multiples of their sample mean.
 * The sample mean is taken as gamma distributed, which is exact for exponential runs, with its quantiles
 * by Wilson and Hilferty. The spread is measured, but starts from some exponential runs' worth, so that a
 * few runs that happen to be alike do not claim a narrow interval.
 */
export function hitInterval({ hits, steps, squaredSteps }: HitSteps): [low: number, high: number] {
  const deviations = Math.max(0, (squaredSteps * hits * hits) / (steps * steps) - hits);
  const ninth = (deviations + PRIOR_RUNS) / (hits - 1 + PRIOR_RUNS) / hits / 9;
  const quantile = (z: number): number => (1 - ninth + z * Math.sqrt(ninth)) ** 3;
  return [1 / quantile(Z_95), 1 / quantile(-Z_95)];
}
