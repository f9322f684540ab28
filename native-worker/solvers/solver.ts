import type { Method } from '../../core/methods/method';
import type { Instance, State } from '../../core/model/instance';

/** The pace of an anneal, which whoever keeps the budget may quicken. */
export interface Cooling {
  /** The steps of one anneal at its own pace. */
  readonly length: number;
  /**
   * Spreads what is left of the anneal under way over `steps` steps, 1 or more, or keeps its own pace if that
   * ends it no later. Each call replaces the last, and the next anneal starts at its own pace again.
   * Returns whether it must now cool faster than its own pace.
   */
  finishWithin(steps: number): boolean;
}

/**
 * A method at work on one instance. It speaks in costs: the objective, negated if that is maximised.
 * What it does depends on its seed and on what it is told, however its steps are divided between calls.
 */
export interface Solver {
  /** The lowest since the last restart. Infinity before the first step. */
  readonly bestCost: number;
  /** Costs that differ by no more than this are equal but for rounding. */
  readonly tolerance: number;
  readonly warnings: readonly string[];
  /** The ladder, if the method has one. */
  readonly betas?: readonly number[];
  /** Present if the method finds nothing good until it has cooled. */
  readonly cooling?: Cooling;
  /** Starts again from random states, forgetting everything. With a seed, the random stream restarts too. */
  restart(seed?: number): void;
  /**
   * Works until the best cost reaches `target` or about `limit` steps are done, and returns the steps.
   * It makes at least one, and a search always finishes its descent.
   */
  run(limit: number, target?: number): number;
  bestState(): State;
  /**
   * Hands it a state from outside, such as the user's or another worker's, and the search goes on from there.
   * Afterwards `bestCost` is no higher than that state's cost. It counts no steps, and a restart forgets it.
   */
  offer?(state: State): void;
  /** From now on, counts the updates that change each vertex. It slows the method a little. */
  countChanges(): void;
  /** By big vertex on Chimera, and by variable elsewhere. */
  changeCounts(): Float64Array;
  /** Everything that changes as the method runs, as text. */
  snapshot(): string;
  /** Goes on from a snapshot of the same method on the same instance. */
  restore(snapshot: string): void;
}

/** The default export of solvers/ALGORITHM.solver.ts, which is all that a worker needs to run a method. */
export type SolverFactory = (instance: Instance, method: Method, seed: number) => Solver;

/** A solver has no state until its first restart. */
export function started<S extends Solver>(solver: S, seed: number): S {
  solver.restart(seed);
  return solver;
}
