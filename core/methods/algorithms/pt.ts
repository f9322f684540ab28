import type { Algorithm } from '../algorithm';

/** Parallel tempering. Its ladder is no setting of its own, since every sampler has one. */
export default {
  name: 'pt',
  title: 'Parallel tempering',
  noun: 'tempering',
  collection: 'required',
  samples: true,
  clusterMoves: true,
  settings: {},
  offered: ['pt-tw0', 'pt-tw1', 'pt-tw2', 'pt-tw3', 'pt-tw0+icm', 'pt-tw1+icm'],
  looks: {
    'pt-tw0': { colour: 1, marker: 'rect' },
    'pt-tw1': { colour: 0, marker: 'circle' },
    'pt-tw2': { colour: 4, marker: 'crossRot' },
    'pt-tw3': { colour: 7, marker: 'triangle' },
    'pt-tw4': { colour: 6, marker: 'rectRot' },
    'pt-tw6': { colour: 8, marker: 'star' },
    'pt-tw0+icm': { colour: 6, marker: 'star' },
    'pt-tw1+icm': { colour: 5, marker: 'cross' },
  },
} as const satisfies Algorithm;
