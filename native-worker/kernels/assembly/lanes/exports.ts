// The part of the sampler module that runs Ising models off Chimera. kernels/lane-exports.ts has the signatures.
export { offer as offerBest } from '../methods/best';
export { quenchAnnealing, setAnnealingLanes, spreadAnnealing } from '../methods/annealing';
export { setLaneClusters } from './cluster';
export { setDense } from './dense';
export { setTerms } from './energy';
export { setBlocks } from './ladder';
export { setMultiSpin } from './multi-spin';
export { restartWalkers, runWalkers, setWalkers, spreadWalkers } from './search';
export { setSites } from './sites';
export { planAt, prepareBlock, setLaneBeta, setLanes, setReplica } from './step';
export { setSubgraphs } from './subgraph';
export { enterLanes, leaveLane, offerRungs, recordLanes, runLanes } from './tempering';
