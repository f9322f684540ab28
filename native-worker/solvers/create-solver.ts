import type { Method } from '../../core/methods/method';
import type { Instance } from '../../core/model/instance';
import type { Solver, SolverFactory } from './solver';

const FACTORIES = import.meta.glob<SolverFactory>('./*.solver.ts', { eager: true, import: 'default' });

/** Any method, ready to run. The time that this takes is the set-up. */
export function createSolver(instance: Instance, method: Method, seed: number): Solver {
  return FACTORIES[`./${method.algorithm}.solver.ts`](instance, method, seed);
}
