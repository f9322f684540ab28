import { z } from 'zod';
import type { SetUpProgress } from '../set-up';
import type { SolveProgress } from '../jobs/solve';
import { methodSchema } from '../methods/method';
import { defineApi, takes } from './api';
import { instanceNameSchema } from './instances';

export const MOST_RACERS = 12;

const raceSchema = z.strictObject({
  instance: instanceNameSchema,
  methods: z.array(methodSchema).min(1).max(MOST_RACERS),
  /** Of CPU time, for each method. */
  seconds: z.number().positive(),
  seed: z.int().min(0),
  /** A method stops when it reaches this. */
  target: z.number().optional(),
});

export type Race = z.infer<typeof raceSchema>;

/** One method in a race. */
export interface Racer {
  readonly method: string;
  readonly status: 'waiting' | 'running' | 'finished' | 'failed';
  readonly setUp?: SetUpProgress;
  readonly progress?: SolveProgress;
  /** Its warnings, or the cause of its failure. */
  readonly notes: readonly string[];
}

export const raceApi = defineApi('race', {
  /** Stopping it gives the standings so far. The best state is kept with the instance. */
  run: takes(raceSchema).returns<readonly Racer[], readonly Racer[]>(),
});
