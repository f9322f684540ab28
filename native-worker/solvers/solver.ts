import type { Method } from '../../core/methods/method';
import type { Instance, State } from '../../core/model/instance';

/**
 * A method at work on one instance. It speaks in costs: the objective, negated if that is maximised.
 * What it does depends on its seed and on nothing else, however its steps are divided between calls.
 */
export interface Solver {
  /** The lowest since the last restart. Infinity before the first step. */
  readonly bestCost: number;
  /** Costs that differ by no more than this are equal but for rounding. */
  readonly tolerance: number;
  readonly warnings: readonly string[];
  /** The ladder, if the method has one. */
  readonly betas?: readonly number[];
  /** Starts again from random states, forgetting everything. With a seed, the random stream restarts too. */
  restart(seed?: number): void;
  /**
   * Works until the best cost reaches `target` or about `limit` steps are done, and returns the steps.
   * It makes at least one, and a search always finishes its descent.
   */
  run(limit: number, target?: number): number;
  bestState(): State;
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

/** A kernel is compiled when it is first called. That belongs to the set-up, not to the first steps. */
export function started<S extends Solver>(solver: S, seed: number): S {
  solver.restart(seed);
  solver.run(1);
  solver.restart(seed);
  return solver;
}
