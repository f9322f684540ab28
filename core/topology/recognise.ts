import { fitsLattice, recogniseLattice } from './lattice';
import { fitsChimera, recogniseChimera } from './recognise-chimera';
import type { LabelledGraph, Topology } from './topology';

export function recogniseTopology(graph: LabelledGraph, frameColumns?: number): Topology {
  return recogniseChimera(graph, frameColumns) ?? recogniseLattice(graph) ?? { kind: 'general' };
}

/** Whether every spin has a place of its own on the topology, and every edge is one of its couplers. */
export function fitsTopology(graph: LabelledGraph, topology: Topology): boolean {
  if (topology.kind === 'general') return true;
  return topology.kind === 'chimera' ? fitsChimera(graph, topology) : fitsLattice(graph, topology);
}
