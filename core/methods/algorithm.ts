import type { z } from 'zod';
import type { Look } from '../look';

/** A number that the user may set: an option of the command line, a key of an experiment, a field of a form. */
export interface MethodSetting {
  readonly schema: z.ZodNumber;
  readonly label: string;
  /** What it is, as a phrase. */
  readonly meaning: string;
  /** What kind of number it is, in one word, for the command line's help. */
  readonly unit: string;
  /** What is used if it is not given, as a phrase. */
  readonly byDefault: string;
}

/**
 * All that the host knows of a family of methods. Its engine is native-worker/solvers/NAME.solver.ts.
 * A method is an algorithm with a collection and settings, such as `pt-tw1`.
 */
export interface Algorithm {
  readonly name: string;
  /** The heading over its methods in a list. */
  readonly title: string;
  /** What it does, in a word. */
  readonly noun: string;
  /** Whether it runs over a collection, as in `NAME-twW` or `NAME` with the user's own. */
  readonly collection: 'required' | 'optional' | 'none';
  /** Whether it samples the Gibbs distribution, at a ladder of betas. The others only search for ground states. */
  readonly samples: boolean;
  /** Whether `+icm` may follow its name. */
  readonly clusterMoves: boolean;
  readonly settings: Readonly<Record<string, MethodSetting>>;
  /** The key under which a method holds these settings, if they do not stand beside its name. */
  readonly settingsKey?: string;
  /** The names that forms offer. */
  readonly offered: readonly string[];
  /** By a method's name. Methods that meet in a preset differ in both colour and marker. */
  readonly looks: Readonly<Record<string, Look>>;
}
