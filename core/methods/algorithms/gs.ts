import { searchSettingsSchema } from '../../collections/collection';
import type { Algorithm } from '../algorithm';

const { perturbation, threshold, patience } = searchSettingsSchema.shape;

/** The ground state search of section 6.1. A collection may hold the same settings, and these come first. */
export default {
  name: 'gs',
  title: 'Ground state search',
  noun: 'search',
  collection: 'required',
  samples: false,
  clusterMoves: false,
  settingsKey: 'search',
  settings: {
    perturbation: {
      schema: perturbation,
      label: 'Perturbation',
      meaning: 'the chance that a cell is drawn afresh',
      unit: 'chance',
      byDefault: "the collection's",
    },
    threshold: {
      schema: threshold,
      label: 'Threshold',
      meaning: 'the value of B / |A| at which the state is perturbed',
      unit: 'ratio',
      byDefault: "the collection's",
    },
    patience: {
      schema: patience,
      label: 'Patience',
      meaning: 'how many updates in a row without a gain end a descent',
      unit: 'updates',
      byDefault: "the collection's",
    },
  },
  offered: ['gs-tw0', 'gs-tw1', 'gs-tw2', 'gs-tw3'],
  looks: {
    'gs-tw1': { colour: 2, marker: 'triangle' },
    'gs-tw2': { colour: 3, marker: 'rectRot' },
  },
} as const satisfies Algorithm;
