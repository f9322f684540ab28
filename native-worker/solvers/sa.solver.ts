import { annealingSchedule } from '../../core/methods/defaults';
import type { Method } from '../../core/methods/method';
import type { Instance } from '../../core/model/instance';
import { Machine } from '../engine/machine';
import { programFor } from '../planner/planner';
import { Annealing } from './annealing';
import { started, type Solver } from './solver';

export default function createAnnealing(instance: Instance, method: Method, seed: number): Solver {
  const schedule = annealingSchedule(instance, method.sweeps);
  const machine = new Machine(instance, programFor(instance, method.collection), schedule.firstBeta);
  return started(new Annealing(machine, schedule), seed);
}
