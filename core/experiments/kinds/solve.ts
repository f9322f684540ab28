// The best state that each method finds within a budget, and how it got there.
import { z } from 'zod';
import { labelledState, type Instance } from '../../model/instance';
import { estimateOf, resampleMeans } from '../../statistics/bootstrap';
import { LEAST_SECONDS } from '../../statistics/hits';
import type { Cell } from '../../text/csv';
import { givenBudget } from '../budget';
import { isBetter } from '../costs';
import { storedState, trialSchema, unpackState, type StoredState } from '../record-fields';
import { exactly, prove, SEARCH_FIELDS, TIME_CHARTS, type KindModule } from './kind';

export const settings = z.object({
  kind: z.literal('solve'),
  budget: givenBudget.default({ seconds: 1 }),
  prove,
});

export const record = trialSchema.extend({
  type: z.literal('solve'),
  state: storedState,
  /** Seconds, steps and energy at each improvement. */
  trace: z.array(z.tuple([z.number(), z.number(), z.number()])).min(1),
});

type SolveRecord = z.output<typeof record>;

const TRACE_POINTS = 48;

/** A row for each variable: the `cells`, its label and its value. */
export function stateRows(instance: Instance, stored: StoredState, ...cells: Cell[]): Cell[][] {
  const values = labelledState(instance, unpackState(stored));
  return instance.labels.map((label) => [...cells, label, values[label]]);
}

function residualOf(trial: SolveRecord, best: number): number {
  return isBetter(best, trial.energy, trial) ? Math.abs(trial.energy - best) : 0;
}

const solve: KindModule<z.output<typeof settings>, SolveRecord> = {
  title: 'Best state',
  purpose: 'The best state that each method finds within a budget, and its energy against time.',
  fields: SEARCH_FIELDS,
  raisable: ['budget'],
  needsSampler: false,
  sharesEnergy: false,
  sharesLadder: false,
  wantsMore: (trial, _, raised) =>
    raised && (trial.target === undefined || isBetter(trial.target, trial.energy, trial)),

  outcome: (trial, { best, contested }) => {
    const residual = residualOf(trial, best);
    const bound = residual > 0;
    const [seconds, steps] = bound ? [trial.seconds, trial.steps] : trial.trace[trial.trace.length - 1];
    const times = {
      time: { value: Math.max(LEAST_SECONDS, seconds), bound },
      steps: { value: steps, bound },
    };
    // Without a rival, a proof or a target, the best energy is the method's own, and reaching it proves nothing.
    const standing = contested && { residual: exactly(residual), success: exactly(Number(!bound)) };
    return { energy: trial.energy, measures: { ...times, ...standing } };
  },
  measures: {
    success: { label: 'share that reached the best known energy', printed: 'share solved', unit: 'share' },
    residual: {
      label: 'distance from the best known energy',
      printed: '$|E - E_\\mathrm{best}|$',
      unit: 'energy',
    },
    steps: { label: 'steps to the best known energy', printed: 'steps to the best energy', unit: 'steps' },
    time: { label: 'time to the best known energy', printed: 'time to the best energy', unit: 'seconds' },
  },
  censoredBecause: 'missed the best known energy',
  /** From the moment that every trial has an energy to the end of the longest, evenly on a log scale. */
  *details(trials, _, resampling) {
    const start = trials.reduce((latest, trial) => Math.max(latest, trial.record.trace[0][0]), 1e-6);
    const end = trials.reduce((latest, trial) => Math.max(latest, trial.record.seconds), start);
    const times = Array.from(
      { length: TRACE_POINTS - 1 },
      (_, i) => start * (end / start) ** (i / (TRACE_POINTS - 1)),
    );
    const grid = [...new Set([...times, end])];
    const rows = trials.map(({ record: { trace }, best }) =>
      Float64Array.from(grid, (time) =>
        Math.abs((trace.findLast(([seconds]) => seconds <= time) ?? trace[0])[2] - best),
      ),
    );
    const residuals = yield* resampleMeans(rows, resampling);
    return { trace: residuals.map((residual, i) => ({ seconds: grid[i], residual: estimateOf(residual) })) };
  },

  columns: [
    ['steps', (trial) => trial.record.trace.at(-1)?.[1]],
    ['seconds', (trial) => trial.record.trace.at(-1)?.[0]],
    ['best_known', ({ best }) => best],
    ['residual', (trial) => residualOf(trial.record, trial.best)],
    ['total_seconds', (trial) => trial.record.seconds],
  ],
  tables: {
    traces: { columns: ['seconds', 'steps', 'energy'], rows: (trial) => trial.record.trace },
    states: { columns: ['variable', 'value'], rows: (trial, load) => stateRows(load(), trial.record.state) },
  },
  printed: [
    ['share solved', 'success', 'mean'],
    ['mean residual', 'residual', 'mean'],
    ['mean time', 'time', 'mean'],
  ],
  charts: ['trace', ...TIME_CHARTS],
};

export default solve;
