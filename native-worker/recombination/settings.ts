// Where the search starts. docs/recombination.md gives the reasons.
import type { Collection } from '../../core/collections/collection';
import type { Method } from '../../core/methods/method';
import type { Instance } from '../../core/model/instance';
import type { Landscape } from './landscape';

/** The collection whose descents are the local search, or none for anneals. */
export function collectionFor(instance: Instance, method: Method): number | Collection | undefined {
  if (!method.ownUpdates) return method.collection;
  return instance.kind === 'quadratic' && instance.topology.kind === 'chimera' ? 1 : undefined;
}

/** The first value of each setting and the greatest to which it grows, in the order of `Settings` in the kernels. */
interface SearchSettings {
  readonly parents: number;
  readonly leastParents: number;
  readonly mostParents: number;
  readonly population: number;
  readonly mostPopulation: number;
  readonly sweeps: number;
  readonly mostSweeps: number;
  readonly width: number;
}

/** A population that grows by itself stays within so many bytes, which a checkpoint must hold. */
const POPULATION_BYTES = 2 ** 23;
/** The first anneals visit at most so many links, so that a huge instance soon has good states too. */
const FIRST_LINKS = 2e8;

export function searchSettings(
  method: Method,
  { kept, links, weights }: Landscape,
  anneals: boolean,
): SearchSettings {
  const count = kept.length;
  const mostPopulation = Math.max(16, Math.min(4096, Math.floor(POPULATION_BYTES / count)));
  // Tables are annealed one at a time, and spins in lanes, where long anneals cost little.
  const wanted = weights ? Math.min(count / 4, 1000) : 30;
  const sweeps = Math.max(16, Math.min(wanted, FIRST_LINKS / (links.edges.length + 1)));
  return {
    parents: method.parents ?? 6,
    leastParents: method.parents ?? 4,
    mostParents: method.parents ?? 12,
    population: method.population ?? Math.min(mostPopulation, anneals && weights ? 64 : 48),
    mostPopulation: method.population ?? mostPopulation,
    sweeps: Math.min(2 ** 30, method.sweeps ?? (anneals ? sweeps : 1)),
    mostSweeps: Math.min(2 ** 30, method.sweeps ?? Infinity),
    width: method.mergeWidth ?? 8,
  };
}
