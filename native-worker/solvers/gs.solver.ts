import type { Method } from '../../core/methods/method';
import type { Instance } from '../../core/model/instance';
import { Machine } from '../engine/machine';
import { programFor } from '../planner/planner';
import { Search } from './search';
import { started, type Solver } from './solver';

export default function createSearch(instance: Instance, method: Method, seed: number): Solver {
  const machine = new Machine(instance, programFor(instance, method.collection));
  return started(new Search(machine, method.search), seed);
}
