import type { State } from '../../core/model/instance';
import type { NumberFormat } from '../kernels/assembly/codes';
import type { Units } from './units';

/** An instance, loaded into one family of kernels. Its cost is `constant + unit * energy`. */
export interface Problem extends Units {
  readonly constant: number;
  /** No state's energy is further from 0. */
  readonly energyBound: number;
  /** For each vertex of the program's graph: its number of states, and which of its bits are in use. */
  readonly stateCounts: Uint16Array;
  readonly liveBits: Uint8Array;
  /** How many zeros the kernels expect after a state. */
  readonly padding: number;
  /** Whether flipping every spin leaves every energy the same. */
  readonly symmetric: boolean;
  /** Off Chimera, a problem brings the code of each subgraph's update. */
  readonly plans?: readonly Int32Array[];
  /** On Chimera, it makes each when it is asked. */
  plan?(subgraph: number): Int32Array;
  /** The format for an inverse temperature in the kernels' units, or for minimising if there is none. */
  format(beta?: number): NumberFormat;
  /** If there is one, an update in logarithms first tries a draw at this beta, in the kernels' units. */
  readonly proposalBeta?: number;
  /** The size of one temperature's tables. */
  tableBytes(format: NumberFormat): number;
  /** Whether the spins of two neighbouring vertices are joined like to like, rather than all to all. */
  isChain(a: number, b: number): boolean;
  toState(vertices: Uint8Array): State;
  fromState(state: State): Uint8Array;
}
