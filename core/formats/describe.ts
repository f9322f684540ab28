import type { Convention, Instance } from '../model/instance';
import type { ChimeraShape } from '../topology/chimera';
import type { GeneralTopology, LatticeShape } from '../topology/topology';

export type TopologySummary = ({ readonly kind: 'chimera' } & ChimeraShape) | LatticeShape | GeneralTopology;

/** What `sgs info` and an import preview show. Plain JSON. */
export interface InstanceSummary {
  readonly spins: number;
  readonly couplers: number;
  /** How many spins have a linear term or a table of their own that is not all 0. */
  readonly fields: number;
  readonly convention: Convention | 'table';
  readonly maximise: boolean;
  readonly offset: number;
  /** The most states of any variable. */
  readonly states: number;
  /** The least and greatest finite weight or table entry of a coupler, if there is one. */
  readonly weightRange?: readonly [number, number];
  readonly topology: TopologySummary;
}

export function summarise(instance: Instance): InstanceSummary {
  const quadratic = instance.kind === 'quadratic';
  let [least, most] = [Infinity, -Infinity];
  for (const list of quadratic ? [instance.weights] : instance.tables) {
    for (const weight of list) {
      least = Math.min(least, weight);
      if (weight !== Infinity) most = Math.max(most, weight);
    }
  }
  const { topology } = instance;
  return {
    spins: instance.labels.length,
    couplers: instance.heads.length,
    fields: (quadratic
      ? instance.linear.filter(Boolean)
      : instance.fields.filter((field) => field.some(Boolean))
    ).length,
    convention: quadratic ? instance.convention : 'table',
    maximise: quadratic && instance.maximise,
    offset: instance.offset,
    states: quadratic ? 2 : instance.fields.reduce((states, { length }) => Math.max(states, length), 0),
    ...(least <= most && { weightRange: [least, most] }),
    topology:
      topology.kind === 'chimera'
        ? { kind: 'chimera', rows: topology.rows, columns: topology.columns }
        : topology,
  };
}

/** `Chimera, 8 x 8 cells`, `periodic cubic lattice, 6 x 6 x 6`. */
export function topologyText(topology: TopologySummary): string {
  if (topology.kind === 'general') return 'general graph';
  if (topology.kind === 'chimera') return `Chimera, ${topology.rows} x ${topology.columns} cells`;
  const sides = [...(topology.kind === 'cubic' ? [topology.layers] : []), topology.rows, topology.columns];
  return `${topology.periodic ? 'periodic' : 'open'} ${topology.kind} lattice, ${sides.join(' x ')}`;
}
