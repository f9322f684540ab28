// Section 5.2: the steps n until the coldest energy is close to the best known.
import { z } from 'zod';
import { givenBudget } from '../budget';
import { storedState, trialSchema } from '../record-fields';
import {
  prove,
  SEARCH_FIELDS,
  STEP_TIME,
  TIME_CHARTS,
  TIMED_STEP_COLUMNS,
  timedSteps,
  type KindModule,
} from './kind';

export const settings = z.object({
  kind: z.literal('equilibration'),
  restarts: z.int().min(1).default(25),
  threshold: z.number().positive().default(0.2),
  budget: givenBudget.optional(),
  prove,
});

export const record = trialSchema.extend({
  type: z.literal('equilibration'),
  /** The paper's n or, in a bound, the longest length that was found too short. */
  length: z.number(),
  /** Kept if the trial found its energy, and was not given it. */
  state: storedState.optional(),
});

const equilibration: KindModule<z.output<typeof settings>, z.output<typeof record>> = {
  title: 'Equilibration',
  purpose: 'The steps n until the coldest energy is within a threshold of the lowest known (section 5).',
  fields: {
    restarts: { label: 'Restarts', min: 1, integer: true },
    threshold: { label: 'Threshold', unit: 'energy' },
    ...SEARCH_FIELDS,
  },
  raisable: ['budget'],
  needsSampler: true,
  sharesEnergy: true,
  sharesLadder: false,
  wantsMore: ({ bound }, _, raised) => bound && raised,

  outcome: (trial) => ({ energy: trial.energy, measures: timedSteps(trial.length, trial.bound, trial) }),
  measures: {
    steps: { label: 'steps to equilibrate, n', printed: 'steps to equilibrate $n$', unit: 'steps' },
    secondsPerStep: STEP_TIME,
    time: { label: 'equilibration time', printed: 'equilibration time', unit: 'seconds' },
  },
  censoredBecause: 'ran out of budget',

  columns: TIMED_STEP_COLUMNS,
  tables: {},
  printed: [
    ['mean n', 'steps', 'mean'],
    ['a step', 'secondsPerStep', 'mean'],
    ['mean time', 'time', 'mean'],
  ],
  charts: TIME_CHARTS,
};

export default equilibration;
