import { energyText } from '../../core/digits';
import type { Method } from '../../core/methods/method';
import { senseOf, type Instance, type State } from '../../core/model/instance';
import { Pacer } from '../engine/clock';
import { createSolver } from '../solvers/create-solver';
import type { Activity } from './trial';

/** The search ends once it has run so many times as long as its best energy took to find. */
const PATIENCE = 4;

/** A step of `gr` is about a microsecond of work on any instance, so this is from 2 ms to 10 s. */
function leastSteps({ labels }: Instance): number {
  return Math.round(Math.min(1e7, Math.max(2000, labels.length ** 2 / 8)));
}

/**
 * Searches for the energy that an instance's trials count against. It need not be sure of it, since a trial that
 * finds a better one corrects it. It stops by its steps, so that it follows from the seed, unless `seconds` run out.
 */
export function* searchReference(
  instance: Instance,
  method: Method,
  seed: number,
  seconds: number,
): Generator<Activity, State, void> {
  const solver = createSolver(instance, method, seed);
  const pacer = new Pacer();
  let [steps, end] = [0, leastSteps(instance)];
  const work = (limit: number): number => {
    const before = solver.bestCost;
    // Any improvement ends the call, so that its step is known.
    const made = solver.run(Math.min(limit, end - steps), before - 3 * solver.tolerance - Number.MIN_VALUE);
    steps += made;
    if (solver.bestCost < before - solver.tolerance) end = Math.max(end, PATIENCE * steps);
    return made;
  };
  for (let spent = 0; steps < end && spent < seconds;) {
    spent += pacer.slice(work).seconds;
    yield { detail: `reference energy ${energyText(senseOf(instance) * solver.bestCost)}`, fraction: null };
  }
  return solver.bestState();
}
