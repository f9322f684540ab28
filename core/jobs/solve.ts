import type { Method } from '../methods/method';
import type { Instance, State, FixedStates } from '../model/instance';
import type { Job } from './job';

export const MOST_SOLVE_WORKERS = 256;

/** A search stops at the first of these. */
export interface SolveLimits {
  /** Of CPU time in the method. */
  readonly seconds?: number;
  readonly steps?: number;
  /** A time on the clock, as `Date.now()` gives it. */
  readonly endsAt?: number;
}

export interface SolveInput extends SolveLimits {
  readonly instance: Instance;
  /** By default, one that suits the graph. */
  readonly method?: Method;
  readonly seed: number;
  /** Stop on reaching this objective, or a better one. */
  readonly target?: number;
  /** How far short of the target still counts. By default, only rounding error. */
  readonly tolerance?: number;
  /** States to begin from. The result is no worse than any of them, with the fixed values put in. */
  readonly start?: readonly State[];
  /** One of several workers takes the best start state, and its share of the others. */
  readonly share?: { readonly worker: number; readonly workers: number };
  readonly fixed?: FixedStates;
  /** Whether each report of progress holds the best state. The job takes a `SharedState` as a message. */
  readonly sharesState?: boolean;
}

/** A moment at which the best energy improved. */
export interface TracePoint {
  readonly seconds: number;
  readonly steps: number;
  readonly energy: number;
}

/** Another worker's best state, with what that worker had spent when it reported it. */
export interface SharedState extends TracePoint {
  readonly state: State;
}

export interface SolveProgress extends TracePoint {
  readonly method: string;
  readonly trace: readonly TracePoint[];
  readonly state?: State;
}

export interface SolveResult extends SolveProgress {
  readonly state: State;
  readonly reachedTarget: boolean;
  readonly setupSeconds: number;
  /** The most memory that the worker's process has held since it was started. */
  readonly peakBytes: number;
  /** The ladder that parallel tempering used. */
  readonly betas?: readonly number[];
  readonly warnings: readonly string[];
}

export interface SolveCheckpoint {
  readonly seconds: number;
  readonly steps: number;
  readonly trace: readonly TracePoint[];
  readonly startsTaken?: number;
  readonly solver: string;
}

export const solveJob: Job<SolveInput, SolveProgress, SolveResult, SolveCheckpoint> = { name: 'solve' };
