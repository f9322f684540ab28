// Random changes to one design. Each ends by growing the design until nothing more fits within the width.
import {
  AXES,
  graphOf,
  sizeOf,
  traitsOf,
  triple,
  vertexCount,
  volumeOf,
  withSize,
  type GridAxis,
  type Board,
  type Triple,
} from '../collections/board';
import type { Design, Pattern } from '../collections/collection';
import { emptyGrid, gridSize } from '../collections/grid';
import { BANDS, paintable, placementsOf, withBand, withTileSize } from '../collections/pattern';
import { groupsToAdd, outsideOf, sketchOf, type Sketch } from '../collections/sketch';
import { eliminate } from '../graph/elimination';
import type { Graph } from '../graph/graph';
import { membersOf } from '../graph/vertex-set';
import { WidthGuard } from '../graph/width-guard';
import { finish } from '../graph/work';
import type { Random } from '../random';

/** The board that is searched on, the width limit, and the source of chance. */
export interface TileScope {
  readonly board: Board;
  readonly width: number;
  readonly random: Random;
}

/** Every shift of a tile is a subgraph to plan, so tiles stay small. */
const LONGEST_PERIOD = 6;
const MOST_TILE_SLOTS = 96;
const MOST_TILE_CELLS = 32;
const MOST_PROBE_VERTICES = 6000;
const POLISH = 3;

export function pick<Item>(items: readonly Item[], random: Random): Item {
  return items[random.below(items.length)];
}

function axesOf(board: Board): GridAxis[] {
  return AXES.slice(0, traitsOf(board.kind).sides === 3 ? 3 : 2);
}

/** On a periodic lattice, a period must divide the side. */
function periodsAlong(board: Board, axis: GridAxis): number[] {
  const side = sizeOf(board)[axis];
  const periods = Array.from({ length: Math.min(side, LONGEST_PERIOD) }, (_, i) => i + 1);
  return periods.filter((period) => !board.periodic || side % period === 0);
}

function isSmall(size: Triple, board: Board): boolean {
  return volumeOf(size) <= Math.min(MOST_TILE_CELLS, MOST_TILE_SLOTS / traitsOf(board.kind).slots);
}

/**
 * A board with enough repeats of the tile to show what it does at any size: a picture that is too wide
 * somewhere holds a grid of `width` + 1 repeats, or is too wide within one or two.
 */
function probeFor(pattern: Pattern, { board, width }: TileScope): Board {
  if (board.periodic) return board;
  const tile = gridSize(pattern.tile, board.kind);
  for (let repeats = width + 2; ; repeats--) {
    const side = repeats * Math.max(...tile) + 3;
    const probe = withSize(
      board,
      triple((axis) => (axesOf(board).includes(axis) ? side : 1)),
    );
    if (repeats === 1 || vertexCount(probe) <= MOST_PROBE_VERTICES) return probe;
  }
}

/** The placement, of the first turn and shift, whose bands lie in the middle. */
function middlePlacement(pattern: Pattern, board: Board): number {
  const size = sizeOf(board);
  let index = 0;
  for (const { offset } of placementsOf(pattern, board)) {
    if (AXES.every((axis) => !pattern[BANDS[axis]] || -offset[axis] >= (size[axis] - 1) >> 1)) return index;
    index++;
  }
  return 0;
}

function edgesWithin(graph: Graph, inside: Uint8Array): number {
  let ends = 0;
  for (const vertex of membersOf(inside)) for (const other of graph[vertex]) ends += inside[other];
  return ends / 2;
}

/**
 * Empties a patch of `holes` vertices and their repeats, and fills the subgraph up again in a random order,
 * with those vertices last. What is too wide already is taken out as well.
 */
function refilled(sketch: Sketch, graph: Graph, holes: number, { width, random }: TileScope): Uint8Array {
  const { inside } = sketch;
  // The patch lies round a vertex that is left out, which then has the first claim to the room.
  const outside = random.shuffle(Array.from(outsideOf(sketch)));
  const patch = new Set(outside.slice(0, 1));
  for (const vertex of patch) {
    if (patch.size > 4 * holes * graph[vertex].length) break;
    for (const other of random.shuffle([...graph[vertex]])) patch.add(other);
  }
  const emptied = [...patch].filter((vertex) => inside[vertex]).slice(0, holes);
  const last = new Set(emptied.flatMap((vertex) => sketch.groupOf(vertex)));
  const kept = Array.from(membersOf(inside)).filter((vertex) => !last.has(vertex));

  const fits = eliminate(graph, kept, width).width <= width;
  const guard = new WidthGuard(graph, fits ? kept : [], width);
  const order = [...(fits ? [] : random.shuffle(kept)), ...outside, ...last];
  finish(guard.admit(groupsToAdd({ ...sketch, inside: guard.inside }, order)));
  return guard.inside;
}

/**
 * The design, refilled once and then `polish` times more, where a refill stands only if it holds no fewer
 * edges. Most maximal subgraphs fall into small pieces and are many times slower, which shows without a timing.
 */
export function regrown(design: Design, holes: number, scope: TileScope, polish = POLISH): Design {
  const { pattern } = design;
  const board = pattern ? probeFor(pattern, scope) : scope.board;
  const graph = graphOf(board);
  const placement = pattern && middlePlacement(pattern, board);
  const sketch = sketchOf(paintable(design, board.kind), board, placement);
  let inside = refilled(sketch, graph, holes, scope);
  for (let round = 0; round < polish; round++) {
    const next = refilled({ ...sketch, inside }, graph, 1 + scope.random.below(3), scope);
    if (edgesWithin(graph, next) >= edgesWithin(graph, inside)) inside = next;
  }
  return sketchOf(sketch.painted(graph.keys(), false), board, placement).painted(membersOf(inside), true);
}

export function freshPattern(scope: TileScope): Design {
  const { board, random } = scope;
  let size: Triple;
  do size = triple((axis) => pick(periodsAlong(board, axis), random));
  while (!isSmall(size, board));
  const pattern = { tile: emptyGrid(size, board.kind), transpose: true };
  return regrown({ name: '', weight: 1, pattern }, 0, scope, 4 * POLISH);
}

/** The tile with another period along one axis, repeated or cropped. Nothing, if it would be too large. */
export function resized(pattern: Pattern, { board, random }: TileScope): Pattern | undefined {
  const [tile, axis] = [gridSize(pattern.tile, board.kind), pick(axesOf(board), random)];
  const period = pick(periodsAlong(board, axis), random);
  const size = triple((other) => (other === axis ? period : tile[other]));
  return isSmall(size, board) ? withTileSize(pattern, board.kind, size) : undefined;
}

/** The pattern without its bands, or with one if it has none. */
export function rebanded(pattern: Pattern, { board, random }: TileScope): Pattern {
  const axis = AXES.find((each) => pattern[BANDS[each]]);
  if (axis !== undefined) return withBand(pattern, board.kind, axis, 0);
  return withBand(pattern, board.kind, pick(axesOf(board), random), 1);
}

/** The pattern with its shifts in another order. Nothing, if the step that was drawn changes no order. */
export function restepped(pattern: Pattern, { board, random }: TileScope): Pattern | undefined {
  const tile = gridSize(pattern.tile, board.kind);
  const step = axesOf(board).map((axis) => random.below(tile[axis]));
  const next = { ...pattern, step: step.some(Boolean) ? step : undefined };
  const orderOf = (one: Pattern): string => JSON.stringify([...placementsOf(one, board)]);
  return orderOf(next) === orderOf(pattern) ? undefined : next;
}
