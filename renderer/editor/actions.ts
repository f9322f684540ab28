import { blankDrawing } from '../../core/collections/starters';
import type { Action } from '../app/actions.svelte';
import { ICONS } from '../controls/icons';
import { EDITOR_ICONS } from './icons';
import { duplicateSelected, insert, move, replaceSelected } from './model/edits';
import { editor, type DialogName } from './model/editor.svelte';
import { addPattern, complete, expandPattern, grow, makePattern } from './model/helpers';
import { improve } from './model/improve.svelte';
import { importFile, save } from './model/library.svelte';
import type { Tool } from './model/stroke';
import { tryIt } from './model/try-it.svelte';

/** An action that also has a button. */
export interface EditorAction extends Action {
  readonly icon?: string;
  readonly pressed?: () => boolean;
}

type Description = Omit<EditorAction, 'id'>;

function tool(name: Tool, label: string, shortcut: string): Description {
  const pressed = (): boolean => editor.tool === name;
  return {
    label,
    shortcut,
    menu: 'Tools',
    icon: EDITOR_ICONS[name],
    pressed,
    run: () => (editor.tool = name),
  };
}

function dialog(name: DialogName): () => void {
  return () => (editor.dialog = name);
}

function hasNeighbour(step: number): () => boolean {
  return () => editor.draft.selected + step in editor.collection.subgraphs;
}

function reorder(step: number): Pick<Action, 'menu' | 'enabled' | 'run'> {
  const run = (): void =>
    editor.change(move(editor.draft, editor.draft.selected, editor.draft.selected + step));
  return { menu: 'Edit', enabled: hasNeighbour(step), run };
}

function selection(step: number): Pick<Action, 'menu' | 'enabled' | 'run'> {
  return {
    menu: 'View',
    enabled: hasNeighbour(step),
    run: () => editor.select(editor.draft.selected + step),
  };
}

function placement(step: number): Pick<Action, 'menu' | 'enabled' | 'run'> {
  const next = (): number => (editor.placement + editor.placementCount + step) % editor.placementCount;
  return { menu: 'View', enabled: () => editor.placementCount > 1, run: () => (editor.placement = next()) };
}

/** A general graph has no cells to repeat, and no symmetries. */
function hasCells(): boolean {
  return editor.traits.sides > 0;
}

function isDrawn(): boolean {
  return hasCells() && !editor.design.pattern && editor.vertices.length > 0;
}

