// An instance's energies in the kernels' unit. Every loader takes them from here, so that all kernels agree.
import { InputError } from '../../core/errors';
import type { TableInstance } from '../../core/model/instance';
import type { IsingForm } from '../../core/model/ising';
import type { Problem } from './problem';
import { absoluteSum, greatest, inUnits, unitsOf, type Units } from './units';

/** What a problem says of its weights. */
export type Energies = Units & Pick<Problem, 'constant' | 'energyBound' | 'symmetric'>;

export function isingEnergies({ fields, couplings, constant }: IsingForm): Energies {
  const units = unitsOf([fields, couplings]);
  const energyBound = (absoluteSum(fields) + absoluteSum(couplings)) / units.unit;
  return { ...units, constant, energyBound, symmetric: fields.every((h) => h === 0) };
}

/**
 * A forbidden entry costs a finite penalty, so that a random state can find its way to an allowed one.
 * With this one, all the forbidden states together weigh less than exp(-40) of any allowed state.
 */
function penaltyFor(energyBound: number, { fields }: TableInstance, leastBeta: number): number {
  if (leastBeta === 0) throw new InputError('A model with forbidden entries cannot be sampled at beta = 0.');
  const entropy = fields.reduce((sum, { length }) => sum + Math.log(length), 0);
  return Math.ceil(2 * energyBound + (40 + entropy) / leastBeta) + 1;
}

/** `encode` gives an entry of a table for the kernels. `leastBeta` is the hottest beta, and Infinity in a search. */
export function tableEnergies(
  instance: TableInstance,
  leastBeta: number,
): { energies: Energies; encode: (energy: number) => number } {
  const all = [...instance.fields, ...instance.tables];
  const allowed = all.map((table) => (table.includes(Infinity) ? table.filter(Number.isFinite) : table));
  const units = unitsOf(allowed);
  const energyBound = allowed.reduce((sum, table) => sum + greatest(table), 0) / units.unit;
  const forbids = all.some((table, i) => table !== allowed[i]);
  const penalty = forbids ? penaltyFor(energyBound, instance, leastBeta * units.unit) : 0;
  return {
    energies: { ...units, constant: instance.offset, energyBound, symmetric: false },
    encode: (energy) => (energy === Infinity ? penalty : inUnits(units, energy)),
  };
}
