import {
  AXES,
  placeOn,
  sameSize,
  sizeOf,
  triple,
  vertexAt,
  vertexCount,
  withSize,
  type Axis,
  type Board,
  type BoardKind,
  type Triple,
} from '../../../core/collections/board';
import type { Collection, Design, Drawing, Pattern } from '../../../core/collections/collection';
import type { Draft } from '../../../core/collections/draft';
import { designName, expandDesign, misfit } from '../../../core/collections/expand';
import { emptyGrid, gridSize, readGrid, windowOn, writeGrid } from '../../../core/collections/grid';
import type { Image } from '../../../core/collections/images';
import { BANDS } from '../../../core/collections/pattern';
import { drawingOf } from '../../../core/collections/sketch';
import { membersOf } from '../../../core/graph/vertex-set';

/* Every change to a draft, as a function from one draft to the next. */

export function withSettings(draft: Draft, settings: Partial<Collection>): Draft {
  return { ...draft, collection: { ...draft.collection, ...settings } };
}

function withDesigns(draft: Draft, subgraphs: Design[], selected: number): Draft {
  return { ...withSettings(draft, { subgraphs }), selected: Math.min(selected, subgraphs.length - 1) };
}

/** Puts `designs` where the selected one is. At least one design must remain. */
export function replaceSelected(draft: Draft, ...designs: Design[]): Draft {
  const { collection, selected } = draft;
  return withDesigns(draft, collection.subgraphs.toSpliced(selected, 1, ...designs), selected);
}

/** Adds `designs` after the selected one, and selects the first of them. */
export function insert(draft: Draft, ...designs: Design[]): Draft {
  const at = draft.selected + 1;
  return withDesigns(draft, draft.collection.subgraphs.toSpliced(at, 0, ...designs), at);
}

export function duplicateSelected(draft: Draft): Draft {
  const design = draft.collection.subgraphs[draft.selected];
  const name = `${designName(design, draft.selected)} copy`;
  return insert(draft, { ...design, name, family: undefined, phase: undefined });
}

export function move(draft: Draft, from: number, to: number): Draft {
  const { subgraphs } = draft.collection;
  return withDesigns(draft, subgraphs.toSpliced(from, 1).toSpliced(to, 0, subgraphs[from]), to);
}

function isBlank({ cells }: Design): boolean {
  return cells !== undefined && cells.every((row) => /^[. ]*$/.test(row));
}

export function isBlankCollection({ subgraphs }: Collection): boolean {
  return subgraphs.every(isBlank);
}

/** Adds drawings at the end, in place of any that are blank. */
export function append(draft: Draft, name: string, memberships: readonly Uint8Array[]): Draft {
  const kept = draft.collection.subgraphs.filter((design) => !isBlank(design));
  const added = memberships.map((inside, i) => drawingOf(inside, draft.board, `${name} ${i + 1}`));
  return withDesigns(draft, [...kept, ...added], kept.length);
}

/** Drawings stay as they are, and so no longer fit, unless there is nothing in them. */
export function withBoard(draft: Draft, board: Board): Draft {
  const { subgraphs, periodic = false } = draft.collection;
  if (!subgraphs.some(isBlank) && periodic === board.periodic) return { ...draft, board };
  const cells = emptyGrid(sizeOf(board), board.kind);
  return withSettings(
    { ...draft, board },
    {
      periodic: board.periodic || undefined,
      subgraphs: subgraphs.map((design) => (design.cells && isBlank(design) ? { ...design, cells } : design)),
    },
  );
}

/** Crops every drawing, or pads it with empty cells, to the size of the board. */
export function cropDrawings(draft: Draft): Draft {
  const { board } = draft;
  const cropped = (design: Drawing): Drawing => {
    const block = readGrid(design.cells, board.kind);
    if (sameSize(block.size, sizeOf(board))) return design;
    const inside = new Uint8Array(vertexCount(board));
    for (const vertex of membersOf(block.inside)) {
      const place = placeOn(withSize(board, block.size), vertex);
      if (AXES.every((axis) => place.cell[axis] < sizeOf(board)[axis])) inside[vertexAt(board, place)] = 1;
    }
    return { ...design, cells: drawingOf(inside, board, '').cells };
  };
  const subgraphs = draft.collection.subgraphs.map((design) => (design.cells ? cropped(design) : design));
  return withSettings(draft, { subgraphs });
}

