// Thermal averages at every temperature of a ladder, from a run of a fixed length.
import { z } from 'zod';
import { hasSpins } from '../../model/instance';
import { estimateOf, resampleMeans } from '../../statistics/bootstrap';
import { withStandardError, type Estimate } from '../../statistics/estimate';
import { binCentres } from '../../statistics/histogram';
import { hitObservation } from '../../statistics/hits';
import { snakeCase } from '../../text/csv';
import { numbers, sparseNumbers, storedState, trialSchema } from '../record-fields';
import { LATER_OVERLAP_COLUMNS, laterOverlapCells, modelSchema } from '../summary/thermal';
import { OVERLAP_CHARTS, overlapShape, thermalCurves } from '../summary/thermal';
import { exactly, measureColumn, STEP_TIME, TIME_CHARTS, timedSteps, type KindModule } from './kind';
import { stateRows } from './solve';

export const settings = z.object({
  kind: z.literal('sample'),
  burnIn: z.int().min(0).default(1000),
  steps: z.int().min(2).default(10_000),
  /** Of the overlap histogram. */
  bins: z.int().min(1).max(1001).default(41),
  /** How many states to keep at each temperature, evenly spaced. */
  states: z.int().min(0).max(10_000).default(0),
  marginals: z.boolean().default(false),
});

export const record = trialSchema.extend({
  type: z.literal('sample'),
  betas: numbers,
  model: modelSchema.optional(),
  /** The best that was seen. Kept for instances from files. */
  state: storedState.optional(),
  roundTrips: z.number(),
  observables: z.object({
    energy: sparseNumbers,
    heatCapacity: sparseNumbers,
    magnetisation: sparseNumbers,
    q2: sparseNumbers,
    q4: sparseNumbers,
    exchangeRate: sparseNumbers,
    autocorrelationTime: sparseNumbers,
    ...overlapShape,
  }),
  energyErrors: sparseNumbers,
  /** For each beta, P(q) as a density on equal bins from -1 to 1. */
  overlaps: z.array(numbers),
  /** By beta, then draw. */
  states: z.array(z.array(storedState)).optional(),
  /** By beta, then variable, then state. */
  marginals: z.array(z.array(numbers)).optional(),
});

const TABLED = ['heatCapacity', 'magnetisation', 'q2', 'q4', 'exchangeRate', 'autocorrelationTime'] as const;

