import { boardOf, traitsOf, type Board } from '../../../core/collections/board';
import type { Collection } from '../../../core/collections/collection';
import type { Draft } from '../../../core/collections/draft';
import { misfit } from '../../../core/collections/expand';
import { Inspector } from '../../../core/collections/inspect';
import { paintable, placementsOf } from '../../../core/collections/pattern';
import { sketchOf } from '../../../core/collections/sketch';
import { blankDrawing, collectionOn } from '../../../core/collections/starters';
import { messageOf } from '../../../core/errors';
import { eliminate } from '../../../core/graph/elimination';
import { Components, membersOf } from '../../../core/graph/vertex-set';
import { finish, type Work } from '../../../core/graph/work';
import { toast } from '../../app/toast-list.svelte';
import { boardLayout } from '../picture/layout';
import { replaceSelected } from './edits';
import { History } from './history';
import { runInSlices } from './slices.svelte';
import { Stroke, type Painted, type Pen, type Tool } from './stroke';

export type BoardView = 'subgraph' | 'coverage' | 'changes';
export type DialogName = 'new' | 'open' | 'images' | 'settings' | 'export' | 'leaderboard';

export function newDraft(collection: Collection, board: Board): Draft {
  return { version: 1, id: crypto.randomUUID(), collection, board, selected: 0 };
}

export function blankDraft(board: Board): Draft {
  return newDraft(
    collectionOn(board, board.network ? `for ${board.network.name}` : 'untitled', {
      widthLimit: 1,
      subgraphs: [blankDrawing(board)],
    }),
    board,
  );
}

/** What is being edited and with which tool, and everything that follows from those at once. */
class Editor {
  history = $state.raw(new History(blankDraft(boardOf({ rows: 8, columns: 8 }))));
  tool = $state<Tool>('brush');
  orientation = $state<number>();
  erasing = $state(false);
  locked = $state(false);
  view = $state<BoardView>('subgraph');
  dialog = $state<DialogName>();
  /** The vertex under the pointer or the keyboard's cursor. */
  #pointed = $state(0);
  #placement = $state(0);
  /** The stroke under way, as it would be if it ended now. */
  preview = $state.raw<Painted>();
  /** Long work on the draft. Any other change abandons it. */
  task = $state.raw<{ label: string; fraction: number }>();

  #stroke?: Stroke;
  #stopWork = (): void => {};

  readonly draft = $derived(this.history.present);
  readonly collection = $derived(this.draft.collection);
  readonly board = $derived(this.draft.board);
  readonly traits = $derived(traitsOf(this.board.kind));
  readonly design = $derived(this.collection.subgraphs[this.draft.selected]);
  readonly limit = $derived(this.collection.widthLimit);
  readonly inspector = $derived(new Inspector(this.board));
  readonly graph = $derived(this.inspector.graph);
  readonly layout = $derived(boardLayout(this.board));
  readonly misfit = $derived(misfit(this.design, this.board));
  readonly placementCount = $derived(
    this.design.pattern && !this.misfit ? [...placementsOf(this.design.pattern, this.board)].length : 1,
  );

  /** The selected design without the stroke under way. Missing if it does not fit the board. */
  readonly sketch = $derived(
    this.misfit ? undefined : sketchOf(paintable(this.design, this.board.kind), this.board, this.placement),
  );
  /** The subgraph on the screen, with the stroke under way. */
  readonly shown = $derived(
    this.preview?.design ? sketchOf(this.preview.design, this.board, this.placement) : this.sketch,
  );
  readonly vertices = $derived(this.shown ? membersOf(this.shown.inside) : new Int32Array());
  readonly elimination = $derived(eliminate(this.graph, this.vertices));
  readonly components = $derived(new Components(this.graph, this.vertices).count);
  readonly tooWide = $derived(this.elimination.width > (this.limit ?? Infinity));

  readonly pen: Pen = $derived({
    tool: this.tool,
    takes: (slot) =>
      this.orientation === undefined ||
      (this.traits.orientationOf?.(slot) ?? this.orientation) === this.orientation,
    erasing: this.erasing,
    lock: this.locked ? this.limit : undefined,
  });

  get pointed(): number {
    return Math.min(this.#pointed, this.graph.length - 1);
  }

  set pointed(vertex: number) {
    this.#pointed = vertex;
  }

  /** Which of a pattern's placements is on the screen. */
  get placement(): number {
    return Math.min(this.#placement, this.placementCount - 1);
  }

  set placement(index: number) {
    this.interrupt();
    this.#placement = index;
  }

  get isStroking(): boolean {
    return this.#stroke !== undefined;
  }

  /** Makes a change, as one step of the history. */
  change(next: Draft, topic?: string): void {
    if (next !== this.draft) this.#goTo(this.history.record(next, topic));
  }

  undo(): void {
    this.#goTo(this.history.undo());
  }

  redo(): void {
    this.#goTo(this.history.redo());
  }

  select(selected: number): void {
    this.#goTo(this.history.amend({ ...this.draft, selected }));
    this.view = 'subgraph';
  }

  /** Drops the stroke or the long work that is under way. */
  interrupt(): void {
    this.#stopWork();
    this.#stroke = this.preview = this.task = undefined;
  }

  /** Does long work with its progress shown, and hands over the result unless it was interrupted. */
  perform<Result>(label: string, work: Work<Result>, use: (result: Result) => void): void {
    this.interrupt();
    this.#stopWork = runInSlices(work, {
      onProgress: (fraction) => (this.task = { label, fraction }),
      onDone: (result) => {
        this.task = undefined;
        use(result);
      },
      onError: (error) => {
        this.task = undefined;
        toast(messageOf(error), { failed: true });
      },
    });
  }

  beginStroke(vertex: number, erasing = false): void {
    this.interrupt();
    if (!this.sketch || this.tool === 'pan') return;
    const pen = { ...this.pen, erasing: erasing || this.erasing };
    this.#stroke = new Stroke(this.sketch, this.layout.places, this.graph, pen, vertex);
    this.#showPreview(this.#stroke);
  }

  continueStroke(passed: readonly number[], end: number): void {
    if (this.#stroke?.reach(passed, end)) this.#showPreview(this.#stroke);
  }

  endStroke(): void {
    if (!this.#stroke) return;
    const { design, refused } = finish(this.#stroke.outcome());
    this.interrupt();
    if (design) this.change(replaceSelected(this.draft, design));
    else if (refused > 0) toast(`The lock keeps the treewidth within ${this.limit}. Press L to unlock.`);
  }

  #showPreview(stroke: Stroke): void {
    this.#stopWork();
    this.#stopWork = runInSlices(stroke.outcome(), { onDone: (painted) => (this.preview = painted) });
  }

  #goTo(history: History<Draft>): void {
    this.interrupt();
    const [from, to] = [this.draft, history.present];
    if (from.id !== to.id || from.selected !== to.selected) this.#placement = 0;
    this.history = history;
  }
}

/** It outlives the screen, so that a visit to another loses neither the draft nor its history. */
export const editor = new Editor();
