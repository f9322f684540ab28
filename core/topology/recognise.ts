import { z } from 'zod';
import { FAMILIES, FAMILY_TRAITS, type Family } from './families';
import type { GeneralTopology, LabelledGraph, Topology, TopologyShape } from './topology';

function recogniseAmong(families: readonly Family[], graph: LabelledGraph, frameColumns?: number): Topology {
  for (const family of families) {
    const topology = FAMILY_TRAITS[family].recognise(graph, frameColumns);
    if (topology) return topology;
  }
  return { kind: 'general' };
}

export function recogniseTopology(graph: LabelledGraph, frameColumns?: number): Topology {
  return recogniseAmong(FAMILIES, graph, frameColumns);
}

/** Whether every spin has a place of its own on the topology, and every edge is one of its couplers. */
export function fitsTopology(graph: LabelledGraph, topology: Topology): boolean {
  return topology.kind === 'general' || FAMILY_TRAITS[topology.kind].fits(graph, topology);
}

/**
 * These are stored as general graphs, and found again from their labels. An experiment names its copy of an
 * instance by the stored text, so that text must stay as version 0.1 wrote it.
 */
const FOUND_ON_OPENING: readonly Family[] = ['pegasus', 'zephyr'];

export function storedTopology(topology: Topology): Topology {
  return FOUND_ON_OPENING.some((kind) => kind === topology.kind) ? { kind: 'general' } : topology;
}

/** The topology of an instance that was stored with the topology `stored`. */
export function reopenedTopology(graph: LabelledGraph, stored: Topology): Topology {
  return stored.kind === 'general' ? recogniseAmong(FOUND_ON_OPENING, graph) : stored;
}

function schemaOf(kind: Family): z.ZodObject {
  const { most, placeOfSite } = FAMILY_TRAITS[kind];
  const side = placeOfSite ? z.int().min(1).max(most) : z.int().min(1);
  const sites = z.array(z.int32().min(0)).transform((list) => Int32Array.from(list));
  const own = placeOfSite ? { sites } : { layers: side, periodic: z.boolean() };
  return z.strictObject({ kind: z.literal(kind), rows: side, columns: side, ...own });
}

/** A topology as JSON holds it. Whether it suits its graph is for `fitsTopology` to say. */
export const topologySchema = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('general') }),
  ...FAMILIES.map(schemaOf),
]) as unknown as z.ZodType<Topology>;

/** What `sgs info` shows of a topology. Plain JSON. */
export type TopologySummary = TopologyShape | GeneralTopology;

export function summariseTopology(topology: Topology): TopologySummary {
  return 'sites' in topology
    ? { kind: topology.kind, rows: topology.rows, columns: topology.columns }
    : topology;
}

/** `Chimera, 8 x 8 cells`, `Pegasus P16`, `periodic cubic lattice, 6 x 6 x 6`. */
export function topologyText(topology: TopologySummary): string {
  return topology.kind === 'general' ? 'general graph' : FAMILY_TRAITS[topology.kind].describe(topology);
}
