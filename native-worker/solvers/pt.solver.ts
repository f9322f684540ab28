import { InputError } from '../../core/errors';
import { clusterBeta } from '../../core/methods/defaults';
import { checkedLadder, defaultLadder } from '../../core/methods/ladders';
import { methodName, type Method } from '../../core/methods/method';
import type { Instance } from '../../core/model/instance';
import { Lanes } from '../engine/lanes';
import { Machine } from '../engine/machine';
import { programFor } from '../planner/planner';
import { started } from './solver';
import { Tempering } from './tempering';

/** The betas that parallel tempering uses with this method, in increasing order. */
export function ladderOf(instance: Instance, method: Method): number[] {
  if (method.betas) return checkedLadder(method.betas);
  return defaultLadder(instance, programFor(instance, method.collection).singleSite);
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
  const program = programFor(instance, method.collection);
  const lanes = Lanes.of(instance, program, betas[betas.length - 1]);
  const machine = lanes?.machine ?? new Machine(instance, program, betas[0]);
  const settings = method.clusterMoves
    ? ({ betas, copies: 2, clusterBeta: clusterBeta(instance) } as const)
    : ({ betas, copies: overlaps ? 2 : 1 } as const);
  return started(new Tempering(machine, instance.labels.length, settings, lanes), seed);
}

export default createTempering;
