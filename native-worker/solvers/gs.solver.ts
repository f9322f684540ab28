import type { Method } from '../../core/methods/method';
import type { Instance } from '../../core/model/instance';
import { Lanes } from '../engine/lanes';
import { Machine } from '../engine/machine';
import { programFor } from '../planner/planner';
import { Search } from './search';
import { started, type Solver } from './solver';

export default function createSearch(instance: Instance, method: Method, seed: number): Solver {
  const program = programFor(instance, method.collection);
  const lanes = Lanes.of(instance, program);
  return started(new Search(lanes?.machine ?? new Machine(instance, program), method.search, lanes), seed);
}
