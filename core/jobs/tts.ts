import type { Method } from '../methods/method';
import type { Instance, State } from '../model/instance';
import type { Job } from './job';

export interface TtsInput {
  readonly instance: Instance;
  readonly method: Method;
  readonly seed: number;
  /** How many independent runs must reach the energy. */
  readonly hits: number;
  /** The objective to reach. Without one, it is the best found so far, as in section 6.1. */
  readonly target?: number;
  /** Whether a better find replaces `target` and discards the hits so far. If not, it is a hit. */
  readonly lowerTarget?: boolean;
  /** How far short of `target` still counts. By default, only rounding error. */
  readonly tolerance?: number;
  /** Give up after this much CPU time, discarded runs included. */
  readonly seconds?: number;
  /** Give up after this many steps, discarded runs included. */
  readonly steps?: number;
  /** Whether discarded runs are given back to those limits, which can then be passed by as much again. */
  readonly refund?: boolean;
  /** A count at `target` to go on from. */
  readonly earlier?: Omit<TtsProgress, 'energy'> & { readonly spread?: number };
}

export interface TtsProgress {
  /** The objective against which hits are counted. */
  readonly energy: number;
  readonly hits: number;
  /** Spent since that energy became the target, on the unfinished run too. */
  readonly seconds: number;
  readonly steps: number;
}

export interface TtsResult extends TtsProgress {
  /** Whether all the hits were made. If not, the unfinished run's time is in the mean. */
  readonly complete: boolean;
  /** Mean seconds a hit and its 95% interval. Null without a hit, when `ttsAtLeast` is all that is known. */
  readonly tts: number | null;
  readonly ttsInterval: readonly [number, number] | null;
  /** The lower end of that interval. */
  readonly ttsAtLeast: number;
  /** Of the runs' lengths: their variance over their squared mean. */
  readonly spread: number;
  readonly stepsPerHit: number | null;
  /** The best that any run found. */
  readonly bestEnergy: number;
  readonly state: State;
  /** With the discarded runs. */
  readonly totalSeconds: number;
  readonly setupSeconds: number;
  readonly betas?: readonly number[];
  readonly warnings: readonly string[];
}

export interface TtsCheckpoint {
  /** As a cost. Null before the first run, which sets it. */
  target: number | null;
  hits: number;
  /** Of the runs that hit, of the one under way, and of those that ended without a hit and still count. */
  steps: number;
  squaredSteps: number;
  runSteps: number;
  missedSteps: number;
  seconds: number;
  totalSteps: number;
  totalSeconds: number;
  best: { cost: number; state: number[] } | null;
  solver: string;
}

export const ttsJob: Job<TtsInput, TtsProgress, TtsResult, TtsCheckpoint> = { name: 'tts' };
