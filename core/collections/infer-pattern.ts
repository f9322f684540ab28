import { AXES, cellAt, sizeOf, slotsOf, triple, volumeOf, type Axis, type Board, type Triple } from './board';
import type { Pattern } from './collection';
import { keyOf, windowOn, writeGrid, type Block } from './grid';
import { BANDS, partsOf, place, placementsOf, type Parts } from './pattern';

/** How a drawing repeats along one axis: with `period`, except in a band of `thickness` from `start`. */
interface Rhythm {
  readonly period: number;
  readonly start: number;
  readonly thickness: number;
}

const THICKEST_BAND = 3;
/** Two bands may not agree where they cross, so the simplest reading of each axis is not always enough. */
const READINGS_TRIED = 4;

/** The rhythms that explain a drawing along an axis, simplest first. The last is no repeat at all. */
function rhythmsOf(drawing: Block, axis: Axis): Rhythm[] {
  const side = drawing.size[axis];
  const thin = triple((a) => (a === axis ? 1 : drawing.size[a]));
  const slices = Array.from({ length: side }, (_, at) => {
    const from = triple((a) => (a === axis ? at : 0));
    return keyOf(windowOn(drawing, thin, from).inside);
  });
  const explains = ({ period, start, thickness }: Rhythm): boolean => {
    const seen: string[] = [];
    const outside = slices.every(
      (slice, at) => (at >= start && at < start + thickness) || (seen[at % period] ??= slice) === slice,
    );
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
function partsFrom(drawing: Block, rhythms: readonly Rhythm[], slots: number): Parts {
  const clearOfBand = (axis: Axis, coordinate: number): number => {
    const { period, start, thickness } = rhythms[axis];
    let at = (start + coordinate) % period;
    while (at >= start && at < start + thickness) at += period;
    return at;
  };
  const cut = (across?: Axis): Block => {
    const size = triple((a) => (a === across ? rhythms[a].thickness : rhythms[a].period));
    const inside = new Uint8Array(slots * volumeOf(size));
    for (let index = 0; index < volumeOf(size); index++) {
      const cell = cellAt(size, index);
      const from = triple((a) => (a === across ? rhythms[a].start + cell[a] : clearOfBand(a, cell[a])));
      inside.set(windowOn(drawing, [1, 1, 1], from).inside, slots * index);
    }
    return { size, inside };
  };
  return { tile: cut(), bands: AXES.map((axis) => (rhythms[axis].thickness ? cut(axis) : undefined)) };
}

/** Whether exchanging the axes gives subgraphs that the pattern does not have already. */
function gainsByTransposing(pattern: Pattern, board: Board, drawing: Uint8Array): boolean {
  const parts = partsOf(pattern, board.kind);
  const key = keyOf(drawing);
  for (const placement of placementsOf({ ...pattern, transpose: true }, board)) {
    if (placement.turn > 0 && keyOf(place(parts, board, placement)) === key) return false;
  }
  return true;
}

/** The simplest pattern that has the drawing among its placements, if the drawing repeats at all. */
export function inferPattern(inside: Uint8Array, board: Board): Pattern | undefined {
  const drawing = { size: sizeOf(board), inside };
  const [xs, ys, zs] = AXES.map((axis) => rhythmsOf(drawing, axis));
  const cost = (reading: readonly Rhythm[]): number =>
    reading.reduce((product, { period, thickness }) => product * (period + thickness), 1);
  const readings = xs.flatMap((x) => ys.flatMap((y) => zs.map((z) => [x, y, z])));
  for (const reading of readings.sort((a, b) => cost(a) - cost(b))) {
    if (cost(reading) === volumeOf(drawing.size)) break;
    const parts = partsFrom(drawing, reading, slotsOf(board.kind));
    const offset: Triple = triple((axis) => -reading[axis].start);
    if (keyOf(place(parts, board, { turn: 0, phase: 0, offset })) !== keyOf(inside)) continue;
    const pattern: Pattern = { tile: writeGrid(parts.tile, board.kind), transpose: false };
    for (const axis of AXES) {
      const band = parts.bands[axis];
      if (band) pattern[BANDS[axis]] = writeGrid(band, board.kind);
    }
    return { ...pattern, transpose: gainsByTransposing(pattern, board, inside) };
  }
  return undefined;
}
