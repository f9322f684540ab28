import { completeCover, leastCoveredFirst } from '../../../core/collections/complete';
import type { Design } from '../../../core/collections/collection';
import { expandDesign } from '../../../core/collections/expand';
import { emptyGrid, keyOf } from '../../../core/collections/grid';
import { imagesOf, MOST_IMAGES, type Symmetries } from '../../../core/collections/images';
import { inferPattern } from '../../../core/collections/infer-pattern';
import { counted } from '../../../core/collections/inspect';
import { partsOf, place, placementsOf } from '../../../core/collections/pattern';
import { groupsToAdd, outsideOf, type Sketch } from '../../../core/collections/sketch';
import { InputError } from '../../../core/errors';
import { membership } from '../../../core/graph/graph';
import { growMaximal, WidthGuard } from '../../../core/graph/width-guard';
import type { Work } from '../../../core/graph/work';
import { freshSeed, Random } from '../../../core/random';
import { toast } from '../../app/toast-list.svelte';
import {
  append,
  insert,
  isBlankCollection,
  replaceByImages,
  replaceByPattern,
  replaceSelected,
} from './edits';
import { editor } from './editor.svelte';

/* The editor's help: each function is one step of the history, and says what it did. */

/** With no limit set, the helpers keep to what can run. */
function limit(): number {
  return editor.limit ?? editor.traits.widest;
}

export function addPattern(): void {
  const tile = emptyGrid(editor.traits.editor.tile, editor.board.kind);
  const add = isBlankCollection(editor.collection) && !editor.design.pattern ? replaceSelected : insert;
  editor.change(add(editor.draft, { name: '', weight: 1, pattern: { tile, transpose: true } }));
}

function* grown(sketch: Sketch): Work<Design | undefined> {
  const { coverage } = yield* editor.inspector.inspect(editor.collection);
  const order = leastCoveredFirst(outsideOf(sketch), coverage.vertices, new Random(freshSeed()));
  const groups = groupsToAdd(sketch, order);
  const inside = yield* growMaximal(new WidthGuard(editor.graph, editor.vertices, limit()), groups);
  const added = groups.filter((group) => group.every((vertex) => inside[vertex])).map(([vertex]) => vertex);
  return added.length > 0 ? sketch.painted(added, true) : undefined;
}

export function grow(): void {
  if (!editor.sketch) return;
  editor.perform('Growing', grown(editor.sketch), (design) => {
    if (design) editor.change(replaceSelected(editor.draft, design));
    else toast(`It is maximal already: nothing more fits within treewidth ${limit()}.`);
  });
}

export function addImages(use: Symmetries): void {
  const { sketch, board, graph, draft } = editor;
  if (!sketch) return;
  editor.perform('Finding images', imagesOf(sketch.inside, board, graph, limit(), use), (found) => {
    editor.change(replaceByImages(draft, found.images));
    const added = editor.collection.subgraphs.length - draft.collection.subgraphs.length;
    const skipped = found.tooWide > 0 ? ` Left out ${found.tooWide} that a shift made too wide.` : '';
    toast(`${added > 0 ? `Added ${counted(added, 'image')}.` : 'There are no new images.'}${skipped}`);
  });
}

export function makePattern(): void {
  const { sketch, board } = editor;
  const pattern = sketch && inferPattern(sketch.inside, board);
  if (!pattern) {
    throw new InputError(
      'This drawing does not repeat. A pattern is a tile that occurs at least twice, with at most one ' +
        'band of rows and one of columns that differ from it.',
    );
  }
  editor.change(replaceByPattern(editor.draft, pattern));
  if (editor.misfit) return;
  const [parts, drawn] = [partsOf(pattern, board.kind), keyOf(sketch.inside)];
  const placements = [...placementsOf(pattern, board)];
  const same = placements.findIndex((placement) => keyOf(place(parts, board, placement)) === drawn);
  editor.placement = Math.max(0, same);
  toast(`It is now a pattern for every size, with ${counted(placements.length, 'placement')} on this one.`);
}

export function expandPattern(): void {
  const { design, board, graph, placementCount } = editor;
  if (placementCount > MOST_IMAGES) {
    throw new InputError(`${placementCount} drawings are too many: the most is ${MOST_IMAGES}.`);
  }
  const images = Array.from(expandDesign(design, board), ({ vertices, turn, phase }) => ({
    inside: membership(graph, vertices),
    turn,
    phase,
  }));
  if (images.length === 0) throw new InputError(`The pattern holds no ${editor.traits.unit} yet.`);
  editor.change(replaceByImages(editor.draft, images));
}

function* completion(): Work<Uint8Array[]> {
  const { designs } = yield* editor.inspector.inspect(editor.collection);
  const subgraphs = designs.flatMap((design) => design.subgraphs);
  return yield* completeCover(editor.graph, subgraphs, limit(), new Random(freshSeed()));
}

export function complete(): void {
  editor.perform('Completing the cover', completion(), (added) => {
    if (added.length === 0) return toast(`Nothing is uncovered that treewidth ${limit()} could cover.`);
    editor.change(append(editor.draft, 'filler', added));
    toast(`Added ${counted(added.length, 'maximal subgraph')}.`);
  });
}
