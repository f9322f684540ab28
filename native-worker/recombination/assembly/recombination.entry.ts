import { generator, GENERATOR_BYTES } from '../../kernels/assembly/random';

export { seed } from '../../kernels/assembly/random';
export { measureFields, setTableAnneal } from './anneal';
export { setLanes } from './anneal-spins';
export { setCollection } from './collection';
export { isExhausted, reserve } from './memory';
export { choose, countChanges, mergeFromBest, mix, reserveMerge } from './merge';
export { setGraph, setTables, setWeights } from './model';
export {
  adopt,
  lanesInUse,
  progressAt,
  progressBytes,
  restart,
  run,
  setSettings,
  slotsInUse,
} from './population';
export { bestEnergy, energiesAt, measure, reserveStates, stateAt } from './states';

export function generatorAt(): usize {
  return generator;
}

export function generatorBytes(): i32 {
  return GENERATOR_BYTES;
}
