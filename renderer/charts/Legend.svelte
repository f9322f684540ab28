<script lang="ts">
  import type { SvelteSet } from 'svelte/reactivity';
  import type { Curve } from '../../core/figures/figure';
  import Markup from './Markup.svelte';
  import Swatch from './Swatch.svelte';

  /** A click on an entry hides its series, or shows it again. */
  const { curves, hidden }: { curves: readonly Curve[]; hidden: SvelteSet<string> } = $props();
  const entries = $derived(curves.filter(({ partOf }) => partOf === undefined));
</script>

<div class="row" role="group" aria-label="Series">
  {#each new Set(entries.map(({ heading }) => heading)) as heading (heading)}
    <div class="row">
      {#if heading}<span class="muted"><Markup text={heading} />:</span>{/if}
      {#each entries.filter((curve) => curve.heading === heading) as curve, i (i)}
        {@const { name } = curve}
        <button
          class="row"
          title={name}
          aria-label={name}
          aria-pressed={!hidden.has(name)}
          onclick={() => hidden.delete(name) || hidden.add(name)}
        >
          <Swatch {curve} />
          <Markup text={curve.entry} />
        </button>
      {/each}
    </div>
  {/each}
</div>

<style>
  div {
    flex-wrap: wrap;
    justify-content: center;
    gap: 0 var(--space-1);
  }
  [role='group'] {
    column-gap: var(--space-4);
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
