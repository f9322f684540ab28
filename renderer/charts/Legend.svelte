<script lang="ts">
  import type { SvelteSet } from 'svelte/reactivity';
  import type { Series } from '../../core/charts/chart';
  import Marker from './Marker.svelte';

  const { series, hidden }: { series: readonly Series[]; hidden: SvelteSet<string> } = $props();
</script>

<div class="row" role="group" aria-label="Series">
  {#each series.filter(({ partOf }) => partOf === undefined) as { name, look, draw }, i (i)}
    <button
      class="row"
      aria-pressed={!hidden.has(name)}
      onclick={() => hidden.delete(name) || hidden.add(name)}
    >
      <Marker {look} line={draw === 'guide' || draw === 'line'} />
      {name}
    </button>
  {/each}
</div>

<style>
  div {
    flex-wrap: wrap;
    justify-content: center;
    gap: 0 var(--space-1);
  }
  button {
    gap: var(--space-1);
    padding: 2px var(--space-2);
    border: none;
    border-radius: var(--radius);
    background: none;
  }
  button:hover {
    background: var(--surface-sunken);
  }
  [aria-pressed='false'] {
    color: var(--text-muted);
    text-decoration: line-through;
  }
</style>
