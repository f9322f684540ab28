// What the records of every kind of experiment have in common.
import { z } from 'zod';
import type { State } from '../model/instance';
import { budgetSchema } from './budget';

/** The format of every file that an experiment stores. */
export const FORMAT_VERSION = 1;

export const version = z.literal(FORMAT_VERSION);
export const numbers = z.array(z.number());
/** Null where a quantity has no value, such as the autocorrelation time of a constant. */
export const sparseNumbers = z.array(z.number().nullable());
/** One digit a variable, or a list where a variable has more than ten states. */
export const storedState = z.union([z.string(), numbers]);

export type StoredState = z.infer<typeof storedState>;

export function packState(state: State): StoredState {
  return state.every((value) => value < 10) ? state.join('') : Array.from(state);
}

export function unpackState(stored: StoredState): State {
  return Uint8Array.from(Array.from<string | number>(stored), Number);
}

export const trialSchema = z.object({
  version,
  instance: z.string(),
  method: z.string(),
  /** 0, and higher each time that the trial is taken up again: for a lower energy, more work, or R doubled. */
  round: z.int().min(0).max(30_000),
  /** The energy that it was told to reach, if any. */
  target: z.number().optional(),
  /** The best of the target and of all that it found. For `solve`, the best that it found. */
  energy: z.number(),
  maximised: z.literal(true).optional(),
  /** Whether it ended too soon: its budget ran out, or a sample was too short. Its kind says what follows. */
  bound: z.boolean(),
  /** The budget that it had, in a kind that has one. Version 0.1 did not note it. */
  budget: budgetSchema.optional(),
  /** If it only gave way to other trials: the checkpoint from which it goes on. */
  resume: z.unknown().optional(),
  /** What the result rests on, and its CPU time in the method. */
  steps: z.number(),
  seconds: z.number(),
  setupSeconds: z.number(),
  /** All the time that it kept a worker busy. */
  workerSeconds: z.number(),
  processor: z.string(),
  product: z.string(),
});

export type TrialFields = z.infer<typeof trialSchema>;
