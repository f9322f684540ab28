import { InputError } from '../../core/errors';
import type { Instance, TableInstance } from '../../core/model/instance';
import { isingForm } from '../../core/model/ising';
import { Format } from '../kernels/assembly/codes';
import type { Kernels } from '../kernels/kernels';
import { stateCountsOf, type GeneralLayout } from '../planner/general-layout';
import type { Program } from '../planner/planner';
import type { Problem } from './problem';
import { inUnits, unitsOf } from './units';

/** The energy of the states that only pad a variable to a power of two: never drawn, at any beta. */
const PADDING_ENERGY = 1e250;

type Tables = Pick<TableInstance, 'fields' | 'tables' | 'offset'>;

function tablesOf(instance: Instance): Tables {
  if (instance.kind === 'table') return instance;
  const { fields, couplings, constant } = isingForm(instance);
  return {
    fields: Array.from(fields, (h) => Float64Array.of(-h, h)),
    tables: Array.from(couplings, (j) => Float64Array.of(j, -j, -j, j)),
    offset: constant,
  };
}

/**
 * A forbidden entry costs a finite penalty, so that a random state can find its way to an allowed one.
 * With this one, all the forbidden states together weigh less than exp(-40) of any allowed state.
 */
function penaltyFor(energyBound: number, stateCounts: readonly number[], leastBeta: number): number {
  if (leastBeta === 0) throw new InputError('A model with forbidden entries cannot be sampled at beta = 0.');
  const entropy = stateCounts.reduce((sum, count) => sum + Math.log(count), 0);
  return Math.ceil(2 * energyBound + (40 + entropy) / leastBeta) + 1;
}

/** `leastBeta` is the hottest temperature that will be used, in the instance's units. */
export function loadGeneral(
  kernels: Kernels,
  instance: Instance,
  program: Program,
  leastBeta: number,
): Problem {
  const { layout, offsets } = program.general as { layout: GeneralLayout; offsets: Int32Array };
  const { fields, tables, offset } = tablesOf(instance);
  const all = [...fields, ...tables];
  const allowed = all.map((table) => (table.includes(Infinity) ? table.filter(Number.isFinite) : table));
  const units = unitsOf(allowed);
  const stateCounts = stateCountsOf(instance);
  const largest = (table: Float64Array): number => table.reduce((most, x) => Math.max(most, Math.abs(x)), 0);
  const energyBound = allowed.reduce((sum, table) => sum + largest(table), 0) / units.unit;
  const forbids = all.some((table, i) => table !== allowed[i]);
  const penalty = forbids ? penaltyFor(energyBound, stateCounts, leastBeta * units.unit) : 0;
  const encode = (energy: number): number => (energy === Infinity ? penalty : inUnits(units, energy));

  const scratch = program.plans.reduce((most, plan) => Math.max(most, plan.scratch), 0);
  const address = kernels.allocate(layout.bytes + scratch);
  const memory = kernels.doubles(address, layout.bytes / 8);
  const { bits } = layout;
  const terms: number[] = [];
  fields.forEach((row, i) => {
    const start = layout.fields[i] / 8;
    memory.fill(PADDING_ENERGY, start, start + (1 << bits[i])).set(row.map(encode), start);
    // As a term, a field's row is chosen by the zero after the state.
    if (row.some((energy) => energy !== 0)) terms.push(layout.fields[i], fields.length, i, 0);
  });
  tables.forEach((table, e) => {
    const [head, tail] = [instance.heads[e], instance.tails[e]];
    const [byHead, byTail] = [layout.edge(head, tail), layout.edge(tail, head)];
    table.forEach((energy, entry) => {
      const [s, t] = [Math.floor(entry / stateCounts[tail]), entry % stateCounts[tail]];
      memory[byHead / 8 + (s << bits[tail]) + t] = memory[byTail / 8 + (t << bits[head]) + s] =
        encode(energy);
    });
    terms.push(byHead, head, tail, bits[tail]);
  });
  kernels.call.setGeneral(
    address,
    kernels.place(offsets),
    kernels.place(Int32Array.from(terms)),
    terms.length / 4,
  );
  return {
    ...units,
    constant: offset,
    energyBound,
    stateCounts: Uint16Array.from(stateCounts),
    liveBits: Uint8Array.from(bits, (count) => (1 << count) - 1),
    padding: 1,
    symmetric: instance.kind === 'quadratic' && fields.every((row) => row[1] === 0),
    format: (beta) => (beta === undefined ? Format.MinF64 : Format.SumLog),
    tableBytes: () => 0,
    isChain: () => false,
    toState: (vertices) => vertices.slice(),
    fromState: (state) => state,
  };
}
