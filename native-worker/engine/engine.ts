import { InputError } from '../../core/errors';
import { annealingSchedule, clusterBeta } from '../../core/methods/defaults';
import { checkedLadder, defaultLadder } from '../../core/methods/ladders';
import { methodName, type Method } from '../../core/methods/method';
import type { Instance } from '../../core/model/instance';
import { Annealing } from '../methods/annealing';
import { Search } from '../methods/search';
import { Tempering } from '../methods/tempering';
import { programFor } from '../planner/planner';
import { Machine } from './machine';
import type { Solver } from './solver';

/** The betas that parallel tempering uses with this method, in increasing order. */
export function ladderOf(instance: Instance, method: Method): number[] {
  if (method.betas) return checkedLadder(method.betas);
  return defaultLadder(instance, programFor(instance, method.collection).singleSite);
}

/** A kernel is compiled when it is first called. That belongs to the set-up, not to the first steps. */
function started<S extends Solver>(solver: S, seed: number): S {
  solver.restart(seed);
  solver.run(1);
  solver.restart(seed);
  return solver;
}

/** Parallel tempering from random states. With `overlaps`, it runs two copies of the ladder. */
export function createTempering(
  instance: Instance,
  method: Method,
  seed: number,
  { overlaps = false } = {},
): Tempering {
  if (method.algorithm !== 'pt') {
    throw new InputError(
      `${methodName(method)} only searches for ground states. To sample, use a method such as pt-tw1.`,
    );
  }
  const betas = ladderOf(instance, method);
  const machine = new Machine(instance, programFor(instance, method.collection), betas[0]);
  const settings = method.clusterMoves
    ? ({ betas, copies: 2, clusterBeta: clusterBeta(instance) } as const)
    : ({ betas, copies: overlaps ? 2 : 1 } as const);
  const tempering = started(new Tempering(machine, instance.labels.length, settings), seed);
  // Measuring has a kernel of its own.
  tempering.sample(0);
  return tempering;
}

/** Any method, ready to run. The time that this takes is the set-up. */
export function createSolver(instance: Instance, method: Method, seed: number): Solver {
  if (method.algorithm === 'pt') return createTempering(instance, method, seed);
  const program = programFor(instance, method.collection);
  if (method.algorithm === 'gs')
    return started(new Search(new Machine(instance, program), method.search), seed);
  const schedule = annealingSchedule(instance, method.sweeps);
  return started(new Annealing(new Machine(instance, program, schedule.firstBeta), schedule), seed);
}
