// Section 6.1: the mean time that independent runs take to reach the best known energy.
import { z } from 'zod';
import type { Observation } from '../../statistics/distribution';
import { hitObservation } from '../../statistics/hits';
import { givenBudget } from '../budget';
import { storedState, trialSchema } from '../record-fields';
import { measureColumn, prove, SEARCH_FIELDS, TIME_CHARTS, type KindModule } from './kind';

export const settings = z.object({
  kind: z.literal('tts'),
  hits: z.int().min(1).default(500),
  budget: givenBudget.optional(),
  prove,
});

export const record = trialSchema.extend({
  type: z.literal('tts'),
  hits: z.number(),
  /** Of the runs' lengths: their variance over their squared mean. */
  spread: z.number().positive().optional(),
  /** Kept if the trial found its energy, and was not given it. */
  state: storedState.optional(),
});

/** Hardness varies far more between instances than within one, so a few hits on many beat many on a few. */
const PILOT_HITS = 4;

function scaled({ value, interval, ...rest }: Observation, factor: number): Observation {
  return {
    ...rest,
    value: factor * value,
    interval: interval && [factor * interval[0], factor * interval[1]],
  };
}

const tts: KindModule<z.output<typeof settings>, z.output<typeof record>> = {
  title: 'Time to solution',
  purpose: 'The mean CPU time to reach the lowest energy that any method finds (section 6 of the paper).',
  fields: { hits: { label: 'Hits', unit: 'a trial', min: 1, integer: true }, ...SEARCH_FIELDS },
  raisable: ['hits', 'budget'],
  needsSampler: false,
  sharesEnergy: true,
  sharesLadder: false,
  wantsMore: ({ hits, bound }, wanted, raised) => hits < wanted.hits && (raised || !bound),
  shortened: (whole) => {
    const hits = Math.min(whole.hits, PILOT_HITS);
    return { settings: { ...whole, hits }, factor: whole.hits / hits };
  },

  outcome: ({ energy, hits, bound, seconds, steps, spread }) => {
    const count = { hits, spread, complete: !bound };
    const time = hitObservation({ ...count, seconds });
    const measures = {
      time,
      tts99: scaled(time, Math.log(100)),
      steps: hitObservation({ ...count, seconds: steps }),
    };
    return { energy, measures };
  },
  measures: {
    steps: { label: 'steps to solution', printed: 'steps to solution', unit: 'steps' },
    time: { label: 'time to solution', printed: 'time to solution', unit: 'seconds' },
    // Memoryless runs succeed within that time 99 times in 100. Tempering's are not memoryless.
    tts99: {
      label: 'time to solution × ln 100 (TTS99 if runs are memoryless)',
      printed: 'time to solution $\\times \\ln 100$',
      unit: 'seconds',
      derived: true,
    },
  },
  censoredBecause: 'ran out of budget without a hit',

  columns: [
    ['steps', (trial) => trial.record.steps],
    ['seconds', (trial) => trial.record.seconds],
    ['hits', (trial) => trial.record.hits],
    measureColumn('steps_per_hit', 'steps'),
    measureColumn('tts_seconds', 'time'),
    measureColumn('tts99_seconds', 'tts99'),
  ],
  laterColumns: [
    ['tts_low_seconds', ({ measures: { time } }) => time.interval?.[0] ?? time.value],
    ['tts_high_seconds', ({ measures: { time } }) => time.interval?.[1]],
  ],
  tables: {},
  printed: [
    ['mean TTS', 'time', 'mean'],
    ['median TTS', 'time', 'median'],
  ],
  charts: TIME_CHARTS,
};

export default tts;
