// Loads an instance's energy into the recombination kernels.
import type { Instance, QuadraticInstance, State, TableInstance } from '../../core/model/instance';
import { isingForm } from '../../core/model/ising';
import { tableEnergies } from '../engine/energies';
import { toleranceOf } from '../engine/rounding';
import { absoluteSum, inUnits, unitsOf } from '../engine/units';
import { byLink, linksOf, type Links } from './links';
import type { RecombinationModule } from './module';
import { reduce, unreduced, type Reduction } from './reduction';

/** The energy that the kernels minimise. A state's cost is `constant + unit * energy`. */
export interface Landscape extends Pick<Reduction, 'kept' | 'expand'> {
  readonly constant: number;
  readonly unit: number;
  /** The greatest difference of two costs that is only rounding error. */
  readonly tolerance: number;
  readonly mostStates: number;
  readonly links: Links;
  /** On spins: h by spin, and J by link. */
  readonly weights?: { readonly fields: Float64Array; readonly couplings: Float64Array };
}

function setGraph(kernels: RecombinationModule, { first, later, neighbours }: Links, slack: number): void {
  kernels.call.setGraph(
    later.length,
    kernels.place(first),
    kernels.place(later),
    kernels.place(neighbours),
    slack,
  );
}

function loadSpins(kernels: RecombinationModule, instance: QuadraticInstance, reduces: boolean): Landscape {
  const form = isingForm(instance);
  const units = unitsOf([form.fields, form.couplings]);
  const [fields, couplings] = [form.fields, form.couplings].map((list) =>
    list.map((weight) => inUnits(units, weight)),
  );
  const { heads, tails } = instance;
  const { model, kept, expand } = (reduces ? reduce : unreduced)({
    fields,
    couplings,
    heads,
    tails,
    constant: 0,
  });
  const tolerance = toleranceOf(units, absoluteSum(fields) + absoluteSum(couplings), form.constant);
  const links = linksOf(kept.length, model.heads, model.tails);
  const weights = { fields: model.fields, couplings: byLink(links, model.couplings) };
  setGraph(kernels, links, tolerance / units.unit);
  kernels.call.setWeights(kernels.place(weights.fields), kernels.place(weights.couplings));
  const constant = form.constant + units.unit * model.constant;
  return { constant, unit: units.unit, tolerance, mostStates: 2, links, weights, kept, expand };
}

/** The tables end to end, and where each starts. */
function joined(
  tables: readonly Float64Array[],
  encode: (energy: number) => number,
): [Float64Array, Int32Array] {
  const starts = new Int32Array(tables.length + 1);
  tables.forEach((table, i) => (starts[i + 1] = starts[i] + table.length));
  const entries = new Float64Array(starts[tables.length]);
  tables.forEach((table, i) => entries.set(table.map(encode), starts[i]));
  return [entries, starts];
}

function loadTables(kernels: RecombinationModule, instance: TableInstance): Landscape {
  const { energies, encode } = tableEnergies(instance, Infinity);
  const { unit, energyBound, constant } = energies;
  const [fields, firstField] = joined(instance.fields, encode);
  const [couplings, firstEntry] = joined(instance.tables, encode);
  const tolerance = toleranceOf(energies, energyBound, constant);
  const links = linksOf(instance.fields.length, instance.heads, instance.tails);
  setGraph(kernels, links, tolerance / unit);
  kernels.call.setWeights(kernels.place(fields), kernels.place(couplings));
  kernels.call.setTables(
    kernels.place(firstField),
    kernels.place(links.edges.map((edge) => firstEntry[edge])),
  );
  return {
    constant,
    unit,
    tolerance,
    mostStates: instance.fields.reduce((most, { length }) => Math.max(most, length), 1),
    links,
    kept: Int32Array.from(instance.fields.keys()),
    expand: (state: State) => state,
  };
}

/** With `reduces`, spins that follow from their neighbours are left out. */
export function loadLandscape(kernels: RecombinationModule, instance: Instance, reduces: boolean): Landscape {
  return instance.kind === 'table' ? loadTables(kernels, instance) : loadSpins(kernels, instance, reduces);
}
