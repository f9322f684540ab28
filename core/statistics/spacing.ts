import { upperTail } from './normal';

/** One instance's mean cost and its variance, which is the heat capacity over beta^2, at increasing betas. */
export interface HeatCurve {
  readonly betas: readonly number[];
  readonly means: readonly number[];
  readonly variances: readonly number[];
}

/** Linear in the temperature, and constant beyond the measured range. */
function interpolate(betas: readonly number[], values: readonly number[], beta: number): number {
  const next = betas.findIndex((measured) => measured >= beta);
  if (next <= 0) return values[next === 0 ? 0 : values.length - 1];
  const share = (1 / beta - 1 / betas[next]) / (1 / betas[next - 1] - 1 / betas[next]);
  return values[next] + share * (values[next - 1] - values[next]);
}

/**
 * In equilibrium the exchange rate is exactly twice the chance that the hotter replica has the lower energy.
 * Taking both energies as normal gives it from their means and variances. Unlike the usual formula in
 * (beta gap)^2 times the variance, this still holds across the wide last gap to an effective absolute zero.
 */
function predictedRate(instances: readonly HeatCurve[], hot: number, cold: number): number {
  const rates = instances.map(({ betas, means, variances }) => {
    const gap = interpolate(betas, means, hot) - interpolate(betas, means, cold);
    const spread = Math.sqrt(interpolate(betas, variances, hot) + interpolate(betas, variances, cold));
    return gap > 0 ? 2 * upperTail(gap / spread) : 1;
  });
  return rates.reduce((sum, rate) => sum + rate, 0) / rates.length;
}

const MOST_RUNGS = 1000;

export interface Spacing {
  readonly rate: number;
  readonly hottest: number;
  readonly coldest: number;
}

/** The exchange rates that a ladder really had, each between a beta and the next. */
export interface Calibration {
  readonly betas: readonly number[];
  readonly rates: readonly number[];
}

/**
 * From the coldest beta upwards at a constant exchange rate, until one is at or below the hottest. Increasing.
 * Near the ground state energies are far from normal; a calibration takes out the error that this leaves.
 */
export function spaceBetas(
  instances: readonly HeatCurve[],
  { rate, hottest, coldest }: Spacing,
  calibration?: Calibration,
): number[] {
  const { betas = [], rates = [] } = calibration ?? {};
  const errors = rates.map((measured, t) => measured - predictedRate(instances, betas[t], betas[t + 1]));
  const ladder = [coldest];
  const limit = instances[0].betas[0];
  while (ladder[0] > Math.max(hottest, limit) && ladder.length < MOST_RUNGS) {
    const error = errors.length > 0 ? interpolate(betas.slice(1), errors, ladder[0]) : 0;
    let [far, near] = [limit, ladder[0]];
    for (let i = 0; i < 40; i++) {
      const middle = Math.sqrt(far * near);
      if (predictedRate(instances, middle, ladder[0]) + error < rate) far = middle;
      else near = middle;
    }
    const beta = Number(far.toPrecision(4));
    if (beta >= ladder[0]) break;
    ladder.unshift(beta);
    // Even the survey's hottest beta exchanges more often than was asked.
    if (far === limit) break;
  }
  return ladder;
}
