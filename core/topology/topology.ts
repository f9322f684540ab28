import type { ChimeraShape } from './chimera';

export interface ChimeraTopology extends ChimeraShape {
  readonly kind: 'chimera';
  /** Where each variable lies: 4 * big vertex + its place in it. Sites that no variable has are dead. */
  readonly sites: Int32Array;
}

/** A square (one layer) or cubic lattice. Variable (layer * rows + row) * columns + column lies there. */
export interface LatticeShape {
  readonly kind: 'square' | 'cubic';
  readonly rows: number;
  readonly columns: number;
  readonly layers: number;
  readonly periodic: boolean;
}

/** Pegasus P_m or Zephyr Z_m, where m is both `rows` and `columns`. */
export interface ChipTopology {
  readonly kind: 'pegasus' | 'zephyr';
  readonly rows: number;
  readonly columns: number;
  /** Each variable's qubit, by D-Wave's number on a chip of this size. Qubits that no variable has are dead. */
  readonly sites: Int32Array;
}

export interface GeneralTopology {
  readonly kind: 'general';
}

export type Topology = ChimeraTopology | ChipTopology | LatticeShape | GeneralTopology;

/** A family's topology without the places of its spins. Plain JSON. */
export type TopologyShape = Omit<ChimeraTopology, 'sites'> | Omit<ChipTopology, 'sites'> | LatticeShape;

/** A graph as a file gives it, before its topology is known. */
export interface LabelledGraph {
  readonly labels: readonly string[];
  readonly heads: Int32Array;
  readonly tails: Int32Array;
}

/** A graph without weights. Its edges obey the rules of an instance's. */
export interface Frame extends LabelledGraph {
  readonly topology: Topology;
}
