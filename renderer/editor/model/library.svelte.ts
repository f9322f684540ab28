import { SvelteMap } from 'svelte/reactivity';
import { collectionsApi } from '../../../core/api/collections';
import {
  generalBoard,
  MOST_VERTICES,
  traitsOf,
  vertexCount,
  withSide,
  type Board,
} from '../../../core/collections/board';
import { BUILT_IN_COLLECTIONS, shippedCollection } from '../../../core/collections/built-in';
import { kindOf, type Collection } from '../../../core/collections/collection';
import type { Draft } from '../../../core/collections/draft';
import { parseCollection } from '../../../core/collections/file';
import { drawnBoard } from '../../../core/collections/sketch';
import { InputError, messageOf } from '../../../core/errors';
import { toast } from '../../app/toast-list.svelte';
import { connect } from '../../host/connection.svelte';
import { chooseFiles } from '../../host/files';
import { instances } from '../../instances/instance-store.svelte';
import { isBlankCollection } from './edits';
import { blankDraft, editor, newDraft } from './editor.svelte';
import { History } from './history';

export const collections = connect(collectionsApi);

/** What each draft of this run of the workbench last was when nothing in it could be lost. */
interface Baseline {
  readonly collection: Collection;
  readonly savedAs?: string;
}
const baselines = new SvelteMap<string, Baseline>();

/** Goes up whenever the saved collections change. */
export const saves = $state({ count: 0 });

export function savedName({ id, savedAs }: Draft): string | undefined {
  return baselines.get(id)?.savedAs ?? savedAs;
}

export function hasChanges({ id, collection }: Draft): boolean {
  return baselines.get(id)?.collection !== collection && !isBlankCollection(collection);
}

/** The size of its drawings; for patterns alone, the size in view or else one that shows them well. */
export function boardToShow(collection: Collection): Board {
  const kind = kindOf(collection);
  const { rows, columns, layers } = editor.board;
  const board = { kind, rows, columns, layers, periodic: collection.periodic ?? false };
  return (
    drawnBoard(collection) ??
    (kind === editor.board.kind ? board : withSide(board, traitsOf(kind).editor.usual))
  );
}

/** A collection for a general graph holds no edges. They come from its instance, or from the one in view. */
export async function boardToOpen(collection: Collection): Promise<Board> {
  const { name, instance: own = '', labels } = collection;
  if (!labels) return boardToShow(collection);
  const hasSpins = (graph?: { labels: readonly string[] }): boolean =>
    String(graph?.labels) === String(labels);
  const instance = await instances.load(own).catch(() => undefined);
  if (instance && hasSpins(instance)) return generalBoard(instance, own);
  if (hasSpins(editor.board.network)) return editor.board;
  throw new InputError(
    `"${name}" was drawn for the instance "${own}", which is not in this workspace as it was. ` +
      'Choose an instance with the same spins under "Show an instance", and open the collection again.',
  );
}

/** The draft that it replaces stays among the drafts if it has changes. */
export function resume(draft: Draft): void {
  editor.interrupt();
  editor.history = new History(draft);
  editor.placement = 0;
  editor.view = 'subgraph';
  editor.dialog = undefined;
}

export function open(collection: Collection, savedAs?: string, board = boardToShow(collection)): void {
  if (vertexCount(board) > MOST_VERTICES) {
    throw new InputError(`"${collection.name}" is too large to draw: the most is ${MOST_VERTICES} vertices.`);
  }
  const draft = newDraft(collection, board);
  baselines.set(draft.id, { collection, savedAs });
  resume(draft);
}

/** Opens a collection that is saved nowhere, so that it is kept as a draft. */
export function openUnsaved(collection: Collection, board: Board): void {
  open(collection, undefined, board);
  baselines.delete(editor.draft.id);
}

export function openCopy(shipped: Collection): void {
  open({ ...shipped, name: `my ${shipped.name}` });
}

/** Only the paper's collections come before a saved one of the same name. */
export async function openByName(name: string): Promise<void> {
  const shipped = shippedCollection(name);
  const saved = (await collections.list()).collections.find((collection) => collection.name === name);
  if (shipped && (!saved || BUILT_IN_COLLECTIONS.includes(shipped))) return openCopy(shipped);
  if (!saved) throw new InputError(`There is no collection "${name}" in this workspace.`);
  open(saved, name, await boardToOpen(saved));
}

export async function importFile(): Promise<void> {
  const [file] = await chooseFiles({ accept: '.json,application/json' });
  if (!file) return;
  const collection = parseCollection(new Uint8Array(await file.arrayBuffer()), file.name);
  openUnsaved(collection, await boardToOpen(collection));
  toast(`Opened ${file.name}. Save it to use it in races and experiments.`);
}

/** Under a new name it is a new collection, and the old one stays. */
export async function save(): Promise<void> {
  const { draft, collection } = editor;
  await collections.save({ collection, replaces: savedName(draft) });
  baselines.set(draft.id, { collection, savedAs: collection.name });
  saves.count++;
  toast(`Saved "${collection.name}".`);
}

export async function remove(collection: Collection, onRestored: () => unknown): Promise<void> {
  await collections.remove(collection.name);
  saves.count++;
  if (savedName(editor.draft) === collection.name) baselines.delete(editor.draft.id);
  const run = (): Promise<unknown> => collections.save({ collection }).then(onRestored);
  toast(`Deleted "${collection.name}".`, { action: { label: 'Undo', run } });
}

export async function discard(draft: Draft, onRestored: () => unknown): Promise<void> {
  if (draft.id === editor.draft.id) resume(blankDraft(editor.board));
  await collections.dropDraft(draft.id);
  const run = (): Promise<unknown> => collections.keepDraft(draft).then(onRestored);
  toast(`Discarded the draft "${draft.collection.name}".`, { action: { label: 'Undo', run } });
}

/** Why the latest changes are not on the disk, if they are not. */
export const keeping = $state({ fault: '' });
const RETRY_MS = 2000;

/** Has the host keep each change at once. Of those that come while it writes, it is sent only the last. */
function keepDrafts(): void {
  // eslint-disable-next-line svelte/prefer-svelte-reactivity -- nothing is derived from it
  const waiting = new Map<string, Draft | undefined>();
  let writing = false;
  async function write(): Promise<void> {
    if (writing) return;
    writing = true;
    for (const [id, draft] of waiting) {
      waiting.delete(id);
      try {
        await (draft ? collections.keepDraft(draft) : collections.dropDraft(id));
        keeping.fault = '';
      } catch (error) {
        if (draft) keeping.fault = messageOf(error);
        if (draft && !waiting.has(id)) waiting.set(id, draft);
        await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
      }
    }
    writing = false;
  }
  $effect.root(() => {
    $effect(() => {
      const { draft } = editor;
      waiting.set(draft.id, hasChanges(draft) ? { ...draft, savedAs: savedName(draft) } : undefined);
      queueMicrotask(write);
    });
  });
}

let started: Promise<void> | undefined;

/** The first time, takes up the latest unsaved draft, unless the user has begun on something else. */
export function startLibrary(): Promise<void> {
  started ??= (async () => {
    const untouched = editor.history;
    // Outside the screen's own effect, so that it goes on after the screen has gone.
    await Promise.resolve().then(keepDrafts);
    const [latest] = await collections.drafts();
    if (latest && editor.history === untouched) resume(latest);
  })();
  return started;
}
