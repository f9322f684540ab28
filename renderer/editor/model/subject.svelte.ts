import {
  boardName,
  boardOf,
  boardUnder,
  MOST_VERTICES,
  traitsOf,
  vertexCount,
  type Board,
} from '../../../core/collections/board';
import { verticesOfSpins } from '../../../core/collections/expand';
import type { Instance } from '../../../core/model/instance';
import { instances } from '../../instances/instance-store.svelte';
import { withBoard } from './edits';
import { blankDraft, editor } from './editor.svelte';
import { collections, open, resume } from './library.svelte';

/** A draft holds its general graph, and is written at every stroke. */
const MOST_GENERAL_COUPLERS = 200_000;

interface Chosen {
  readonly name: string;
  readonly instance: Instance;
  /** Missing if the graph is too large to draw on. */
  readonly board?: Board;
}

/** The instance on whose graph the collection is being designed, if there is one. */
class Subject {
  #chosen = $state.raw<Chosen>();
  #wantsAutomatic = $state(false);

  /** It is set aside while the editor shows another graph. */
  readonly #current = $derived(
    !this.#chosen?.board || boardName(this.#chosen.board) === boardName(editor.board)
      ? this.#chosen
      : undefined,
  );

  /** 1 for each spin of the board that the instance has: four a vertex on Chimera, and one elsewhere. */
  readonly alive = $derived.by(() => {
    const { instance, board } = this.#current ?? {};
    if (!board || !instance || board.network || !('sites' in instance.topology)) return undefined;
    const vertices = verticesOfSpins(instance.topology, board);
    const alive = new Uint8Array((vertices ? 1 : 4) * vertexCount(board));
    for (const spin of vertices ?? instance.topology.sites) if (spin >= 0) alive[spin] = 1;
    return alive;
  });

  get name(): string | undefined {
    return this.#current?.name;
  }

  /** Whether `twW` is grown for it, and is not one of the paper's collections. */
  get hasAutomatic(): boolean {
    const board = this.#current?.board;
    return board !== undefined && traitsOf(board.kind).unit === 'spins';
  }

  /** The instance, while its automatic collection is shown in place of the editor. */
  get automatic(): Chosen | undefined {
    return this.#wantsAutomatic || !this.#current?.board ? this.#current : undefined;
  }

  showAutomatic(): void {
    this.#wantsAutomatic = true;
  }

  backToDrawing(): void {
    this.#wantsAutomatic = false;
    if (!this.#current?.board) this.clear();
  }

  clear(): void {
    this.#chosen = undefined;
    this.#wantsAutomatic = false;
  }

  /** On a general graph, it takes up the collection that was saved for the instance. */
  async choose(name: string): Promise<void> {
    const instance = await instances.load(name);
    const board = boardUnder(instance, name);
    const size = vertexCount(board);
    const fits =
      size > 0 && size <= MOST_VERTICES && (board.network?.heads.length ?? 0) <= MOST_GENERAL_COUPLERS;
    const saved = board.network ? (await collections.list()).collections : [];
    this.#chosen = { name, instance, board: fits ? board : undefined };
    this.#wantsAutomatic &&= this.hasAutomatic;
    if (!fits || JSON.stringify(board) === JSON.stringify(boardOf(editor.board))) return;
    const own = saved.find(
      (each) => each.instance === name && String(each.labels) === String(instance.labels),
    );
    if (own) open(own, own.name, board);
    else if (board.kind === editor.board.kind && !board.network)
      editor.change(withBoard(editor.draft, board));
    else resume(blankDraft(board));
  }
}

export const subject = new Subject();
