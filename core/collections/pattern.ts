import { turned, type Turn } from '../topology/family';
import {
  AXES,
  cellAt,
  cellIndex,
  perBoard,
  placesOf,
  sizeOf,
  traitsOf,
  triple,
  vertexCount,
  volumeOf,
  wrap,
  type GridAxis,
  type Board,
  type BoardKind,
  type Triple,
} from './board';
import type { Design, Pattern } from './collection';
import { gridSize, keyOf, readGrid, windowOn, writeGrid, type Block } from './grid';

/*
 * A pattern is one endless picture: the tile repeats from the origin, and each band replaces it from
 * coordinate 0 of the band's axis. A placement is a window on that picture. So on a graph with open
 * boundaries no placement, at any size, is wider than the picture.
 */

/** The band across each axis, by its name in a file. */
export const BANDS = ['columns', 'rows', 'layers'] as const;

export interface PatternParts {
  readonly tile: Block;
  readonly bands: readonly (Block | undefined)[];
}

export interface Placement {
  /** An index into the board's `turns`. Each turn is a family. */
  readonly turn: number;
  /** Counts the shifts along the axes that have no band. */
  readonly phase: number;
  /** The cell of the picture that lies on the board's first cell. */
  readonly offset: Triple;
}

export function partsOf(pattern: Pattern, kind: BoardKind): PatternParts {
  return {
    tile: readGrid(pattern.tile, kind),
    bands: BANDS.map((name) => pattern[name] && readGrid(pattern[name], kind)),
  };
}

/** How many cells thick the band across `axis` is: 0 if there is none. */
export function thicknessOf({ bands }: PatternParts, axis: GridAxis): number {
  return bands[axis]?.size[axis] ?? 0;
}

function leastCommonMultiple(a: number, b: number): number {
  let multiple = a;
  while (multiple % b) multiple += a;
  return multiple;
}

/** The shifts along the axes without a band that give different pictures, x fastest unless there is a `step`. */
function* shiftsOf(parts: PatternParts, step: readonly number[] = []): Generator<Triple> {
  const blocks = [parts.tile, ...parts.bands.filter((band) => band !== undefined)];
  const periods = triple((axis) =>
    parts.bands[axis] ? 1 : blocks.map(({ size }) => size[axis]).reduce(leastCommonMultiple),
  );
  const seen = new Set<string>();
  for (let index = 0; index < volumeOf(periods); index++) {
    for (let shift = cellAt(periods, index); ;) {
      const key = blocks.map((block) => keyOf(windowOn(block, block.size, shift).inside)).join();
      if (seen.has(key)) break;
      seen.add(key);
      yield shift;
      shift = triple((axis) => wrap(shift[axis] + (step[axis] ?? 0), periods[axis]));
    }
  }
}

/** Equal for two turns that differ only by exchanging slots which the pattern holds alike. */
function keyOfTurn({ tile, bands }: PatternParts, { axes, reversed, slots = [] }: Turn): string {
  const heldIn = (slot: number): string =>
    [tile, ...bands].map((block) => block?.inside.filter((_, index) => index % slots.length === slot)).join();
  return JSON.stringify([axes, reversed, slots.map(({ cell, slot }) => [cell, heldIn(slot)])]);
}

/** Each different turn; in it, each shift of the tile; and in that, each position of the bands. */
export function* placementsOf(pattern: Pattern, board: Board): Generator<Placement> {
  const parts = partsOf(pattern, board.kind);
  const turns = traitsOf(board.kind).turns.slice(0, pattern.transpose ? undefined : 1);
  const keys = turns.map((turn) => keyOfTurn(parts, turn));
  for (const [turn, { axes }] of turns.entries()) {
    if (keys.indexOf(keys[turn]) < turn) continue;
    const positions = triple((axis) =>
      parts.bands[axis] ? Math.max(1, sizeOf(board)[axes[axis]] - thicknessOf(parts, axis) + 1) : 1,
    );
    let phase = 0;
    for (const shift of shiftsOf(parts, pattern.step)) {
      for (let index = 0; index < volumeOf(positions); index++) {
        const position = cellAt(positions, index);
        yield { turn, phase, offset: triple((axis) => shift[axis] - position[axis]) };
      }
      phase++;
    }
  }
}

