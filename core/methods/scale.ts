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

function sortedSizes(terms: Float64Array): Float64Array {
  return terms.filter((size) => size > 0).sort();
}

/** The magnitudes of the terms. */
function sizesOf(instance: Instance): { fields: Float64Array; couplings: Float64Array } {
  if (instance.kind === 'table') {
    return {
      fields: Float64Array.from(instance.fields, spreadOf),
      couplings: Float64Array.from(instance.tables, spreadOf),
    };
  }
  const { fields, couplings } = isingForm(instance);
  return { fields: fields.map(Math.abs), couplings: couplings.map(Math.abs) };
}

/** The field on a spin in a random state, from these terms alone, over the spins that have any. */
function randomField(
  { heads, tails }: Instance,
  fields: Float64Array,
  couplings: Float64Array,
): { field: number; spins: number } {
  const largest = [fields, couplings].reduce(
    (most, sizes) => sizes.reduce((a, b) => Math.max(a, b), most),
    0,
  );
  if (largest === 0) return { field: 0, spins: 0 };
  // Squares are taken relative to the largest term, so that they neither overflow nor vanish.
  const squares = fields.map((field) => (field / largest) ** 2);
  couplings.forEach((coupling, e) => {
    squares[heads[e]] += (coupling / largest) ** 2;
    squares[tails[e]] += (coupling / largest) ** 2;
  });
  const spins = squares.filter((square) => square > 0).length;
  return { field: largest * Math.sqrt(squares.reduce((sum, square) => sum + square, 0) / spins), spins };
}

const median = (sorted: Float64Array): number => sorted[(sorted.length - 1) >> 1] ?? 0;

/** 1 for each spin that has a coupling above `bound`. */
function touchedAbove(
  { heads, tails, labels }: Instance,
  couplings: Float64Array,
  bound: number,
): Uint8Array {
  const touched = new Uint8Array(labels.length);
  couplings.forEach((size, e) => {
    if (size > bound) touched[heads[e]] = touched[tails[e]] = 1;
  });
  return touched;
}

/**
 * The size above which a coupling is a penalty. If most spins have a large one, those must also stand well
 * apart from the rest. Otherwise they are the model itself, as near neighbours are when couplings fall with distance.
 */
function penaltyBound(instance: Instance, couplings: Float64Array): number {
  const sizes = sortedSizes(couplings);
  const bound = PENALTY_RATIO * median(sizes);
  const touched = touchedAbove(instance, couplings, bound).reduce((sum, one) => sum + one, 0);
  if (2 * touched <= instance.labels.length) return bound;
  return (
    sizes.find(
      (size, i) => sizes[i + 1] > Math.max(bound, PENALTY_GAP * size) && 2 * i >= sizes.length - 2,
    ) ?? Infinity
  );
}

/** The terms with 0 in place of each penalty. */
function ordinaryTerms(
  instance: Instance,
  fields: Float64Array,
  couplings: Float64Array,
): [fields: Float64Array, couplings: Float64Array] {
  const bound = penaltyBound(instance, couplings);
  const ordinary = couplings.map((size) => (size > bound ? 0 : size));
  // A penalty on x x is also a field on both spins, so only the other spins show what a usual field is.
  const isTouched = touchedAbove(instance, couplings, bound);
  const usualField =
    Math.max(
      median(fields.filter((_, i) => !isTouched[i]).sort()),
      randomField(instance, new Float64Array(fields.length), ordinary).field,
    ) || median(sortedSizes(fields));
  return [fields.map((size) => (size > PENALTY_RATIO * usualField ? 0 : size)), ordinary];
}

export function energyScale(instance: Instance): EnergyScale {
  const { fields, couplings } = sizesOf(instance);
  const { spins } = randomField(instance, fields, couplings);
  if (spins === 0) return { field: 1, weak: 1, degree: 0, spins: 1 };
  const terms = new Float64Array(fields.length + couplings.length);
  terms.set(fields);
  terms.set(couplings, fields.length);
  const sizes = sortedSizes(terms);
  const [ordinaryFields, ordinaryCouplings] = ordinaryTerms(instance, fields, couplings);
  const penalties = randomField(
    instance,
    fields.map((size, i) => size - ordinaryFields[i]),
    couplings.map((size, e) => size - ordinaryCouplings[e]),
  );
  return {
    field: randomField(instance, ordinaryFields, ordinaryCouplings).field,
    weak: sizes[sizes.length >> 2],
    degree: (2 * couplings.filter((size) => size > 0).length) / spins,
    spins,
    ...(penalties.spins > 0 && { penalties }),
  };
}
