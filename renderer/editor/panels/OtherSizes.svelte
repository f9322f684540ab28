<script lang="ts">
  import {
    boardName,
    sameSize,
    sizeOf,
    traitsOf,
    withSide,
    type Board,
  } from '../../../core/collections/board';
  import type { Collection } from '../../../core/collections/collection';
  import { Inspector, type Flaw } from '../../../core/collections/inspect';
  import type { Work } from '../../../core/graph/work';
  import { andList } from '../../../core/words';
  import { toneColours, type Tone } from '../../controls/tone';
  import { withBoard } from '../model/edits';
  import { editor } from '../model/editor.svelte';
  import { derivedInSlices } from '../model/slices.svelte';

  const kind = $derived(editor.board.kind);
  const periodic = $derived(editor.board.periodic);
  const inspectors = $derived(
    traitsOf(kind).editor.checked.map((side) => new Inspector(withSide({ kind, periodic } as Board, side))),
  );

  function* worstProblems(collection: Collection, at: readonly Inspector[]): Work<(Flaw | undefined)[]> {
    const worst: (Flaw | undefined)[] = [];
    for (const inspector of at) worst.push((yield* inspector.inspect(collection)).problems.at(0));
    return worst;
  }

  const worst = derivedInSlices(
    () => {
      const { collection } = editor;
      return collection.subgraphs.every(({ pattern }) => pattern)
        ? worstProblems(collection, inspectors)
        : undefined;
    },
    () => inspectors,
  );

  function toneOf(problem: Flaw | undefined): Tone {
    return !problem ? 'good' : problem.severity === 'error' ? 'danger' : 'warning';
  }

  /** `C8`, or for a lattice the length of its side. */
  function shortName(board: Board): string {
    return boardName(board).includes(' ') ? String(board.rows) : boardName(board);
  }

  /** Names the sizes with a problem of this severity, and says what it is at the first. */
  function sentenceOn(severity: Flaw['severity'], verb: string, all: string): string {
    const at = [...inspectors.keys()].filter((i) => worst.value?.[i]?.severity === severity);
    const names = at.map((i) => shortName(inspectors[i].board));
    if (at.length === 0) return '';
    const sizes = at.length === inspectors.length ? `${all} of these sizes` : andList(names);
    return `${verb} at ${sizes}${at.length > 1 ? `. At ${names[0]}` : ''}: ${worst.value?.[at[0]]?.message}`;
  }
</script>

{#if worst.value}
  <div class="sizes" role="group" aria-label="Checked at each size">
    {#each inspectors as { board }, i (board.rows)}
      {@const problem = worst.value[i]}
      {@const colours = toneColours(toneOf(problem))}
      <button
        type="button"
        aria-pressed={sameSize(sizeOf(board), sizeOf(editor.board))}
        title="Show it on {boardName(board)}. {problem?.message ?? 'It has no problems there.'}"
        style:color={colours.text}
        style:background={colours.background}
        onclick={() => editor.change(withBoard(editor.draft, board), 'size')}
      >
        {shortName(board)}
      </button>
    {/each}
  </div>
  <p class="small muted">
    {sentenceOn('error', 'It cannot run', 'any') ||
      sentenceOn('warning', 'It runs with a warning', 'all') ||
      'It has no problems at any of these sizes.'}
  </p>
{/if}

<style>
  .sizes {
    display: flex;
    gap: 3px;
  }
  .sizes button {
    flex: 1;
    height: 24px;
    padding: 0;
    border: 1px solid transparent;
    border-radius: 4px;
    font-size: var(--text-small);
  }
  .sizes [aria-pressed='true'] {
    border-color: currentColor;
    font-weight: 600;
  }
</style>
