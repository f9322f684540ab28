// Settings that follow from the instance. docs/methods.md has the measurements behind each number.
import type { Instance } from '../model/instance';
import type { Method } from './method';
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

/** Beyond this, growing an automatic collection takes longer than a user expects to wait for a first answer. */
const MOST_SPINS_FOR_SUBGRAPHS = 5000;

/** A good method for finding the instance's ground state. The sparser the graph, the more of it a subgraph holds. */
export function defaultMethod(instance: Instance): Method {
  const sweeps: Method = { algorithm: 'pt', collection: 0 };
  if (instance.kind === 'table') return sweeps;
  if (instance.topology.kind === 'chimera') return { algorithm: 'gs', collection: 1 };
  const { degree, spins } = energyScale(instance);
  if (spins > MOST_SPINS_FOR_SUBGRAPHS || degree > 7) return sweeps;
  return { algorithm: 'gs', collection: degree <= 4.5 ? 6 : 4 };
}
