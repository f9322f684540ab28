import { InputError } from '../../core/errors';
import { graphOfEdges, type Graph } from '../../core/graph/graph';
import type { Instance, QuadraticInstance, TableInstance } from '../../core/model/instance';
import { isingForm, type IsingForm } from '../../core/model/ising';

/** Energies by the states of `scope`, whose first variable changes fastest. */
export interface Factor {
  readonly scope: readonly number[];
  readonly values: ArrayLike<number>;
}

/** An instance as cost = constant + unit * (the sum of the factors), with whole factors wherever it can be. */
export interface Model {
  /** Each variable's number of states. */
  readonly sizes: readonly number[];
  readonly factors: readonly Factor[];
  /** Without the edges that carry nothing. */
  readonly graph: Graph;
  readonly constant: number;
  readonly unit: number;
  /** Sums of factors that differ by no more are equal. It is 0 if and only if they are whole and so exact. */
  readonly tolerance: number;
  /** Whether flipping every spin leaves every factor as it is. */
  readonly symmetric: boolean;
  /** The factors of a two-state instance, as fields and couplings. */
  readonly ising?: IsingForm;
}

/** Whole sums up to here stay exact through the quarters of a QUBO and the differences in the kernels. */
const MOST_EXACT_SUM = 2 ** 48;
/** Beyond this, a number is too often within rounding error of a whole one by chance. */
const MOST_UNITS = 2 ** 42;
/** What reading a decimal, scaling it and dividing it by the unit can do to a whole number. */
const ROUNDING = 2 * Number.EPSILON;
/** Of the sum of all magnitudes: how far two orders of adding the same real terms drift apart. */
const REAL_TOLERANCE = 4 * Number.EPSILON;

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}

function magnitudes(lists: readonly ArrayLike<number>[]): number[] {
  return lists.flatMap((list) => Array.from(list, Math.abs).filter((x) => x !== 0 && x !== Infinity));
}

/** A number of which all the weights are whole multiples: a decimal place, or a fraction of the least weight. */
function commonUnit(weights: readonly number[]): number | undefined {
  const sum = weights.reduce((a, b) => a + b, 0);
  if (!(sum < Number.MAX_VALUE / 16)) throw new InputError('The weights are too large to be added up.');
  const least = weights.reduce((a, b) => Math.min(a, b), Infinity);
  const decimals = Array.from({ length: 16 }, (_, places) => 1 / 10 ** places);
  const fractions = Array.from({ length: 16 }, (_, i) => least / (i + 1));
  const isWhole = (x: number): boolean =>
    Number.isInteger(x) ? x > 0 : x < MOST_UNITS && Math.abs(x - Math.round(x)) <= ROUNDING * x;
  return [...decimals, ...fractions].find(
    (unit) => sum / unit < MOST_EXACT_SUM && weights.every((weight) => isWhole(weight / unit)),
  );
}

function inUnits(values: Float64Array, unit: number | undefined): Float64Array {
  return unit === undefined ? values : values.map((value) => Math.round(value / unit));
}

function toleranceOf(unit: number | undefined, weights: readonly number[]): number {
  if (unit !== undefined) return 0;
  return Math.max(Number.MIN_VALUE, REAL_TOLERANCE * weights.reduce((a, b) => a + b, 0));
}

function graphOf(size: number, factors: readonly Factor[]): Graph {
  const pairs = factors.filter(({ scope }) => scope.length === 2);
  const [heads, tails] = [0, 1].map((end) => pairs.map(({ scope }) => scope[end]));
  return graphOfEdges(size, heads, tails);
}

function carriesEnergy({ values }: Factor): boolean {
  return Array.from(values).some((value) => value !== 0);
}

function quadraticModel(instance: QuadraticInstance): Model {
  const weights = magnitudes([instance.linear, instance.weights]);
  const unit = commonUnit(weights);
  const form = isingForm({
    ...instance,
    linear: inUnits(instance.linear, unit),
    weights: inUnits(instance.weights, unit),
    offset: 0,
  });
  // The narrowest lanes need the smallest whole numbers. The form of a whole QUBO is in quarters.
  const quarters = unit === undefined ? [] : magnitudes([form.fields, form.couplings]).map((x) => 4 * x);
  const divisor = quarters.reduce(greatestCommonDivisor, 0) / 4 || 1;
  const [fields, couplings] = [form.fields, form.couplings].map((list) => list.map((x) => x / divisor));
  const factors = [
    ...Array.from(fields, (h, i) => ({ scope: [i], values: [-h, h] })),
    ...Array.from(couplings, (j, e) => ({
      scope: [instance.heads[e], instance.tails[e]],
      values: [j, -j, -j, j],
    })),
  ].filter(carriesEnergy);
  return {
    sizes: instance.labels.map(() => 2),
    factors,
    graph: graphOf(fields.length, factors),
    constant: form.constant * (unit ?? 1) + (instance.maximise ? -instance.offset : instance.offset),
    unit: (unit ?? 1) * divisor,
    tolerance: toleranceOf(unit, weights),
    symmetric: fields.every((h) => h === 0),
    ising: { fields, couplings, constant: 0 },
  };
}

function tableModel({ fields, tables, heads, tails, offset }: TableInstance): Model {
  const unit = commonUnit(magnitudes([...fields, ...tables]));
  const factors = [
    ...fields.map((values, i) => ({ scope: [i], values: inUnits(values, unit) })),
    ...tables.map((values, e) => ({ scope: [tails[e], heads[e]], values: inUnits(values, unit) })),
  ].filter(carriesEnergy);
  const largest = factors.map(({ values }) => magnitudes([values]).reduce((a, b) => Math.max(a, b), 0));
  return {
    sizes: fields.map((values) => values.length),
    factors,
    graph: graphOf(fields.length, factors),
    constant: offset,
    unit: unit ?? 1,
    tolerance: toleranceOf(unit, largest),
    symmetric: false,
  };
}

export function modelOf(instance: Instance): Model {
  return instance.kind === 'quadratic' ? quadraticModel(instance) : tableModel(instance);
}
