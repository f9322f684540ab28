import type { Elimination } from '../graph/elimination';
import type { Graph } from '../graph/graph';
import type { Instance } from '../model/instance';
import type { Job } from './job';

/** The collection that `twW` means on a graph of single spins, and where to draw each spin. */
export interface AutomaticCollection {
  readonly graph: Graph;
  readonly labels: readonly string[];
  readonly cells: readonly (readonly [x: number, y: number])[];
  readonly subgraphs: readonly Elimination[];
}

export const automaticCollectionJob: Job<{ instance: Instance; width: number }, null, AutomaticCollection> = {
  name: 'automatic-collection',
};