const sample: KindModule<z.output<typeof settings>, z.output<typeof record>> = {
  title: 'Sampling',
  purpose: 'Energy, heat capacity, overlaps, exchange rates and autocorrelation times by temperature.',
  fields: {
    burnIn: { label: 'Burn-in', unit: 'steps', min: 0, integer: true },
    steps: { label: 'Steps', min: 2, integer: true },
    bins: { label: 'Overlap bins', min: 1, integer: true },
    states: { label: 'States to keep', min: 0, integer: true },
    marginals: { label: "Keep each spin's marginals" },
  },
  raisable: [],
  fault: ({ states, steps }) =>
    states > steps ? ['states', 'there cannot be more states than steps'] : undefined,
  needsSampler: true,
  sharesEnergy: false,
  sharesLadder: true,

  outcome: (trial, _, { steps }) => {
    const slowest = Math.max(0.5, ...trial.observables.autocorrelationTime.map((time) => time ?? 0));
    // Round trips are counted after the burn-in, as hits are within a budget.
    const trips = { hits: trial.roundTrips, seconds: (steps * trial.seconds) / trial.steps, complete: false };
    const measures = {
      ...timedSteps(2 * slowest, trial.bound, trial),
      roundTrips: exactly(trial.roundTrips),
      secondsPerRoundTrip: hitObservation(trips),
    };
    return { energy: trial.energy, measures };
  },
  measures: {
    steps: {
      label: 'steps per independent sample of the energy',
      printed: 'steps per sample $2\\tau$',
      unit: 'steps',
    },
    secondsPerStep: STEP_TIME,
    time: { label: 'time per independent sample of the energy', printed: 'time per sample', unit: 'seconds' },
    roundTrips: { label: 'round trips', printed: 'round trips', unit: 'count' },
    secondsPerRoundTrip: { label: 'time per round trip', printed: 'time per round trip', unit: 'seconds' },
  },
  censoredBecause: 'ended too soon to measure an autocorrelation time',
  *details(trials, group, resampling) {
    const records = trials.map((trial) => ({ ...trial.record, averages: trial.record.observables }));
    const { curves, ...details } = yield* thermalCurves(records, group, resampling);
    const [{ betas, overlaps, averages, energyErrors }] = records;
    // One instance has no disorders to resample, but its run gives the energy's own error.
    const ownEnergy = (spins: number): (Estimate | null)[] =>
      averages.energy.map((mean, t) => {
        const error = energyErrors[t];
        return mean === null ? null : withStandardError(mean / spins, error && error / spins);
      });
    const own = records.length === 1 && { energy: ownEnergy(1), energyPerSpin: ownEnergy(group.spins) };
    const histograms = records.map((each) => Float64Array.from(each.overlaps.flat()));
    const all = (yield* resampleMeans(histograms, resampling)).map((density) => estimateOf(density));
    const bins = overlaps[0].length;
    const densities = betas.map((_, t) => all.slice(t * bins, (t + 1) * bins));
    const histogram = curves.observables.q2 && { overlaps: { q: binCentres(bins), densities } };
    return {
      ...details,
      curves: { ...curves, observables: { ...curves.observables, ...own }, ...histogram },
    };
  },

  columns: [
    ['steps', (trial) => trial.record.steps],
    ['seconds', (trial) => trial.record.seconds],
    measureColumn('round_trips', 'roundTrips'),
    measureColumn('steps_per_sample', 'steps'),
    measureColumn('seconds_per_step', 'secondsPerStep'),
    measureColumn('seconds_per_sample', 'time'),
  ],
  laterColumns: [measureColumn('seconds_per_round_trip', 'secondsPerRoundTrip')],
  tables: {
    temperatures: {
      columns: ['beta', 'energy', 'energy_error', ...TABLED.map(snakeCase), ...LATER_OVERLAP_COLUMNS],
      rows: ({ record: { betas, observables, energyErrors } }) =>
        betas.map((beta, t) => [
          ...[beta, observables.energy[t], energyErrors[t], ...TABLED.map((name) => observables[name][t])],
          ...laterOverlapCells(observables, t),
        ]),
    },
    overlaps: {
      columns: ['beta', 'q', 'density'],
      rows: ({ record: { betas, overlaps } }) =>
        overlaps.flatMap((densities, t) =>
          binCentres(densities.length).map((q, bin) => [betas[t], q, densities[bin]]),
        ),
    },
    states: {
      columns: ['beta', 'draw', 'variable', 'value'],
      *rows({ record: { betas, states = [] } }, load) {
        for (const [t, draws] of states.entries())
          for (const [draw, state] of draws.entries()) yield* stateRows(load(), state, betas[t], draw + 1);
      },
    },
    marginals: {
      columns: ['beta', 'variable', 'value', 'probability'],
      *rows({ record: { betas, marginals = [] } }, load) {
        for (const [t, variables] of marginals.entries()) {
          const instance = load();
          // State 0 is -1 for a spin and 0 otherwise; every other state is its own number.
          const lowest = hasSpins(instance) ? -1 : 0;
          for (const [i, label] of instance.labels.entries())
            yield* variables[i].map((chance, state) => [betas[t], label, state || lowest, chance]);
        }
      },
    },
  },
  printed: [
    ['round trips', 'roundTrips', 'mean'],
    ['time a round trip', 'secondsPerRoundTrip', 'mean'],
    ['time a sample', 'time', 'mean'],
  ],
  charts: [
    ...['energy', 'energy-per-spin', 'heat-capacity', 'heat-capacity-per-spin', 'magnetisation', 'overlap'],
    ...[...OVERLAP_CHARTS, 'exchange-rates', 'autocorrelation', ...TIME_CHARTS],
  ],
};

export default sample;
