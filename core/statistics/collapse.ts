// Finite-size scaling: near T_c, a ratio without dimension is one function of (T - T_c) L^(1/nu) at every size.
// That function is taken to be a cubic, and T_c and nu are those that bring the points closest to one.
import type { Sliced } from './bootstrap';
import { drawnValues, resampledFigures, type SizeCurve } from './crossing';
import type { Estimate } from './estimate';

export interface ScalingPoint {
  readonly length: number;
  readonly temperature: number;
  readonly value: number;
  /** Its standard error, or any multiple of it that all the points share. */
  readonly error: number;
}

export interface Exponents {
  readonly tc: number;
  readonly nu: number;
}

export interface FittedCollapse {
  readonly tc: Estimate;
  readonly nu: Estimate;
  /** The temperatures that were used. */
  readonly from: number;
  readonly to: number;
  /** Chi-square a degree of freedom. Neighbouring temperatures are correlated, so it is only a guide. */
  readonly quality: number;
}

const TERMS = 4;
/** The fit uses the temperatures within this share of the first guess of T_c. */
const WINDOW = 0.2;
const NU_RANGE = [0.2, 20];
const MOST_DRAWS = 200;

export function scaledTemperature(temperature: number, length: number, { tc, nu }: Exponents): number {
  return (temperature - tc) * length ** (1 / nu);
}

/** Chi-square about the closest cubic: what is left of the values once each power of x is projected out. */
function misfit(points: readonly ScalingPoint[], exponents: Exponents): number {
  const xs = points.map(({ temperature, length }) => scaledTemperature(temperature, length, exponents));
  const dot = (a: number[], b: number[]): number => a.reduce((sum, x, i) => sum + x * b[i], 0);
  const basis: number[][] = [];
  const remainder = (vector: number[]): number[] => {
    for (const axis of basis) {
      const along = dot(vector, axis) / (dot(axis, axis) || 1);
      for (let i = 0; i < vector.length; i++) vector[i] -= along * axis[i];
    }
    return vector;
  };
  basis.push(points.map(({ error }) => 1 / error));
  while (basis.length < TERMS) basis.push(remainder(basis[basis.length - 1].map((term, i) => term * xs[i])));
  const left = remainder(points.map(({ value, error }) => value / error));
  return dot(left, left);
}

/** The points near `tc`. Undefined unless two sizes have three each, and there are more than the fit has numbers. */
export function nearTransition<Point extends ScalingPoint>(
  points: readonly Point[],
  tc: number,
): Point[] | undefined {
  const near = points.filter(
    ({ temperature, error }) => Math.abs(temperature - tc) <= WINDOW * tc && error > 0,
  );
  const lengths = [...new Set(near.map(({ length }) => length))];
  const full = lengths.filter((length) => near.filter((point) => point.length === length).length >= 3);
  return full.length >= 2 && near.length > TERMS + 2 ? near : undefined;
}

/** Steps T_c and nu in turn, but for one that is held, and halves the step when neither gains. */
export function bestExponents(
  points: readonly ScalingPoint[],
  start: Exponents,
  held?: keyof Exponents,
): Exponents {
  const temperatures = points.map(({ temperature }) => temperature);
  const [coldest, hottest] = [Math.min(...temperatures), Math.max(...temperatures)];
  let [best, least] = [start, misfit(points, start)];
  for (let step = 0.125; step > 5e-4;) {
    const moves = [-step, step].flatMap((move) => [
      ...(held === 'tc' ? [] : [{ ...best, tc: best.tc + move * (hottest - coldest) }]),
      ...(held === 'nu' ? [] : [{ ...best, nu: best.nu * Math.exp(2 * move) }]),
    ]);
    const before = least;
    for (const move of moves) {
      const allowed =
        (held === 'tc' || (move.tc >= coldest && move.tc <= hottest)) &&
        (held === 'nu' || (move.nu >= NU_RANGE[0] && move.nu <= NU_RANGE[1]));
      const chiSquare = allowed ? misfit(points, move) : Infinity;
      if (chiSquare < least) [best, least] = [move, chiSquare];
    }
    if (least === before) step /= 2;
  }
  return best;
}

function deviation(replicates: Float64Array): number {
  const mean = replicates.reduce((sum, x) => sum + x, 0) / replicates.length;
  return Math.sqrt(replicates.reduce((sum, x) => sum + (x - mean) ** 2, 0) / replicates.length);
}

/** Fits again to each resampling of the disorders, which keeps the correlation between temperatures. */
export function* fitCollapse(
  curves: readonly SizeCurve[],
  guess: number,
): Sliced<FittedCollapse | undefined> {
  const all = curves.flatMap(({ length, temperatures, values }, curve) =>
    values.map(({ value, replicates }, t) => ({
      ...{ length, temperature: temperatures[t], value, error: deviation(replicates) },
      ...{ curve, t },
    })),
  );
  const points = nearTransition(all, guess);
  if (!points) return undefined;
  const best = bestExponents(points, { tc: guess, nu: 1.5 });
  const { draws, estimate } = resampledFigures(curves, MOST_DRAWS);
  const refits: Exponents[] = [];
  for (let draw = 0; draw < draws; draw++) {
    const values = curves.map((curve) => drawnValues(curve, draw));
    const drawn = points.map((point) => ({ ...point, value: values[point.curve][point.t] }));
    refits.push(bestExponents(drawn, best));
    yield;
  }
  const temperatures = points.map(({ temperature }) => temperature);
  const [from, to] = [Math.min(...temperatures), Math.max(...temperatures)];
  // A refit that ran into a limit of the search has not found its end.
  const figure = (key: keyof Exponents, [least, most]: readonly number[]): Estimate =>
    estimate(
      best[key],
      refits.map(({ [key]: x }) => (x < least * 1.002 ? -Infinity : x > most / 1.002 ? Infinity : x)),
    );
  const quality = misfit(points, best) / (points.length - TERMS - 2);
  return { tc: figure('tc', [from, to]), nu: figure('nu', NU_RANGE), from, to, quality };
}
