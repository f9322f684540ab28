import { z } from 'zod';
import type { Algorithm } from '../algorithm';

export default {
  name: 'sa',
  title: 'Simulated annealing',
  noun: 'annealing',
  collection: 'none',
  samples: false,
  clusterMoves: false,
  settings: {
    sweeps: {
      schema: z.int().min(1),
      label: 'Sweeps',
      meaning: 'the length of one anneal',
      unit: 'count',
      byDefault: 'it grows with the instance',
    },
  },
  offered: ['sa'],
  looks: { sa: { colour: 8, marker: 'crossRot' } },
} as const satisfies Algorithm;
