import { AXES, triple, vertexCount, volumeOf, type GridAxis, type Board } from './board';
import type { Pattern } from './collection';
import { blockOf, emptyBlock, keyOf, windowOn, writeGrid, type Block } from './grid';
import {
  BANDS,
  forEachSource,
  partsOf,
  place,
  placementsOf,
  type PatternParts,
  type Placement,
} from './pattern';

/** How a drawing repeats along one axis: with `period`, except in a band of `thickness` from `start`. */
interface Rhythm {
  readonly period: number;
  readonly start: number;
  readonly thickness: number;
}

/** A slot at the rim that has no vertex, and so agrees with anything. */
const ABSENT = 2;
const THICKEST_BAND = 3;
/** Two bands may not agree where they cross, so the simplest reading of each axis is not always enough. */
const READINGS_TRIED = 4;

/** The rhythms that explain a drawing along an axis, simplest first. The last is no repeat at all. */
function rhythmsOf(drawing: Block, axis: GridAxis): Rhythm[] {
  const side = drawing.size[axis];
  const thin = triple((a) => (a === axis ? 1 : drawing.size[a]));
  const slices = Array.from({ length: side }, (_, at) => {
    const from = triple((a) => (a === axis ? at : 0));
    return windowOn(drawing, thin, from).inside;
  });
  const explains = ({ period, start, thickness }: Rhythm): boolean => {
    const seen: Uint8Array[] = [];
    const outside = slices.every((slice, at) => {
      if (at >= start && at < start + thickness) return true;
      const first = (seen[at % period] ??= slice.slice());
      return slice.every((held, i) => {
        if (first[i] === ABSENT) first[i] = held;
        return held === ABSENT || held === first[i];
      });
    });
    return outside && Object.keys(seen).length === period;
  };
  const rhythms: Rhythm[] = [];
  for (let thickness = 0; thickness <= THICKEST_BAND; thickness++) {
    for (let period = 1; 2 * period <= side - thickness; period++) {
      for (let start = 0; start <= (thickness && side - thickness); start++) {
        if (explains({ period, start, thickness })) rhythms.push({ period, start, thickness });
      }
    }
  }
  rhythms.sort((a, b) => a.period + a.thickness - b.period - b.thickness);
  return [...rhythms.slice(0, READINGS_TRIED - 1), { period: side, start: 0, thickness: 0 }];
}

/** Reads the tile and the bands off the drawing, each cell from a place that no other band hides. */
function partsFrom(
  inside: Uint8Array,
  board: Board,
  rhythms: readonly Rhythm[],
  placement: Placement,
): PatternParts {
  const blank = (across?: GridAxis): Block =>
    emptyBlock(
      triple((a) => (a === across ? rhythms[a].thickness : rhythms[a].period)),
      board.kind,
    );
  const parts = {
    tile: blank(),
    bands: AXES.map((axis) => (rhythms[axis].thickness ? blank(axis) : undefined)),
  };
  const sources = new Uint8Array(vertexCount(board));
  forEachSource(parts, board, placement, (vertex) => sources[vertex]++);
  forEachSource(parts, board, placement, (vertex, block, index) => {
    if (sources[vertex] === 1) block.inside[index] = inside[vertex];
  });
  return parts;
}

/** Whether the other turns give subgraphs that the pattern does not have already. */
function gainsByTransposing(pattern: Pattern, board: Board, drawing: Uint8Array): boolean {
  const parts = partsOf(pattern, board.kind);
  const key = keyOf(drawing);
  const hasDrawing: boolean[] = [];
  for (const placement of placementsOf({ ...pattern, transpose: true }, board)) {
    hasDrawing[placement.turn] ||= placement.turn === 0 || keyOf(place(parts, board, placement)) === key;
  }
  return hasDrawing.includes(false);
}

/** The simplest pattern that has the drawing among its placements, if the drawing repeats at all. */
export function inferPattern(inside: Uint8Array, board: Board): Pattern | undefined {
  const drawing = blockOf(inside, board, ABSENT);
  const [xs, ys, zs] = AXES.map((axis) => rhythmsOf(drawing, axis));
  const cost = (reading: readonly Rhythm[]): number =>
    reading.reduce((product, { period, thickness }) => product * (period + thickness), 1);
  const readings = xs.flatMap((x) => ys.flatMap((y) => zs.map((z) => [x, y, z])));
  for (const reading of readings.sort((a, b) => cost(a) - cost(b))) {
    if (cost(reading) === volumeOf(drawing.size)) break;
    const placement = { turn: 0, phase: 0, offset: triple((axis) => -reading[axis].start) };
    const parts = partsFrom(inside, board, reading, placement);
    if (keyOf(place(parts, board, placement)) !== keyOf(inside)) continue;
    const pattern: Pattern = { tile: writeGrid(parts.tile, board.kind), transpose: false };
    for (const axis of AXES) {
      const band = parts.bands[axis];
      if (band) pattern[BANDS[axis]] = writeGrid(band, board.kind);
    }
    return { ...pattern, transpose: gainsByTransposing(pattern, board, inside) };
  }
  return undefined;
}
