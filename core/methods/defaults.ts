// Settings that follow from the instance. docs/methods.md has the measurements behind each number.
import type { Instance } from '../model/instance';
import type { Method } from './method';
import { energyScale } from './scale';

export function annealingSchedule(
  instance: Instance,
  sweeps?: number,
): { firstBeta: number; lastBeta: number; sweeps: number } {
  const { field, spins } = energyScale(instance);
  return {
    firstBeta: 0.8 / field,
    lastBeta: 8 / field,
    sweeps: sweeps ?? Math.min(1e6, Math.max(100, Math.round(spins ** 2 / 50))),
  };
}

/** At higher temperatures a cluster holds nearly all the spins that differ, and its move achieves nothing. */
export function clusterBeta(instance: Instance): number {
  return 2.4 / energyScale(instance).field;
}

/** A good method for finding the instance's ground state. */
export function defaultMethod(instance: Instance): Method {
  if (instance.topology.kind !== 'chimera') return { algorithm: 'pt', collection: 0 };
  return { algorithm: 'gs', collection: 1 };
}
