import type { Method } from '../methods/method';
import type { Instance, State } from '../model/instance';
import type { Job } from './job';

export interface SolveInput {
  readonly instance: Instance;
  /** By default, one that suits the graph. */
  readonly method?: Method;
  readonly seed: number;
  /** Stop on reaching this objective, or a better one. */
  readonly target?: number;
  /** How far short of the target still counts. By default, only rounding error. */
  readonly tolerance?: number;
  /** Stop after this much CPU time in the method. */
  readonly seconds?: number;
  /** Stop after this many steps. */
  readonly steps?: number;
}

/** A moment at which the best energy improved. */
export interface TracePoint {
  readonly seconds: number;
  readonly steps: number;
  readonly energy: number;
}

export interface SolveProgress extends TracePoint {
  readonly method: string;
  readonly trace: readonly TracePoint[];
}

export interface SolveResult extends SolveProgress {
  readonly state: State;
  readonly reachedTarget: boolean;
  readonly setupSeconds: number;
  /** The ladder that parallel tempering used. */
  readonly betas?: readonly number[];
  readonly warnings: readonly string[];
}

export interface SolveCheckpoint {
  readonly seconds: number;
  readonly steps: number;
  readonly trace: readonly TracePoint[];
  readonly solver: string;
}

export const solveJob: Job<SolveInput, SolveProgress, SolveResult, SolveCheckpoint> = { name: 'solve' };
