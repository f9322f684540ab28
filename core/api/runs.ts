import { z } from 'zod';
import type { Rows } from '../charts/table';
import { experimentSchema, type Experiment } from '../experiments/experiment';
import { tuningSchema } from '../experiments/ladder-settings';
import type { LadderResult } from '../experiments/jobs';
import { TABLE_NAMES, type PilotEstimate, type Run, type WorkerActivity } from '../experiments/run';
import type { Summary } from '../experiments/summary/summary';
import { sortSchema } from '../tables/sorting';
import { defineApi, takes } from './api';

const MOST_WORKERS = 256;

export interface TitledRun extends Run {
  /** What the screens call it: its name, until it is renamed. Its folder and its files keep the name. */
  readonly title: string;
}

export const runTitleSchema = z
  .string()
  .trim()
  .min(1, 'A run needs a name.')
  .max(80, 'A name can have at most 80 characters.')
  .regex(/^\P{Cc}*$/u, 'A name must be one line of text.');

export interface QueueState {
  /** In the order in which they are run. */
  readonly runs: readonly TitledRun[];
  readonly workers: number;
}

const name = z.string().min(1);
const table = z.strictObject({ name, table: z.enum(TABLE_NAMES) });

/** Paths in an experiment are relative to the workspace, and cannot leave it. */
export const runsApi = defineApi('runs', {
  queue: takes(z.void()).feeds<QueueState>(),
  setWorkers: takes(z.int().min(1).max(MOST_WORKERS)).returns(),
  check: takes(experimentSchema).returns<{ trials: number; nameIsTaken: boolean }>(),
  pilot: takes(experimentSchema).returns<PilotEstimate, number>(),
  /** Measures the exchange rates of a method's ladder on one group, after tuning it if `tuning` is given. */
  ladder: takes(
    z.strictObject({
      experiment: experimentSchema,
      group: z.string().optional(),
      method: z.string().optional(),
      tuning: tuningSchema.optional(),
    }),
  ).returns<LadderResult, Pick<WorkerActivity, 'detail' | 'fraction'>>(),
  add: takes(experimentSchema).returns(),
  extend: takes(experimentSchema).returns(),
  settings: takes(name).returns<Experiment>(),
  pause: takes(name).returns(),
  resume: takes(name).returns(),
  cancel: takes(name).returns(),
  remove: takes(name).returns(),
  rename: takes(z.strictObject({ name, title: runTitleSchema })).returns(),
  reorder: takes(z.array(name)).returns(),
  summary: takes(name).feeds<Summary>(),
  csv: takes(table).returns<string>(),
  /** The first rows of a table, after all of them have been sorted, and how many it has. */
  head: takes(table.extend({ sort: sortSchema.optional() })).returns<{ table: Rows; total: number }>(),
  /** Writes every table and figure. Reports the fraction done, and returns the folder, if one was chosen. */
  exportAll: takes(name).returns<string | undefined, number>(),
});