const DESCRIPTIONS = {
  new: { label: 'New collection…', menu: 'File', shortcut: 'Shift+N', run: dialog('new') },
  open: { label: 'Open a collection…', menu: 'File', shortcut: 'Mod+O', run: dialog('open') },
  save: { label: 'Save the collection', menu: 'File', shortcut: 'Mod+S', run: save },
  import: { label: 'Import a collection…', menu: 'File', icon: ICONS.import, run: importFile },
  export: {
    label: 'Export the collection or its picture…',
    menu: 'File',
    shortcut: 'Mod+E',
    icon: ICONS.export,
    run: dialog('export'),
  },
  settings: {
    label: 'Collection settings…',
    menu: 'Edit',
    icon: EDITOR_ICONS.settings,
    run: dialog('settings'),
  },
  undo: {
    label: 'Undo',
    menu: 'Edit',
    shortcut: 'Mod+Z',
    icon: ICONS.undo,
    enabled: () => editor.history.canUndo,
    run: () => editor.undo(),
  },
  redo: {
    label: 'Redo',
    menu: 'Edit',
    shortcut: 'Mod+Shift+Z',
    icon: ICONS.redo,
    enabled: () => editor.history.canRedo,
    run: () => editor.redo(),
  },

  brush: tool('brush', 'Brush', 'B'),
  rectangle: tool('rectangle', 'Rectangle', 'R'),
  row: tool('row', 'Whole rows', 'W'),
  column: tool('column', 'Whole columns', 'C'),
  pan: tool('pan', 'Pan', 'P'),
  erase: {
    label: 'Only erase',
    menu: 'Tools',
    shortcut: 'E',
    icon: EDITOR_ICONS.erase,
    pressed: () => editor.erasing,
    run: () => (editor.erasing = !editor.erasing),
  },
  slots: {
    label: 'Take both, H or V from each cell',
    menu: 'Tools',
    shortcut: 'S',
    enabled: () => editor.traits.orientationOf !== undefined,
    run: () =>
      (editor.orientation = editor.orientation === undefined ? 0 : editor.orientation === 0 ? 1 : undefined),
  },
  lock: {
    label: 'Refuse what would break the limit',
    menu: 'Tools',
    shortcut: 'L',
    icon: EDITOR_ICONS.lock,
    enabled: () => editor.limit !== undefined,
    pressed: () => editor.locked,
    run: () => (editor.locked = !editor.locked),
  },

  addDrawing: {
    label: 'Add a drawing',
    menu: 'Edit',
    shortcut: 'N',
    icon: ICONS.add,
    run: () => editor.change(insert(editor.draft, blankDrawing(editor.board))),
  },
  addPattern: {
    label: 'Add a pattern',
    menu: 'Edit',
    shortcut: 'Shift+P',
    icon: EDITOR_ICONS.pattern,
    enabled: hasCells,
    run: addPattern,
  },
  duplicate: {
    label: 'Duplicate the subgraph',
    menu: 'Edit',
    shortcut: 'D',
    icon: ICONS.copy,
    run: () => editor.change(duplicateSelected(editor.draft)),
  },
  delete: {
    label: 'Delete the subgraph',
    menu: 'Edit',
    shortcut: 'Delete',
    icon: ICONS.trash,
    run() {
      const isLast = editor.collection.subgraphs.length === 1;
      editor.change(replaceSelected(editor.draft, ...(isLast ? [blankDrawing(editor.board)] : [])));
    },
  },
  moveUp: { label: 'Move the subgraph up', shortcut: 'Alt+Up', icon: ICONS.up, ...reorder(-1) },
  moveDown: { label: 'Move the subgraph down', shortcut: 'Alt+Down', icon: ICONS.down, ...reorder(1) },
  previous: { label: 'Previous subgraph', shortcut: '[', ...selection(-1) },
  next: { label: 'Next subgraph', shortcut: ']', ...selection(1) },
  previousPlacement: { label: 'Previous placement of the pattern', shortcut: ',', ...placement(-1) },
  nextPlacement: { label: 'Next placement of the pattern', shortcut: '.', ...placement(1) },
  coverage: {
    label: 'Show or hide the coverage',
    menu: 'View',
    shortcut: 'A',
    run: () => (editor.view = editor.view === 'coverage' ? 'subgraph' : 'coverage'),
  },

  grow: {
    label: 'Grow to a maximal subgraph',
    menu: 'Tools',
    shortcut: 'G',
    enabled: () => !editor.misfit && !editor.tooWide,
    run: grow,
  },
  images: { label: 'Add its images…', menu: 'Tools', shortcut: 'I', enabled: isDrawn, run: dialog('images') },
  makePattern: {
    label: 'Make it a pattern',
    menu: 'Tools',
    shortcut: 'M',
    enabled: isDrawn,
    run: makePattern,
  },
  expand: {
    label: 'Expand the pattern to drawings',
    menu: 'Tools',
    shortcut: 'X',
    enabled: () => editor.design.pattern !== undefined && !editor.misfit,
    run: expandPattern,
  },
  complete: { label: 'Complete the collection to a cover', menu: 'Tools', shortcut: 'F', run: complete },
  tryIt: {
    label: 'Try the collection against its rival',
    menu: 'Run',
    shortcut: 'T',
    enabled: () => !tryIt.running,
    run: () => tryIt.start(),
  },
  improve: { label: 'Improve the collection', menu: 'Run', shortcut: 'Shift+I', run: improve },
  leaderboard: {
    label: 'Show the leaderboard',
    menu: 'Run',
    icon: EDITOR_ICONS.leaderboard,
    run: dialog('leaderboard'),
  },
} satisfies Record<string, Description>;

/** Buttons, menus, the command palette and the keyboard all work from this one list. */
export const ACTIONS = Object.fromEntries(
  Object.entries(DESCRIPTIONS).map(([name, description]) => [name, { id: `editor.${name}`, ...description }]),
) as Record<keyof typeof DESCRIPTIONS, EditorAction>;
