// Settings that follow from the instance. docs/methods.md has the measurements behind each number.
import type { Instance } from '../model/instance';
import { parseMethod, type Method } from './method';
import { energyScale } from './scale';

/** Beta rises geometrically from `warmBeta`, at which penalties melt, and then evenly from `firstBeta`. */
export function annealingSchedule(
  instance: Instance,
  sweeps?: number,
): { warmBeta: number; firstBeta: number; lastBeta: number; sweeps: number } {
  const { field, spins, penalties } = energyScale(instance);
  return {
    warmBeta: 1.3 / Math.max(field, penalties?.field ?? 0),
    firstBeta: 1.3 / field,
    lastBeta: 6 / field,
    sweeps: sweeps ?? Math.min(1e6, Math.max(100, Math.round(spins ** 2 / 50))),
  };
}

/** At higher temperatures a cluster holds nearly all the spins that differ, and its move achieves nothing. */
export function clusterBeta(instance: Instance): number {
  return 2.4 / energyScale(instance).field;
}

/** With tables, recombination wins on square lattices, and tempering on cubic ones. */
const MOST_DEGREE_WITH_TABLES = 4.5;

/** On spins, annealing wins once the graph is dense, where it alone keeps the fields up to date. */
const LEAST_DEGREE_FOR_ANNEALING = 128;

/**
 * Whether it pays to keep every field up to date. That costs a row of the matrix for each flip, and summing a
 * field costs the degree at every site. With about one spin in six flipping, they are level at a degree of N / 8.
 */
export function isDense({ labels, heads }: Instance, leastDegree: number): boolean {
  return 2 * heads.length > labels.length * Math.max(leastDegree, labels.length / 8);
}

/** The method that `solve` takes unless it is given one. Annealing could not build on states to start from. */
export function defaultMethod(instance: Instance, hasStart = false): Method {
  if (instance.kind === 'table')
    return parseMethod(energyScale(instance).degree > MOST_DEGREE_WITH_TABLES ? 'pt-tw0' : 'gr');
  return parseMethod(isDense(instance, LEAST_DEGREE_FOR_ANNEALING) && !hasStart ? 'sa' : 'gr');
}
