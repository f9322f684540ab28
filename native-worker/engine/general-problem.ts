import type { Instance, QuadraticInstance, TableInstance } from '../../core/model/instance';
import { isingForm } from '../../core/model/ising';
import { NumberFormat } from '../kernels/assembly/codes';
import type { Kernels } from '../kernels/kernels';
import { stateCountsOf, type GeneralLayout } from '../planner/general-layout';
import { generalPlans } from '../planner/general-plan';
import type { Program } from '../planner/planner';
import { isingEnergies, tableEnergies, type Energies } from './energies';
import type { Problem } from './problem';
import { inUnits } from './units';

/** A problem whose vertices are the instance's own variables, a byte each. */
export function plainProblem(instance: Instance, energies: Energies, plans: readonly Int32Array[]): Problem {
  const stateCounts = stateCountsOf(instance);
  return {
    ...energies,
    plans,
    stateCounts: new Uint16Array(stateCounts),
    liveBits: new Uint8Array(stateCounts.map((count) => -1 >>> Math.min(31, Math.clz32(count - 1)))),
    padding: 1,
    format: (beta) => (beta === undefined ? NumberFormat.MinF64 : NumberFormat.SumLog),
    tableBytes: () => 0,
    isChain: () => false,
    toState: (vertices) => vertices.slice(),
    fromState: (state) => state,
  };
}

/** The energy of the states that only pad a variable to a power of two: never drawn, at any beta. */
const PADDING_ENERGY = 1e250;

function writeTables(
  instance: TableInstance,
  layout: GeneralLayout,
  memory: Float64Array,
  leastBeta: number,
): Energies {
  const { fields, tables } = instance;
  const { energies, encode } = tableEnergies(instance, leastBeta);
  const stateCounts = stateCountsOf(instance);
  const { bits } = layout;
  fields.forEach((row, i) => {
    const start = layout.fields[i] / 8;
    memory.fill(PADDING_ENERGY, start, start + (1 << bits[i])).set(row.map(encode), start);
  });
  tables.forEach((table, e) => {
    const [head, tail] = [instance.heads[e], instance.tails[e]];
    const [byHead, byTail] = [layout.table(e, head) / 8, layout.table(e, tail) / 8];
    table.forEach((energy, entry) => {
      const [s, t] = [Math.floor(entry / stateCounts[tail]), entry % stateCounts[tail]];
      memory[byHead + (s << bits[tail]) + t] = memory[byTail + (t << bits[head]) + s] = encode(energy);
    });
  });
  return energies;
}

function writeIsing(instance: QuadraticInstance, layout: GeneralLayout, memory: Float64Array): Energies {
  const ising = isingForm(instance);
  const energies = isingEnergies(ising);
  ising.fields.forEach((h, i) =>
    memory.set([-inUnits(energies, h), inUnits(energies, h)], layout.fields[i] / 8),
  );
  for (let e = 0; e < ising.couplings.length; e++) {
    const at = layout.table(e, instance.heads[e]) / 8;
    memory[at] = memory[at + 3] = inUnits(energies, ising.couplings[e]);
    memory[at + 1] = memory[at + 2] = -memory[at];
  }
  return energies;
}

/** `leastBeta` is the hottest temperature that will be used, in the instance's units. */
export function loadGeneral(
  kernels: Kernels,
  instance: Instance,
  program: Program,
  leastBeta: number,
): Problem {
  const { layout, lists, plans } = generalPlans(instance, program);
  const scratchBytes = plans.reduce((most, { scratch }) => Math.max(most, scratch), 0);
  const { heads, tails, labels } = instance;
  const offsets = kernels.place(new Int32Array(lists.offsets));
  const termsAt = kernels.allocate(16 * (labels.length + heads.length));
  const address = kernels.allocate(layout.bytes + scratchBytes);
  const memory = kernels.doubles(address, layout.bytes / 8);
  const energies =
    instance.kind === 'table'
      ? writeTables(instance, layout, memory, leastBeta)
      : writeIsing(instance, layout, memory);

  const terms = new Int32Array(memory.buffer, termsAt, 4 * (labels.length + heads.length));
  let count = 0;
  const addTerm = (table: number, slow: number, fast: number): void => {
    const at = 4 * count++;
    [terms[at], terms[at + 1], terms[at + 2], terms[at + 3]] = [table, slow, fast, layout.bits[fast]];
  };
  // As a term, a field's row is chosen by the zero after the state.
  if (!energies.symmetric) layout.fields.forEach((table, i) => addTerm(table, labels.length, i));
  for (let e = 0; e < heads.length; e++) addTerm(layout.table(e, heads[e]), heads[e], tails[e]);
  kernels.call.setGeneral(address, offsets, termsAt, count);
  return plainProblem(
    instance,
    energies,
    plans.map(({ code }) => code),
  );
}
