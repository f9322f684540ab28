import { boardName, boardOf, vertexCount, type Board } from '../../../core/collections/board';
import { MOST_VERTICES } from '../../../core/collections/draft';
import type { Instance } from '../../../core/model/instance';
import { instances } from '../../instances/instance-store.svelte';
import { withBoard } from './edits';
import { blankDraft, editor } from './editor.svelte';
import { resume } from './library.svelte';

/** Tables are never run on big vertices, even where they lie on Chimera. */
function boardUnder({ kind, topology }: Instance): Board | undefined {
  if (topology.kind === 'general' || (topology.kind === 'chimera' && kind === 'table')) return undefined;
  const board = boardOf(topology);
  return vertexCount(board) <= MOST_VERTICES ? board : undefined;
}

/** The instance on whose graph the collection is being designed, if there is one. */
class Subject {
  #chosen = $state.raw<{ name: string; board?: Board; alive?: Uint8Array }>();

  /** It is set aside while the editor shows another graph. */
  readonly #current = $derived(
    !this.#chosen?.board || boardName(this.#chosen.board) === boardName(editor.board)
      ? this.#chosen
      : undefined,
  );

  get name(): string | undefined {
    return this.#current?.name;
  }

  /** Its name, if its graph cannot be drawn on. */
  get general(): string | undefined {
    return this.#current?.board ? undefined : this.name;
  }

  /** On Chimera, 1 for each site that has a spin. */
  get alive(): Uint8Array | undefined {
    return this.#current?.alive;
  }

  clear(): void {
    this.#chosen = undefined;
  }

  async choose(name: string): Promise<void> {
    const instance = await instances.load(name);
    const board = boardUnder(instance);
    let alive: Uint8Array | undefined;
    if (board && instance.topology.kind === 'chimera') {
      alive = new Uint8Array(4 * vertexCount(board));
      for (const site of instance.topology.sites) alive[site] = 1;
    }
    this.#chosen = { name, board, alive };
    if (!board || boardName(board) === boardName(editor.board)) return;
    if (board.kind === editor.board.kind) editor.change(withBoard(editor.draft, board));
    else resume(blankDraft(board));
  }
}

export const subject = new Subject();
