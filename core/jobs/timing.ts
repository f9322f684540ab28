import type { Board } from '../collections/board';
import type { Method } from '../methods/method';
import type { Distribution } from '../model/disorder';
import type { Job } from './job';

/** Several methods side by side on one disorder. They take short turns, so whatever slows the machine slows all. */
export interface TimingInput {
  readonly board: Board;
  readonly range: Distribution['range'];
  readonly methods: readonly Method[];
  /** The time to reach the lowest energy that any method found, or the autocorrelation time of a sampler. */
  readonly measure: 'solution' | 'autocorrelation';
  /** Of the disorder, and of the methods' random streams. */
  readonly seed: number;
  /** A method has been timed well enough with this many `events`. */
  readonly events: number;
  /** The CPU time of all methods together. Set-up comes on top. */
  readonly seconds: number;
  /** A limit by the clock on the wall, where somebody is waiting. */
  readonly wallSeconds: number;
  /** After this share of `seconds` the target stands, so that a graph too hard to solve still gives hits. */
  readonly settleShare: number;
  /** Whether to give up on a method that is far slower than most. */
  readonly dropsLaggards?: boolean;
  /** Whether to count how often the first method changes each vertex. */
  readonly countsChanges?: boolean;
}

export interface Timing {
  /** The time to solution or the autocorrelation time, in CPU seconds. 0 if the method never ran. */
  readonly seconds: number;
  /** The logarithm of `seconds` has a variance of about 1 over this. For a search it is the number of hits. */
  readonly events: number;
}

export interface TimingResult {
  /** By method. */
  readonly timings: readonly Timing[];
  /** The CPU time that they took together. */
  readonly seconds: number;
  /** Whether a lower energy turned up after the target was settled, which is then no ground state. */
  readonly undercut: boolean;
  readonly changes?: Float64Array;
}

/** Its progress is the fraction done. */
export const timingJob: Job<TimingInput, number, TimingResult> = { name: 'timing' };