/** For each turn that was asked for, where it takes each vertex: x, y, z and slot. */
const turnedPlaces = perBoard((): Int32Array[] => []);

function picturePlaces(board: Board, turn: number): Int32Array {
  const known = turnedPlaces(board);
  if (known[turn]) return known[turn];
  const [size, { turns }] = [sizeOf(board), traitsOf(board.kind)];
  const places = new Int32Array(4 * vertexCount(board));
  placesOf(board).forEach((place, vertex) => {
    const { cell, slot } = turned(place, turns[turn], size);
    places.set(cell, 4 * vertex);
    places[4 * vertex + 3] = slot;
  });
  return (known[turn] = places);
}

/** Calls `visit` with each vertex of the board and each entry of a part that decides it. */
export function forEachSource(
  { tile, bands }: PatternParts,
  board: Board,
  { turn, offset }: Placement,
  visit: (vertex: number, block: Block, index: number) => void,
): void {
  const [places, { slots }] = [picturePlaces(board, turn), traitsOf(board.kind)];
  for (let vertex = 0, at = 0; at < places.length; vertex++, at += 4) {
    const x = places[at] + offset[0];
    const y = places[at + 1] + offset[1];
    const z = places[at + 2] + offset[2];
    let banded = false;
    for (let axis = 0; axis < 3; axis++) {
      const band = bands[axis];
      const across = places[at + axis] + offset[axis];
      if (!band || across < 0 || across >= band.size[axis]) continue;
      visit(vertex, band, slots * cellIndex(band.size, x, y, z) + places[at + 3]);
      banded = true;
    }
    if (!banded) visit(vertex, tile, slots * cellIndex(tile.size, x, y, z) + places[at + 3]);
  }
}

/** 1 for each vertex of the board that the placement holds. */
export function place(parts: PatternParts, board: Board, placement: Placement): Uint8Array {
  const inside = new Uint8Array(vertexCount(board));
  forEachSource(parts, board, placement, (vertex, block, index) => (inside[vertex] |= block.inside[index]));
  return inside;
}

/** The tile at a new size, repeated or cropped, and its bands made to match. */
export function withTileSize(pattern: Pattern, kind: BoardKind, size: Triple): Pattern {
  const resized = (grid: string[], to: Triple): string[] =>
    writeGrid(windowOn(readGrid(grid, kind), to), kind);
  const next = { ...pattern, tile: resized(pattern.tile, size) };
  for (const axis of AXES) {
    const band = pattern[BANDS[axis]];
    if (band) next[BANDS[axis]] = resized(band, bandSize(size, axis, gridSize(band, kind)[axis]));
  }
  return next;
}

function bandSize(tile: Triple, axis: GridAxis, thickness: number): Triple {
  return triple((other) => (other === axis ? thickness : tile[other]));
}

/** A new band starts as a copy of the tile, so that adding it changes nothing until it is painted. */
export function withBand(pattern: Pattern, kind: BoardKind, axis: GridAxis, thickness: number): Pattern {
  if (thickness === 0) return { ...pattern, [BANDS[axis]]: undefined };
  const source = readGrid(pattern[BANDS[axis]] ?? pattern.tile, kind);
  const band = windowOn(source, bandSize(source.size, axis, thickness));
  return { ...pattern, [BANDS[axis]]: writeGrid(band, kind) };
}

/** A pattern whose bands repeat with its tile, so that each cell in view can be painted on its own. */
export function paintable(design: Design, kind: BoardKind): Design {
  const { pattern } = design;
  if (!pattern) return design;
  const tile = gridSize(pattern.tile, kind);
  const next = { ...pattern };
  for (const axis of AXES) {
    const band = pattern[BANDS[axis]];
    if (!band) continue;
    const own = gridSize(band, kind);
    const size = triple((other) => (other !== axis && tile[other] % own[other] === 0 ? tile : own)[other]);
    next[BANDS[axis]] = writeGrid(windowOn(readGrid(band, kind), size), kind);
  }
  return { ...design, pattern: next };
}
