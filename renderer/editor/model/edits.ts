import {
  placesOf,
  sameSize,
  sizeOf,
  vertexAt,
  vertexCount,
  withSize,
  type Board,
} from '../../../core/collections/board';
import type { Collection, Design, Drawing, Pattern } from '../../../core/collections/collection';
import type { Draft } from '../../../core/collections/draft';
import { designName, expandDesign, misfit } from '../../../core/collections/expand';
import { emptyGrid, heldBy, readGrid } from '../../../core/collections/grid';
import type { Image } from '../../../core/collections/images';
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
    const drawnOn = withSize(board, block.size);
    for (const vertex of membersOf(heldBy(block, drawnOn))) {
      const to = vertexAt(board, placesOf(drawnOn)[vertex]);
      if (to >= 0) inside[to] = 1;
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
