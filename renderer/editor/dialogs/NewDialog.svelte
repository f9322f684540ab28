<script lang="ts">
  import { withSide, type BoardKind } from '../../../core/collections/board';
  import { start, STARTERS, type Starter } from '../../../core/collections/starters';
  import { finish } from '../../../core/graph/work';
  import { freshSeed, Random } from '../../../core/random';
  import Dialog from '../../controls/Dialog.svelte';
  import Select from '../../controls/Select.svelte';
  import { editor } from '../model/editor.svelte';
  import { open, usualSide } from '../model/library.svelte';
  import BoardFields from '../panels/BoardFields.svelte';
  import Choice from './Choice.svelte';

  const { onclose }: { onclose: () => void } = $props();

  const KINDS: { value: BoardKind; label: string }[] = [
    { value: 'chimera', label: 'Chimera' },
    { value: 'square', label: 'Square lattice' },
    { value: 'cubic', label: 'Cubic lattice' },
  ];
  const SAMPLE_SIDES = { chimera: 5, square: 7, cubic: 4 };

  let board = $state.raw(editor.board);
  const sample = $derived(withSide(board, SAMPLE_SIDES[board.kind]));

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
      onchange={(kind) => (board = withSide({ ...board, kind, periodic: false }, usualSide(kind)))}
    />
    <BoardFields {board} onchange={(next) => (board = next)} />
  </div>
  <div class="starters">
    {#each STARTERS.filter((starter) => starter.suits(board)) as starter (starter)}
      <Choice
        title={starter.label}
        text={starter.description}
        design={finish(start(starter, sample, new Random(1))).subgraphs[0]}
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
