import type { QuadraticInstance, State } from '../../../core/model/instance';
import type { ChimeraShape } from '../../../core/topology/chimera';
import type { ChimeraTopology } from '../../../core/topology/topology';
import type { IsingForm } from '../../../core/model/ising';
import type { Pass } from '../work';
import { fixLastRow, glassOf, largestFlip, rowsOf, withoutLastRow } from './cells';
import { layoutOf, Sweeper, sweepSeconds, TILE_BITS, type Lane, type Layout } from './sweep';

/** The kernels hold a row's state in 32 bits. */
export const MOST_TRANSFER_CELLS = 8;

export interface Transfer extends Pass<[], State> {
  readonly width: number;
  readonly lane: Lane;
}

/**
 * A sweep finds only the last row of a ground state. With that row fixed, the rest is swept again. Once it
 * is narrower than it was, it costs 16 times less each time, so no choice ever needs to be stored.
 */
export function planTransfer(
  instance: QuadraticInstance,
  topology: ChimeraTopology,
  ising: IsingForm,
  tileBits = TILE_BITS,
): Transfer {
  const glass = glassOf(instance, topology, ising);
  const whole = ising.fields.every(Number.isInteger) && ising.couplings.every(Number.isInteger);
  const flip = whole ? largestFlip(glass) : Infinity;
  const lane = ([1, 2, 4] as const).find((bytes) => flip < 2 ** (8 * bytes - 1)) ?? 8;
  const sweeps: { part: ChimeraShape; layout: Layout }[] = [];
  for (let part = glass.shape; part.rows > 0 && part.columns > 0; part = withoutLastRow(part)) {
    const symmetric = sweeps.length === 0 && ising.fields.every((field) => field === 0);
    sweeps.push({ part, layout: layoutOf(Math.min(part.rows, part.columns), lane, symmetric, tileBits) });
  }
  const bytes = Math.max(...sweeps.map(({ layout }) => 2 ** layout.bits));
  return {
    width: 4 * Math.min(topology.rows, topology.columns),
    lane,
    bytes,
    seconds: sweeps.reduce(
      (sum, { part, layout }) => sum + sweepSeconds(layout, Math.max(part.rows, part.columns)),
      0,
    ),
    *run() {
      const sweeper = new Sweeper(bytes);
      const rest = { ...glass, fields: glass.fields.slice() };
      const states = new Uint8Array(glass.fields.length);
      for (const { part, layout } of sweeps) {
        const rows = rowsOf(glass.shape, part);
        fixLastRow(rest, rows, yield* sweeper.bestLastRow(rest, rows, layout), states);
      }
      return Uint8Array.from(topology.sites, (site) => states[site] ^ glass.flipped[site]);
    },
  };
}
