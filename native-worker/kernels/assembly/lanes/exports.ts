// The part of the sampler module that runs Ising models off Chimera. kernels/lane-exports.ts has the signatures.
export { offer as offerBest } from '../methods/best';
