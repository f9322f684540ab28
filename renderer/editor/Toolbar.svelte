<script lang="ts">
  import Segmented from '../controls/Segmented.svelte';
  import ActionButton from './ActionButton.svelte';
  import { ACTIONS } from './actions';
  import { editor, type BoardView } from './model/editor.svelte';

  const { views }: { views: readonly { value: BoardView; label: string }[] } = $props();

  const TOOLS = [ACTIONS.brush, ACTIONS.rectangle, ACTIONS.row, ACTIONS.column, ACTIONS.pan];
  const SLOTS = [
    { value: undefined, label: 'Both' },
    { value: 0, label: 'H' },
    { value: 1, label: 'V' },
  ];
  const takesSlots = $derived(editor.traits.orientationOf && !['brush', 'pan'].includes(editor.tool));
</script>

<div class="row toolbar">
  <div class="tools" role="group" aria-label="Tools">
    {#each TOOLS as action (action.id)}<ActionButton {action} />{/each}
    <span class="rule"></span>
    <ActionButton action={ACTIONS.erase} />
  </div>
  {#if takesSlots}<Segmented
      label="Take from each cell"
      options={SLOTS}
      bind:value={editor.orientation}
    />{/if}
  <span class="grow"></span>
  <Segmented label="View" options={views} bind:value={editor.view} />
</div>

<style>
  .toolbar {
    flex: none;
    flex-wrap: wrap;
    padding: var(--space-2) var(--space-3) 0;
  }
  .tools {
    display: flex;
    gap: 2px;
  }
  .rule {
    width: 1px;
    margin: var(--space-1);
    background: var(--border);
  }
</style>
