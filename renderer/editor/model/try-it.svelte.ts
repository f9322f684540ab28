import type { TryItRequest, TryItResult } from '../../../core/api/collections';
import { boardName, type Board } from '../../../core/collections/board';
import { kindOf, type Collection } from '../../../core/collections/collection';
import { freshSeed } from '../../../core/random';
import { editor } from './editor.svelte';
import { collections } from './library.svelte';

const SECONDS = 10;

interface Tried {
  readonly request: TryItRequest;
  readonly result: TryItResult;
}

export function rivalName(rival: TryItRequest['rival']): string {
  return typeof rival === 'number' ? `tw${rival}` : rival.name;
}

/** Tries the collection in the editor against a rival. It goes on while another screen is shown. */
class TryIt {
  algorithm = $state<TryItRequest['algorithm']>('gs');
  fraction = $state(0);
  #chosen = $state.raw<{ rival: TryItRequest['rival']; kind: Board['kind'] }>();
  #stopper = $state.raw<AbortController>();
  #latest = $state.raw<Tried & { id: string }>();

  /** Until one is chosen, the built-in collection of the same width. */
  get rival(): TryItRequest['rival'] {
    return this.#chosen?.kind === editor.board.kind ? this.#chosen.rival : (editor.limit ?? 1);
  }

  set rival(rival: number | Collection) {
    this.#chosen = { rival, kind: typeof rival === 'number' ? editor.board.kind : kindOf(rival) };
  }

  get running(): boolean {
    return this.#stopper !== undefined;
  }

  /** The last result, for as long as its draft and its graph are the ones on the screen. */
  get outcome(): Tried | undefined {
    const latest = this.#latest;
    const applies =
      latest?.id === editor.draft.id && boardName(latest.request.board) === boardName(editor.board);
    return applies ? latest : undefined;
  }

  async start(): Promise<void> {
    const { id, collection, board } = editor.draft;
    const { rival, algorithm } = this;
    const request = { collection, rival, algorithm, board, seed: freshSeed(), seconds: SECONDS };
    this.fraction = 0;
    this.#stopper = new AbortController();
    try {
      const onProgress = (fraction: number): number => (this.fraction = fraction);
      const result = await collections.tryIt(request, { signal: this.#stopper.signal, onProgress });
      this.#latest = { id, request, result };
      const untouched = editor.collection === collection && !editor.isStroking;
      if (untouched && result.changes.length > 0) editor.view = 'changes';
    } finally {
      this.#stopper = undefined;
    }
  }

  stop(): void {
    this.#stopper?.abort();
  }
}

export const tryIt = new TryIt();
