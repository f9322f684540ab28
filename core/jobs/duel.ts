import type { Board } from '../collections/board';
import type { Method } from '../methods/method';
import type { Job } from './job';

/** Two methods on one Range 7 disorder, with equal shares of the processor. */
export interface DuelInput {
  readonly board: Board;
  readonly challenger: Method;
  readonly rival: Method;
  /** Of the disorder, and of both methods' random streams. */
  readonly seed: number;
  /** By the clock on the wall, because somebody is waiting. Set-up comes on top. */
  readonly seconds: number;
}

/** Independent runs that reached the lowest energy that either method found, and the CPU time of all runs. */
export interface Score {
  readonly hits: number;
  readonly seconds: number;
}

export interface DuelResult {
  readonly challenger: Score;
  readonly rival: Score;
  /** How many of the challenger's updates changed each vertex. */
  readonly changes: Float64Array;
}

/** Its progress is the fraction done. */
export const duelJob: Job<DuelInput, number, DuelResult> = { name: 'duel' };
