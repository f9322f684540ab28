<script lang="ts">
  import type { InstanceEntry } from '../../core/api/instances';
  import { significant } from '../../core/digits';
  import { linkTo } from '../app/route.svelte';
  import { attempt } from '../app/toast-list.svelte';
  import Button from '../controls/Button.svelte';
  import { ICONS } from '../controls/icons';
  import TextField from '../controls/TextField.svelte';
  import { removeInstances } from './instance-store.svelte';

  const { entries, current }: { entries: readonly InstanceEntry[]; current?: InstanceEntry } = $props();

  const MOST_SHOWN = 400;
  let filter = $state('');
  const found = $derived(
    entries.filter(({ name, origin }) => `${name} ${origin}`.toLowerCase().includes(filter.toLowerCase())),
  );
  const shown = $derived(found.slice(0, MOST_SHOWN));
  const origins = $derived([...new Set(shown.map(({ origin }) => origin))]);

  function removeAll(from: string): void {
    void attempt(() =>
      removeInstances(found.filter(({ origin }) => origin === from).map(({ name }) => name)),
    );
  }
</script>

<div class="filter"><TextField label="Filter" hideLabel placeholder="Filter" bind:value={filter} /></div>
{#each origins as origin (origin)}
  <div class="row group">
    <h2 class="grow truncate small muted" title={origin}>{origin}</h2>
    <Button
      variant="quiet"
      icon={ICONS.trash}
      label="Delete all of {origin}"
      onclick={() => removeAll(origin)}
    />
  </div>
  {#each shown.filter((entry) => entry.origin === origin) as { name, best } (name)}
    <a class="row" href={linkTo('instances', name)} aria-current={name === current?.name}>
      <span class="grow truncate">{name}</span>
      {#if best}<span class="muted small">{significant(best.energy, 8)}{best.proven ? ' ✓' : ''}</span>{/if}
    </a>
  {/each}
{/each}
{#if found.length !== shown.length || found.length === 0}
  <p class="filter muted small">
    {found.length ? `${found.length - MOST_SHOWN} more: use the filter.` : 'Nothing matches.'}
  </p>
{/if}

<style>
  .filter {
    padding: var(--space-3) var(--space-3) var(--space-1);
  }
  .group {
    padding: var(--space-1) var(--space-2) 0 var(--space-4);
    color: var(--text-muted);
  }
  .group:not(:hover, :focus-within) :global(button) {
    opacity: 0;
  }
  a {
    margin: 0 var(--space-2);
    padding: var(--space-1) var(--space-2);
    border-radius: var(--radius);
    color: inherit;
    text-decoration: none;
  }
  a:hover {
    background: var(--surface-sunken);
  }
  a[aria-current='true'] {
    background: var(--accent-soft);
  }
</style>
