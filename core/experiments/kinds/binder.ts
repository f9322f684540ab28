// Section 4: overlaps by temperature, from runs that are doubled until the Binder ratio is stable.
import { z } from 'zod';
import { BinderRounds } from '../binder-rounds';
import { numbers, storedState, trialSchema } from '../record-fields';
import {
  equilibriumHistory,
  LATER_OVERLAP_COLUMNS,
  laterOverlapCells,
  modelSchema,
} from '../summary/thermal';
import { OVERLAP_CHARTS, overlapShape, thermalCurves, type ThermalRecord } from '../summary/thermal';
import { STEP_TIME, TIMED_STEP_COLUMNS, timedSteps, type KindModule, type Surroundings } from './kind';

export const settings = z.object({
  kind: z.literal('binder'),
  steps: z.int().min(1).default(250),
  maxSteps: z.int().min(2).default(16_000),
  tolerance: z.number().positive().default(0.01),
});

const lengthSchema = z.object({
  steps: z.number(),
  /** The best that was seen. */
  energy: z.number(),
  q2: numbers,
  q4: numbers,
  meanEnergy: numbers.optional(),
  heatCapacity: numbers.optional(),
  ...overlapShape,
});

export const record = trialSchema.extend({
  type: z.literal('binder'),
  betas: numbers,
  model: modelSchema.optional(),
  /** The best that was seen. Kept for instances from files. */
  state: storedState.optional(),
  /** One run of 2R steps holds the runs of every shorter R. These are round + 2 of them, each twice the last. */
  lengths: z.array(lengthSchema),
});

type BinderRecord = z.output<typeof record>;

/** The place, among a record's lengths, of the R that is shown. */
function shownLength({ rounds }: Surroundings): number {
  return (rounds?.shown() ?? 0) + 1;
}

function thermalAt({ betas, model, lengths }: BinderRecord, place: number): ThermalRecord {
  return { betas, model, averages: { ...lengths[place], energy: lengths[place].meanEnergy } };
}

const binder: KindModule<z.output<typeof settings>, BinderRecord> = {
  title: 'Binder ratio',
  purpose:
    'The Binder ratio, correlation length and susceptibility by temperature, with the run doubled until it is ' +
    'stable (section 4). Several sizes give crossings, and Tc.',
  fields: {
    steps: { label: 'Steps', min: 1, integer: true },
    maxSteps: { label: 'Most steps', min: 2, integer: true },
    tolerance: { label: 'Tolerance', unit: 'of the ratio' },
  },
  raisable: ['maxSteps'],
  fault: ({ steps, maxSteps }) =>
    maxSteps < 2 * steps
      ? ['maxSteps', `it must be at least twice steps, so ${2 * steps} or more`]
      : undefined,
  needsSampler: true,
  sharesEnergy: false,
  sharesLadder: true,
  rounds: (rule) => new BinderRounds(rule),

  outcome: (trial, surroundings) => {
    const place = shownLength(surroundings);
    const { energy, steps } = trial.lengths[place];
    return { energy, measures: timedSteps(steps, !surroundings.rounds?.isStableIn(place - 1), trial) };
  },
  measures: {
    steps: { label: 'steps to a stable Binder ratio, R', printed: 'steps $R$', unit: 'steps', shared: true },
    secondsPerStep: STEP_TIME,
    time: {
      label: 'time to a stable Binder ratio',
      printed: 'time of $R$ steps',
      unit: 'seconds',
      shared: true,
    },
  },
  censoredBecause: 'had not reached a stable Binder ratio',
  incomparable:
    'A Binder run cannot rank methods: R is one noisy power of two for all the disorders. ' +
    'To compare their speed, use the kind equilibration or sample.',
  *details(trials, group, resampling) {
    const [first] = trials;
    const place = shownLength(first);
    const at = (length: number): ThermalRecord[] => trials.map((trial) => thermalAt(trial.record, length));
    const { curves, ...details } = yield* thermalCurves(at(place), group, resampling);
    const lengths = first.record.lengths.slice(0, place + 1).map(({ steps }) => steps);
    const doublings = lengths.slice(1).map((steps, round) => ({
      steps,
      change: Math.min(Number.MAX_VALUE, first.rounds?.changeIn(round) || 0),
    }));
    const history = yield* equilibriumHistory(lengths, at, group, resampling);
    const stable = !first.measures.time.bound;
    return {
      ...details,
      curves: { ...curves, steps: lengths[place], stable, doublings, ...(history && { history }) },
    };
  },

  columns: TIMED_STEP_COLUMNS,
  tables: {
    temperatures: {
      columns: ['beta', 'steps', 'q2', 'q4', 'energy', 'heat_capacity', ...LATER_OVERLAP_COLUMNS],
      rows: (trial) => {
        const length = trial.record.lengths[shownLength(trial)];
        return trial.record.betas.map((beta, t) => [
          ...[
            beta,
            length.steps,
            length.q2[t],
            length.q4[t],
            length.meanEnergy?.[t],
            length.heatCapacity?.[t],
          ],
          ...laterOverlapCells(length, t),
        ]);
      },
    },
  },
  printed: [
    ['R', 'steps', 'mean'],
    ['a step', 'secondsPerStep', 'mean'],
    ['time of R steps', 'time', 'mean'],
  ],
  charts: [
    ...OVERLAP_CHARTS,
    'equilibrium-history',
    'binder-scaled',
    'binder-methods',
    'energy-per-spin',
    'heat-capacity-per-spin',
    'scaling',
    'ratio',
  ],
};

export default binder;