/** Equal for equal subgraphs, however they are designed. */
function keysOf(design: Design, board: Board): string[] {
  return misfit(design, board)
    ? []
    : Array.from(expandDesign(design, board), ({ vertices }) => vertices.join());
}

/**
 * Puts the images in place of the selected design, in families of their own, without those that
 * another design already has.
 */
export function replaceByImages(draft: Draft, images: readonly Image[]): Draft {
  const { board, collection, selected } = draft;
  const design = collection.subgraphs[selected];
  const others = collection.subgraphs.toSpliced(selected, 1);
  const present = new Set(others.flatMap((other) => keysOf(other, board)));
  const firstFamily = others.reduce((free, { family = -1 }) => Math.max(free, family + 1), 0);
  const fresh = images.filter(({ inside }, i) => i === 0 || !present.has(membersOf(inside).join()));
  if (design.cells && fresh.length === 1) return draft;
  const drawings = fresh.map(({ inside, turn, phase }, i) => ({
    ...drawingOf(inside, board, design.name && `${design.name} ${i + 1}`),
    weight: design.weight,
    family: firstFamily + turn,
    phase,
  }));
  return replaceSelected(draft, ...drawings);
}

/** Puts a pattern in place of the selected drawing, and of any other that is one of its placements. */
export function replaceByPattern(draft: Draft, pattern: Pattern): Draft {
  const { board, collection, selected } = draft;
  const { name, weight } = collection.subgraphs[selected];
  const design = { name, weight, pattern };
  const placed = new Set(keysOf(design, board));
  const subgraphs = collection.subgraphs
    .with(selected, design)
    .filter((other) => other.pattern ?? !placed.has(keysOf(other, board)[0]));
  return withDesigns(draft, subgraphs, subgraphs.indexOf(design));
}

/** The tile at a new size, repeated or cropped, and its bands made to match. */
export function withTileSize(pattern: Pattern, kind: BoardKind, size: Triple): Pattern {
  const resized = (grid: string[], to: Triple): string[] =>
    writeGrid(windowOn(readGrid(grid, kind), to), kind);
  const next = { ...pattern, tile: resized(pattern.tile, size) };
  for (const axis of AXES) {
    const band = pattern[BANDS[axis]];
    if (band) next[BANDS[axis]] = resized(band, bandSize(size, axis, gridSize(band)[axis]));
  }
  return next;
}

function bandSize(tile: Triple, axis: Axis, thickness: number): Triple {
  return triple((other) => (other === axis ? thickness : tile[other]));
}

/** A new band starts as a copy of the tile, so that adding it changes nothing until it is painted. */
export function withBand(pattern: Pattern, kind: BoardKind, axis: Axis, thickness: number): Pattern {
  if (thickness === 0) return { ...pattern, [BANDS[axis]]: undefined };
  const source = readGrid(pattern[BANDS[axis]] ?? pattern.tile, kind);
  const band = windowOn(source, bandSize(source.size, axis, thickness));
  return { ...pattern, [BANDS[axis]]: writeGrid(band, kind) };
}

/** A pattern whose bands repeat with its tile, so that each cell in view can be painted on its own. */
export function paintable(design: Design, kind: BoardKind): Design {
  const { pattern } = design;
  if (!pattern) return design;
  const tile = gridSize(pattern.tile);
  const next = { ...pattern };
  for (const axis of AXES) {
    const band = pattern[BANDS[axis]];
    if (!band) continue;
    const own = gridSize(band);
    const size = triple((other) => (other !== axis && tile[other] % own[other] === 0 ? tile : own)[other]);
    next[BANDS[axis]] = writeGrid(windowOn(readGrid(band, kind), size), kind);
  }
  return { ...design, pattern: next };
}
