// One instance of this module serves one problem and one method. Its caller lays out the memory
// (native-worker/kernels/exports.ts has the signatures), and nothing here allocates.
import { generator, GENERATOR_BYTES } from './random';

export { setDisorder } from './chimera/disorder';
export { energyTableBytes, fillEnergyTables } from './chimera/energy';
export { fieldTableBytes, fillFieldTables } from './chimera/heat-bath';
export { fillSweep, sweepBytes } from './chimera/sweep';
export { setProposal, setScratch } from './chimera/update';
export { setGeneral } from './general/update';
export * from './lanes/exports';
export { countChanges, energy, perturb, prepareTemperature, setPlans, setVertices, update } from './machine';
export { restartAnnealing, runAnnealing, setAnnealing } from './methods/annealing';
export { bestEnergy, setBest } from './methods/best';
export { setClusters } from './methods/cluster';
export {
  adoptSearchState,
  descendFrom,
  descentUpdates,
  restartSearch,
  runSearch,
  setSearch,
  setSearchMemory,
  setTour,
} from './methods/search';
export {
  recordTempering,
  restartTempering,
  runTempering,
  setLadder,
  setTemperingMemory,
  stateAt,
} from './methods/tempering';
export { seed, setWords } from './random';

export function heapStart(): usize {
  return __heap_base;
}

export function generatorStart(): usize {
  return generator;
}

export function generatorBytes(): i32 {
  return GENERATOR_BYTES;
}
