<script lang="ts">
  import {
    BOARD_KINDS,
    traitsOf,
    withSide,
    type Board,
    type BoardKind,
  } from '../../../core/collections/board';
  import type { Design } from '../../../core/collections/collection';
  import { blankDrawing, start, STARTERS, type Starter } from '../../../core/collections/starters';
  import { finish } from '../../../core/graph/work';
  import { freshSeed, Random } from '../../../core/random';
  import Dialog from '../../controls/Dialog.svelte';
  import Select from '../../controls/Select.svelte';
  import { editor } from '../model/editor.svelte';
  import { open } from '../model/library.svelte';
  import BoardFields from '../panels/BoardFields.svelte';
  import Choice from './Choice.svelte';

  const { onclose }: { onclose: () => void } = $props();

  // A general graph comes from an instance, so it is on offer only while one is in view.
  const KINDS = BOARD_KINDS.filter((kind) => kind !== 'general' || editor.board.network).map((value) => ({
    value,
    label: traitsOf(value).title,
  }));

  let board = $state.raw(editor.board);
  const sample = $derived(withSide(board, traitsOf(board.kind).editor.sample));

  function usualBoard(kind: BoardKind): Board {
    if (kind === 'general') return editor.board;
    return withSide({ kind, rows: 1, columns: 1, layers: 1, periodic: false }, traitsOf(kind).editor.usual);
  }

  /** On a general graph the sample is the whole graph, on which growing trees may take seconds. */
  function firstDesign(starter: Starter): Design {
    return sample.network ? blankDrawing(sample) : finish(start(starter, sample, new Random(1))).subgraphs[0];
  }

  function choose(starter: Starter): void {
    const chosen = board;
    onclose();
    const work = start(starter, chosen, new Random(freshSeed()));
    editor.perform('Starting', work, (collection) => open(collection, undefined, chosen));
  }
</script>

<Dialog title="New collection" width={680} {onclose}>
  <div class="graph">
    <Select
      label="Graph"
      value={board.kind}
      options={KINDS}
      onchange={(kind) => (board = usualBoard(kind))}
    />
    <BoardFields {board} onchange={(next) => (board = next)} />
  </div>
  <div class="starters">
    {#each STARTERS.filter((starter) => starter.suits(board)) as starter (starter)}
      <Choice
        title={starter.label}
        text={starter.description}
        design={firstDesign(starter)}
        board={sample}
        onclick={() => choose(starter)}
      />
    {/each}
  </div>
</Dialog>

<style>
  .graph,
  .starters {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: var(--space-2) var(--space-4);
  }
  .starters {
    gap: 0;
    margin: 0 calc(-1 * var(--space-2));
  }
</style>
