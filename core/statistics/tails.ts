// Tails and quantiles of the distributions behind the intervals and tests. They are written out because the
// library that has them all, stdlib, brings over 200 packages with it. tails.test.ts holds them to SciPy.
import { Z_95 } from './normal';

/** What a 95% interval leaves on each side. */
export const TAIL = 0.025;

/** Where an increasing function reaches `level`, between `from` and `to`. */
export function solveIncreasing(f: (x: number) => number, level: number, from: number, to: number): number {
  for (let i = 0; i < 44; i++) {
    const middle = (from + to) / 2;
    if (f(middle) < level) from = middle;
    else to = middle;
  }
  return (from + to) / 2;
}

const FEW_DEGREES = [12.706, 4.303, 3.182, 2.776, 2.571];

/** The deviate of Student's distribution that leaves 2.5% in each tail (Abramowitz and Stegun 26.7.5). */
export function student95(freedom: number): number {
  const z = Z_95;
  return (
    FEW_DEGREES[Math.max(1, Math.floor(freedom)) - 1] ??
    z +
      (z ** 3 + z) / (4 * freedom) +
      (5 * z ** 5 + 16 * z ** 3 + 3 * z) / (96 * freedom ** 2) +
      (3 * z ** 7 + 19 * z ** 5 + 17 * z ** 3 - 15 * z) / (384 * freedom ** 3)
  );
}

/** Stirling's series, after the recurrence has raised the argument to where it is good to 1e-10. */
function logGamma(x: number): number {
  if (x < 10) return logGamma(x + 1) - Math.log(x);
  const series = 1 / (12 * x) - 1 / (360 * x ** 3) + 1 / (1260 * x ** 5);
  return (x - 0.5) * Math.log(x) - x + Math.log(2 * Math.PI) / 2 + series;
}

/** P(X <= x) for a gamma variable of scale 1, as the sum of `shape` waits of mean 1 is. */
function gammaBelow(shape: number, x: number): number {
  if (x > shape + 40 * Math.sqrt(shape) + 40) return 1;
  let sum = 0;
  for (let k = 1, term = 1; term > 1e-15 * sum; term *= x / (shape + k++)) sum += term;
  return Math.min(1, sum * Math.exp(shape * Math.log(x) - x - logGamma(shape + 1)));
}

/** From this shape on, the cube root of a gamma variable is normal enough for ends good to 0.25% (Wilson and Hilferty). */
const LARGE_SHAPE = 9;

/** The 2.5% point (`side` -1) or the 97.5% point (`side` 1) of a gamma variable of scale 1. */
export function gammaEnd(shape: number, side: -1 | 1): number {
  if (shape >= LARGE_SHAPE) return shape * (1 - 1 / (9 * shape) + (side * Z_95) / Math.sqrt(9 * shape)) ** 3;
  const level = side < 0 ? TAIL : 1 - TAIL;
  return Math.exp(solveIncreasing((log) => gammaBelow(shape, Math.exp(log)), level, -60, 4));
}

/** The chance of a chi-square at least this large. */
export function chiSquareTail(chiSquare: number, freedom: number): number {
  return chiSquare > 0 ? 1 - gammaBelow(freedom / 2, chiSquare / 2) : 1;
}

/** The chance of at most `most` successes in `count` tries. */
export function binomialBelow(most: number, count: number, chance: number): number {
  // Terms more than ten standard deviations below the mean add nothing.
  const first = Math.max(0, Math.floor(count * chance - 5 * Math.sqrt(count)));
  const ways = logGamma(count + 1) - logGamma(first + 1) - logGamma(count - first + 1);
  let log = ways + first * Math.log(chance) + (count - first) * Math.log1p(-chance);
  let sum = 0;
  for (let k = first; k <= most; k++) {
    sum += Math.exp(log);
    log += Math.log(((count - k) / (k + 1)) * (chance / (1 - chance)));
  }
  return Math.min(1, sum);
}
