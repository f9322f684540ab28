import type { State } from '../../../core/model/instance';
import type { ChimeraShape } from '../../../core/topology/chimera';
import type { Cost, Pass } from '../work';
import { fixLastRow, largestFlip, rowsOf, stateOf, withoutLastRow, type Glass } from './cells';
import { budgetBytes, prunedSweep } from './frontier';
import { layoutOf, Sweeper, sweepSeconds, TILE_BITS, type EntryBytes, type TableLayout } from './sweep';

/** The kernels hold a row's state in 32 bits. */
export const MOST_TRANSFER_CELLS = 8;

export interface FullTransfer extends Pass<[], State> {
  readonly lane: EntryBytes;
}

/**
 * The transfer matrix over every state of a row, whose cost is known beforehand.
 *
 * A sweep finds only the last row of a ground state. With that row fixed, the rest is swept again. Once it
 * is narrower than it was, it costs 16 times less each time, so no choice ever needs to be stored.
 */
export function fullTransfer(glass: Glass, tileBits = TILE_BITS): FullTransfer {
  const whole = [glass.fields, glass.links, glass.inCell].every((list) => list.every(Number.isInteger));
  const flip = whole ? largestFlip(glass) : Infinity;
  const lane = ([1, 2, 4] as const).find((bytes) => flip < 2 ** (8 * bytes - 1)) ?? 8;
  const sweeps: { part: ChimeraShape; layout: TableLayout }[] = [];
  for (let part = glass.shape; part.rows > 0 && part.columns > 0; part = withoutLastRow(part)) {
    const symmetric = sweeps.length === 0 && glass.fields.every((field) => field === 0);
    sweeps.push({ part, layout: layoutOf(Math.min(part.rows, part.columns), lane, symmetric, tileBits) });
  }
  const bytes = Math.max(...sweeps.map(({ layout }) => 2 ** layout.bits));
  return {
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
      return stateOf(glass, states);
    },
  };
}

/** A random C8 with fields goes through about this many states in a row of cells, and each cell less divides it by 6. */
const STATES_PER_ROW_OF_C8 = 5e5;
const GROWTH_PER_CELL = 6;
/** Without fields, whole domains flip at little cost, and this many times more states stay in play. */
const FIELD_FREE_FACTOR = 11;
/** Dead spins loosen the graph: with 74% of the couplers alive, a C8 has about 20 times fewer states. */
const LIVE_SHARE_POWER = 10;
const SECONDS_PER_STATE = 0.5e-6;
const SECONDS_PER_CELL = 3e-4;
/** Room for a few groups of a cell's 256 states. */
const LEAST_STATES = 2 ** 12;
const MOST_STATES_AT_ONCE = 2 ** 25;
/** No one cell has more than about this share of a sweep's states. */
const PEAK_SHARE = 1 / 4;

function typicalStates({ shape, sites, fields, inCell }: Glass): number {
  const [width, length] = [Math.min(shape.rows, shape.columns), Math.max(shape.rows, shape.columns)];
  const total = (list: Float64Array): number => list.reduce((sum, x) => sum + Math.abs(x), 0);
  const live = inCell.filter((x) => x !== 0).length;
  const coupler = total(inCell) / live;
  const fieldShare = Math.min(1, total(fields) / sites.length / coupler) || 0;
  const perRow = STATES_PER_ROW_OF_C8 * GROWTH_PER_CELL ** (width - MOST_TRANSFER_CELLS);
  return length * perRow * FIELD_FREE_FACTOR ** (1 - fieldShare) * (live / inCell.length) ** LIVE_SHARE_POWER;
}

/** The transfer matrix over undominated states alone. It gives nothing if it would pass `most`. */
export function prunedTransfer(glass: Glass, most: Cost): Pass<[], State | undefined> | undefined {
  const { rows, columns } = glass.shape;
  const typical = typicalStates(glass);
  const seconds = SECONDS_PER_STATE * typical + SECONDS_PER_CELL * rows * columns;
  const bytesPerState = budgetBytes({ atOnce: PEAK_SHARE, inAll: 1 });
  const inAll = Math.floor(
    Math.min(most.seconds / SECONDS_PER_STATE, most.bytes / bytesPerState, MOST_STATES_AT_ONCE / PEAK_SHARE),
  );
  if (inAll < Math.max(typical, LEAST_STATES) || seconds > most.seconds) return undefined;
  const budget = { atOnce: 2 ** Math.floor(Math.log2(PEAK_SHARE * inAll)), inAll };
  return {
    bytes: budgetBytes(budget),
    seconds,
    *run() {
      const states = yield* prunedSweep(glass, budget, seconds);
      return states && stateOf(glass, states);
    },
  };
}
