import { z } from 'zod';
import type { Algorithm } from '../algorithm';

/** A population of local minima, joined by exact updates on the graph of the blocks in which they differ. */
export default {
  name: 'gr',
  title: 'Recombination',
  noun: 'recombination',
  collection: 'optional',
  samples: false,
  clusterMoves: false,
  settings: {
    parents: {
      schema: z.int().min(2).max(16),
      label: 'Parents',
      meaning: 'how many states one merge joins',
      unit: 'count',
      byDefault: 'automatic',
    },
    population: {
      schema: z.int().min(2).max(4096),
      label: 'Population',
      meaning: 'how many local minima are kept',
      unit: 'count',
      byDefault: 'automatic',
    },
    mergeWidth: {
      schema: z.int().min(1).max(16),
      label: 'Merge width',
      meaning: 'the treewidth of the update on blocks',
      unit: 'width',
      byDefault: 'automatic',
    },
    sweeps: {
      schema: z.int().min(1),
      label: 'Sweeps',
      meaning: 'the effort of a fresh local search',
      unit: 'count',
      byDefault: 'automatic',
    },
  },
  offered: ['gr', 'gr-tw1', 'gr-tw2'],
  looks: { gr: { colour: 7, marker: 'star' } },
} as const satisfies Algorithm;
