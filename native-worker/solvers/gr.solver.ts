import type { Method } from '../../core/methods/method';
import type { Instance } from '../../core/model/instance';
import { Recombination } from '../recombination/recombination';
import { started, type Solver } from './solver';

export default function createRecombination(instance: Instance, method: Method, seed: number): Solver {
  return started(new Recombination(instance, method), seed);
}
