import { z } from 'zod';
import { ensembleSchema } from '../ensembles/ensemble';
import type { InstanceSummary } from '../formats/describe';
import { OUTPUT_FORMATS, readOptionsSchema, type Format, type WriteResult } from '../formats/format';
import type { ExactEstimate, ExactProgress } from '../jobs/exact';
import type { SetUpProgress } from '../set-up';
import { MOST_SOLVE_WORKERS, type SolveProgress, type SolveResult } from '../jobs/solve';
import { methodSchema } from '../methods/method';
import type { Instance, State } from '../model/instance';
import { defineApi, takes } from './api';
import { bytesSchema } from './shell';

export const MOST_NAME_LENGTH = 70;
/** More are better left to a run, which generates its own as it goes. */
export const MOST_GENERATED = 1000;

export const instanceNameSchema = z
  .string()
  .min(1, 'Enter a name.')
  .max(MOST_NAME_LENGTH, `A name has at most ${MOST_NAME_LENGTH} characters.`);

export interface BestKnown {
  readonly energy: number;
  /** Whether the exact solver has shown that nothing is better. */
  readonly proven: boolean;
  /** The method that found it, or the user's file that held it. */
  readonly by: string;
}

/** An instance in the workspace. One that cannot be read has a `fault` in place of its summary. */
export interface InstanceEntry {
  readonly name: string;
  /** Of its file, from the workspace. */
  readonly path: string;
  /** Where it came from, in a few words. */
  readonly origin: string;
  readonly summary?: InstanceSummary;
  readonly fault?: string;
  readonly best?: BestKnown;
}

export interface ImportPreview {
  readonly format: Format;
  readonly summary: InstanceSummary;
  readonly notices: readonly string[];
}

/** A user's states, the best first. `row` counts them in the order of the file, from 1. */
export interface Evaluation {
  readonly ranked: readonly { readonly row: number; readonly state: State; readonly energy: number }[];
  readonly notices: readonly string[];
}

const searchSchema = z.strictObject({
  name: instanceNameSchema,
  /** By default, one that suits the graph. */
  method: methodSchema.optional(),
  seed: z.int().min(0),
  /** On the clock, with the set-up. */
  seconds: z.number().positive(),
  workers: z.int().min(1).max(MOST_SOLVE_WORKERS),
  start: z.array(bytesSchema).optional(),
});

const upload = z.strictObject({ fileName: z.string(), bytes: bytesSchema, options: readOptionsSchema });

export const instancesApi = defineApi('instances', {
  list: takes(z.void()).feeds<readonly InstanceEntry[]>(),
  load: takes(instanceNameSchema).returns<Instance>(),
  bestState: takes(instanceNameSchema).returns<State | undefined>(),
  preview: takes(upload).returns<ImportPreview>(),
  /** Returns the name that it was given. An instance that is there already is not added again. */
  import: takes(upload).returns<string>(),
  /** Reports the fraction done, and returns the names. */
  generate: takes(z.strictObject({ ensemble: ensembleSchema, seed: z.int().min(0) })).returns<
    string[],
    number
  >(),
  rename: takes(z.strictObject({ from: instanceNameSchema, to: instanceNameSchema })).returns(),
  /** Returns a ticket for `restore`, which is good until the workbench closes. */
  remove: takes(z.array(instanceNameSchema)).returns<string>(),
  restore: takes(z.uuid()).returns<string[]>(),
  export: takes(
    z.strictObject({ name: instanceNameSchema, format: z.enum(OUTPUT_FORMATS) }),
  ).returns<WriteResult>(),
  estimateProof: takes(instanceNameSchema).returns<ExactEstimate>(),
  /** Returns whether it ran to its end. */
  prove: takes(instanceNameSchema).returns<boolean, ExactProgress>(),
  /** How many workers a search can keep busy. */
  cores: takes(z.void()).returns<number>(),
  /** Stopping it gives the best so far. The best state is kept with the instance. */
  solve: takes(searchSchema).returns<SolveResult, { search?: SolveProgress; setUp?: SetUpProgress }>(),
  /** Reads a file of states. The best is kept with the instance, if none better is known. */
  evaluate: takes(
    z.strictObject({ name: instanceNameSchema, fileName: z.string(), bytes: bytesSchema }),
  ).returns<Evaluation>(),
});
