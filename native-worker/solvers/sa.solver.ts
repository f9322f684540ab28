import { annealingSchedule } from '../../core/methods/defaults';
import type { Method } from '../../core/methods/method';
import type { Instance } from '../../core/model/instance';
import { Lanes } from '../engine/lanes';
import { Machine } from '../engine/machine';
import { programFor } from '../planner/planner';
import { Annealing } from './annealing';
import { started } from './solver';

/** The quench must tell weights apart as well as the coldest rung of a ladder, at some 20 times the last beta. */
const QUENCH_REACH = 20;

export default function createAnnealing(instance: Instance, method: Method, seed: number): Annealing {
  const schedule = annealingSchedule(instance, method.sweeps);
  const program = programFor(instance, method.collection);
  const lanes = Lanes.of(instance, program, QUENCH_REACH * schedule.lastBeta);
  const machine = lanes?.machine ?? new Machine(instance, program, schedule.firstBeta);
  return started(new Annealing(machine, schedule, lanes), seed);
}
