/** How the kernels hold an instance's weights: each is a multiple of `unit`. */
export interface Units {
  readonly unit: number;
  /** Whether every multiple is a whole number, so that sums are exact and ties are true ties. */
  readonly whole: boolean;
}

/** Whole multiples stay below this, so that their sum over any instance is exact in f64. */
const MOST_MULTIPLE = 2 ** 30;
/** The rounding error that reading a decimal and converting its convention can leave, over the largest weight. */
const ROUNDING = 16 * Number.EPSILON;

/** The largest unit of which all the weights are whole multiples, or else a power of two. */
export function unitsOf(lists: readonly Float64Array[]): Units {
  let [largest, smallest] = [0, Infinity];
  for (const list of lists) for (const weight of list) largest = Math.max(largest, Math.abs(weight));
  if (largest === 0) return { unit: 1, whole: true };
  const noise = ROUNDING * largest;
  for (const list of lists) {
    for (const weight of list) if (Math.abs(weight) > noise) smallest = Math.min(smallest, Math.abs(weight));
  }
  // Decimals, in quarters or finer after a conversion from QUBO; then fractions such as thirds.
  const digits = Math.floor(Math.log10(largest));
  const scales = [...[0, 2, 4, 6, 8].map((places) => 64 * 10 ** (places - digits)), 2520 / smallest];
  for (const scale of scales) {
    const divisor = commonDivisor(lists, scale, noise);
    if (divisor > 0 && (largest * scale) / divisor < MOST_MULTIPLE)
      return { unit: divisor / scale, whole: true };
  }
  return { unit: 2 ** Math.floor(Math.log2(largest)), whole: false };
}

/** Of the weights times `scale`, or 0 if one of them is not whole. */
function commonDivisor(lists: readonly Float64Array[], scale: number, noise: number): number {
  let divisor = 0;
  for (const list of lists) {
    for (const weight of list) {
      let multiple = Math.round(Math.abs(weight) * scale);
      if (!(Math.abs(Math.abs(weight) - multiple / scale) <= noise) || multiple > 2 ** 52) return 0;
      while (multiple > 0) [divisor, multiple] = [multiple, divisor % multiple];
    }
  }
  return divisor;
}

export function inUnits({ unit, whole }: Units, weight: number): number {
  return whole ? Math.round(weight / unit) : weight / unit;
}

/** The sum of the magnitudes of `count` weights, which bounds the energy of their terms. */
export function absoluteSum(weights: Float64Array, from = 0, count = weights.length): number {
  let sum = 0;
  for (let i = from; i < from + count; i++) sum += Math.abs(weights[i]);
  return sum;
}

/** The greatest magnitude. */
export function greatest(list: Float64Array): number {
  return list.reduce((most, x) => Math.max(most, Math.abs(x)), 0);
}
