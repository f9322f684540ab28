import type { Instance } from '../model/instance';
import { isingForm } from '../model/ising';

/** The sizes of an instance's weights, from which default temperatures are chosen. */
export interface EnergyScale {
  /** The root mean square of the field on a spin in a random state, from all terms but the penalties. */
  readonly field: number;
  /** The lower quartile of the terms that are not 0. */
  readonly weak: number;
  /** The mean number of couplings at a spin. */
  readonly degree: number;
  /** How many spins have any term. */
  readonly spins: number;
  /** The same as `field` over the spins that have a penalty, and their number. Absent if there are none. */
  readonly penalties?: { readonly field: number; readonly spins: number };
}

/**
 * A term this many times the usual size is a penalty: it is frozen long before the others matter, and would
 * make every default temperature too high. A Gaussian weight has a chance of 10^-26 to be taken for one.
 */
const PENALTY_RATIO = 16;
const PENALTY_GAP = 10;

/** The standard deviation of a table's allowed entries, which is |J| for J s s. */
function spreadOf(table: Float64Array): number {
  const allowed = table.filter(Number.isFinite);
  const mean = allowed.reduce((sum, x) => sum + x, 0) / allowed.length;
  return Math.sqrt(allowed.reduce((sum, x) => sum + (x - mean) ** 2, 0) / allowed.length) || 0;
}

/** The magnitudes of an instance's terms. */
interface Sizes {
  readonly fields: Float64Array;
  readonly couplings: Float64Array;
}

function sizesOf(instance: Instance): Sizes {
  if (instance.kind === 'table') {
    return {
      fields: Float64Array.from(instance.fields, spreadOf),
      couplings: Float64Array.from(instance.tables, spreadOf),
    };
  }
  const { fields, couplings } = isingForm(instance);
  for (const terms of [fields, couplings])
    for (let i = 0; i < terms.length; i++) terms[i] = Math.abs(terms[i]);
  return { fields, couplings };
}

/** A copy of the sizes that are not 0. */
function nonZero(...lists: Float64Array[]): Float64Array {
  const kept = new Float64Array(lists.reduce((sum, { length }) => sum + length, 0));
  let count = 0;
  for (const sizes of lists)
    for (let i = 0; i < sizes.length; i++) if (sizes[i] > 0) kept[count++] = sizes[i];
  return kept.subarray(0, count);
}

/** The value that sorting would put at `rank`, by Hoare's selection, which reorders `values` in linear time. */
function ranked(values: Float64Array, rank: number): number {
  for (let [low, high] = [0, values.length - 1]; low < high;) {
    const pivot = values[rank];
    let [i, j] = [low, high];
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (values[j] > pivot) j--;
      if (i > j) break;
      const value = values[i];
      values[i++] = values[j];
      values[j--] = value;
    }
    if (j < rank) low = i;
    if (rank < i) high = j;
  }
  return values[rank] ?? 0;
}

const median = (values: Float64Array): number => ranked(values, (values.length - 1) >> 1);

/** Which terms to count. */
type Choice = (size: number, isField: boolean) => boolean;

/** The field on a spin in a random state, from the chosen terms alone, over the spins that have any. */
function randomField(
  { heads, tails }: Instance,
  { fields, couplings }: Sizes,
  chosen: Choice,
): { field: number; spins: number } {
  let largest = fields.reduce((most, size) => (chosen(size, true) ? Math.max(most, size) : most), 0);
  for (let e = 0; e < couplings.length; e++) {
    if (couplings[e] > largest && chosen(couplings[e], false)) largest = couplings[e];
  }
  if (largest === 0) return { field: 0, spins: 0 };
  // Squares are taken relative to the largest term, so that they neither overflow nor vanish.
  const squares = fields.map((size) => (chosen(size, true) ? (size / largest) ** 2 : 0));
  for (let e = 0; e < couplings.length; e++) {
    if (!chosen(couplings[e], false)) continue;
    const square = (couplings[e] / largest) ** 2;
    squares[heads[e]] += square;
    squares[tails[e]] += square;
  }
  const spins = squares.filter((square) => square > 0).length;
  return { field: largest * Math.sqrt(squares.reduce((sum, square) => sum + square, 0) / spins), spins };
}

/** 1 for each spin that has a coupling above `bound`. */
function touchedAbove({ heads, tails }: Instance, { fields, couplings }: Sizes, bound: number): Uint8Array {
  const touched = new Uint8Array(fields.length);
  for (let e = 0; e < couplings.length; e++)
    if (couplings[e] > bound) touched[heads[e]] = touched[tails[e]] = 1;
  return touched;
}

/**
 * The size above which a coupling is a penalty. If most spins have a large one, those must also stand well
 * apart from the rest. Otherwise they are the model itself, as near neighbours are when couplings fall with distance.
 */
function couplingBound(instance: Instance, sizes: Sizes, couplings: Float64Array): number {
  const usual = median(couplings);
  const bound = PENALTY_RATIO * usual;
  const touched = touchedAbove(instance, sizes, bound).reduce((sum, one) => sum + one, 0);
  if (2 * touched <= sizes.fields.length) return bound;
  const upper = couplings.filter((size) => size >= usual).sort();
  return upper.find((size, i) => upper[i + 1] > Math.max(bound, PENALTY_GAP * size)) ?? Infinity;
}

/** The size above which a field is a penalty, where couplings above `bound` are. */
function fieldBound(instance: Instance, sizes: Sizes, bound: number): number {
  // A penalty on x x is also a field on both spins, so only the other spins show what a usual field is.
  const touched = touchedAbove(instance, sizes, bound);
  const usual = Math.max(
    median(sizes.fields.filter((_, i) => !touched[i])),
    randomField(instance, sizes, (size, isField) => !isField && size <= bound).field,
  );
  return PENALTY_RATIO * (usual || median(nonZero(sizes.fields)));
}

function measure(instance: Instance): EnergyScale {
  const sizes = sizesOf(instance);
  const terms = nonZero(sizes.fields, sizes.couplings);
  if (terms.length === 0) return { field: 1, weak: 1, degree: 0, spins: 1 };
  const couplings = nonZero(sizes.couplings);
  const mostCoupling = couplingBound(instance, sizes, couplings);
  const mostField = fieldBound(instance, sizes, mostCoupling);
  const isPenalty: Choice = (size, isField) => size > (isField ? mostField : mostCoupling);
  const penalties = randomField(instance, sizes, isPenalty);
  const coupled = touchedAbove(instance, sizes, 0);
  const spins = sizes.fields.filter((size, i) => size > 0 || coupled[i]).length;
  return {
    field: randomField(instance, sizes, (size, isField) => !isPenalty(size, isField)).field,
    weak: ranked(terms, terms.length >> 2),
    degree: (2 * couplings.length) / spins,
    spins,
    ...(penalties.spins > 0 && { penalties }),
  };
}

/** One set-up asks several times. */
const measured = new WeakMap<Instance, EnergyScale>();

export function energyScale(instance: Instance): EnergyScale {
  const scale = measured.get(instance) ?? measure(instance);
  measured.set(instance, scale);
  return scale;
}
