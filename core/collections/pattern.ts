import {
  AXES,
  cellAt,
  cellIndex,
  sizeOf,
  slotsOf,
  triple,
  turnsOf,
  vertexCount,
  volumeOf,
  type Axis,
  type Board,
  type BoardKind,
  type Triple,
} from './board';
import type { Pattern } from './collection';
import { keyOf, readGrid, windowOn, type Block } from './grid';

/*
 * A pattern is one endless picture: the tile repeats from the origin, and each band replaces it from
 * coordinate 0 of the band's axis. A placement is a window on that picture. So on a graph with open
 * boundaries no placement, at any size, is wider than the picture.
 */

/** The band across each axis, by its name in a file. */
export const BANDS = ['columns', 'rows', 'layers'] as const;

export interface Parts {
  readonly tile: Block;
  readonly bands: readonly (Block | undefined)[];
}

export interface Placement {
  /** An index into `turnsOf`. Each turn is a family. */
  readonly turn: number;
  /** Counts the shifts along the axes that have no band. */
  readonly phase: number;
  /** The cell of the picture that lies on the board's first cell. */
  readonly offset: Triple;
}

export function partsOf(pattern: Pattern, kind: BoardKind): Parts {
  return {
    tile: readGrid(pattern.tile, kind),
    bands: BANDS.map((name) => pattern[name] && readGrid(pattern[name], kind)),
  };
}

/** How many cells thick the band across `axis` is: 0 if there is none. */
export function thicknessOf({ bands }: Parts, axis: Axis): number {
  return bands[axis]?.size[axis] ?? 0;
}

function leastCommonMultiple(a: number, b: number): number {
  let multiple = a;
  while (multiple % b) multiple += a;
  return multiple;
}

/** The shifts along the axes without a band that give different pictures, x fastest. */
function* shiftsOf(parts: Parts): Generator<Triple> {
  const blocks = [parts.tile, ...parts.bands.filter((band) => band !== undefined)];
  const periods = triple((axis) =>
    parts.bands[axis] ? 1 : blocks.map(({ size }) => size[axis]).reduce(leastCommonMultiple),
  );
  const seen = new Set<string>();
  for (let index = 0; index < volumeOf(periods); index++) {
    const shift = cellAt(periods, index);
    const key = blocks.map((block) => keyOf(windowOn(block, block.size, shift).inside)).join();
    if (!seen.has(key)) yield shift;
    seen.add(key);
  }
}

/** Each turn; in it, each shift of the tile; and in that, each position of the bands. */
export function* placementsOf(pattern: Pattern, board: Board): Generator<Placement> {
  const parts = partsOf(pattern, board.kind);
  const turns = turnsOf(board.kind).slice(0, pattern.transpose ? undefined : 1);
  for (const [turn, axes] of turns.entries()) {
    const positions = triple((axis) =>
      parts.bands[axis] ? Math.max(1, sizeOf(board)[axes[axis]] - thicknessOf(parts, axis) + 1) : 1,
    );
    let phase = 0;
    for (const shift of shiftsOf(parts)) {
      for (let index = 0; index < volumeOf(positions); index++) {
        const position = cellAt(positions, index);
        yield { turn, phase, offset: triple((axis) => shift[axis] - position[axis]) };
      }
      phase++;
    }
  }
}

/** Calls `visit` with each vertex of the board and each entry of a part that decides it. */
export function forEachSource(
  parts: Parts,
  board: Board,
  { turn, offset }: Placement,
  visit: (vertex: number, block: Block, index: number) => void,
): void {
  const [size, slots, axes] = [sizeOf(board), slotsOf(board.kind), turnsOf(board.kind)[turn]];
  const exchange = board.kind === 'chimera' ? turn : 0;
  const point = [0, 0, 0];
  const take = (cell: number, block: Block): void => {
    const first = slots * cellIndex(block.size, point[0], point[1], point[2]);
    for (let slot = 0; slot < slots; slot++) visit(slots * cell + slot, block, first + (slot ^ exchange));
  };
  for (let cell = 0; cell < volumeOf(size); cell++) {
    const place = cellAt(size, cell);
    for (const axis of AXES) point[axis] = place[axes[axis]] + offset[axis];
    let banded = false;
    for (const axis of AXES) {
      const band = parts.bands[axis];
      if (!band || point[axis] < 0 || point[axis] >= band.size[axis]) continue;
      take(cell, band);
      banded = true;
    }
    if (!banded) take(cell, parts.tile);
  }
}

/** 1 for each vertex of the board that the placement holds. */
export function place(parts: Parts, board: Board, placement: Placement): Uint8Array {
  const inside = new Uint8Array(vertexCount(board));
  forEachSource(parts, board, placement, (vertex, block, index) => (inside[vertex] |= block.inside[index]));
  return inside;
}
