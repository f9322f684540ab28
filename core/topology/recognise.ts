import { z } from 'zod';
import { MAX_CHIMERA_SIDE } from './chimera';
import { fitsLattice, recogniseLattice } from './lattice';
import { fitsChimera, recogniseChimera } from './recognise-chimera';
import type { ChimeraTopology, GeneralTopology, LabelledGraph, LatticeShape, Topology } from './topology';

export function recogniseTopology(graph: LabelledGraph, frameColumns?: number): Topology {
  return recogniseChimera(graph, frameColumns) ?? recogniseLattice(graph) ?? { kind: 'general' };
}

/** Whether every spin has a place of its own on the topology, and every edge is one of its couplers. */
export function fitsTopology(graph: LabelledGraph, topology: Topology): boolean {
  if (topology.kind === 'general') return true;
  return topology.kind === 'chimera' ? fitsChimera(graph, topology) : fitsLattice(graph, topology);
}

/** The topology of an instance that was stored with the topology `stored`. */
export function reopenedTopology(_graph: LabelledGraph, stored: Topology): Topology {
  return stored;
}

const side = z.int().min(1);

/** A topology as JSON holds it. Whether it suits its graph is for `fitsTopology` to say. */
export const topologySchema: z.ZodType<Topology> = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('general') }),
  z.strictObject({
    kind: z.literal('chimera'),
    rows: side.max(MAX_CHIMERA_SIDE),
    columns: side.max(MAX_CHIMERA_SIDE),
    sites: z.array(z.int32().min(0)).transform((list) => Int32Array.from(list)),
  }),
  z.strictObject({
    kind: z.enum(['square', 'cubic']),
    rows: side,
    columns: side,
    layers: side,
    periodic: z.boolean(),
  }),
]);

/** What `sgs info` shows of a topology. Plain JSON. */
export type TopologySummary = Omit<ChimeraTopology, 'sites'> | LatticeShape | GeneralTopology;

export function summariseTopology(topology: Topology): TopologySummary {
  return 'sites' in topology
    ? { kind: topology.kind, rows: topology.rows, columns: topology.columns }
    : topology;
}

/** `Chimera, 8 x 8 cells`, `periodic cubic lattice, 6 x 6 x 6`. */
export function topologyText(topology: TopologySummary): string {
  if (topology.kind === 'general') return 'general graph';
  if (topology.kind === 'chimera') return `Chimera, ${topology.rows} x ${topology.columns} cells`;
  const sides = [...(topology.kind === 'cubic' ? [topology.layers] : []), topology.rows, topology.columns];
  return `${topology.periodic ? 'periodic' : 'open'} ${topology.kind} lattice, ${sides.join(' x ')}`;
}
