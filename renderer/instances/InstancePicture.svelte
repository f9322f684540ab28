<script lang="ts">
  import type { InstanceEntry } from '../../core/api/instances';
  import { token } from '../app/theme.svelte';
  import { screenTheme } from '../charts/theme';
  import EmptyState from '../controls/EmptyState.svelte';
  import Segmented from '../controls/Segmented.svelte';
  import { answer } from '../host/connection.svelte';
  import GraphView from './GraphView.svelte';
  import { instances } from './instance-store.svelte';
  import { Picture, type Inks } from './picture';

  const { entry }: { entry: InstanceEntry } = $props();

  const MOST_DRAWN = 150_000;
  const MODES = [
    { value: false, label: 'Couplings' },
    { value: true, label: 'Best state' },
  ];
  let showState = $state(false);
  let pointed = $state(-1);

  const name = $derived(entry.name);
  const energy = $derived(showState ? entry.best?.energy : undefined);
  const drawable = $derived(
    entry.summary !== undefined && entry.summary.couplers + entry.summary.spins <= MOST_DRAWN,
  );
  const instance = answer(() => (drawable ? instances.load(name) : undefined));
  const best = answer(() => (energy === undefined ? undefined : instances.bestState(name)));
  const picture = $derived(instance.value && new Picture(instance.value, best.value));

  const inks: Inks = $derived.by(() => {
    const { palette, background } = screenTheme();
    const plain = { satisfied: token('border-strong'), spin: token('text'), paper: background };
    return {
      ferro: palette[0],
      antiferro: palette[1],
      frustrated: token('danger'),
      states: palette,
      ...plain,
    };
  });
  const key = $derived(
    picture?.frustrated === undefined
      ? [
          [inks.ferro, 'ferromagnetic'],
          [inks.antiferro, 'antiferromagnetic'],
        ]
      : [
          [inks.frustrated, `${picture.frustrated} frustrated`],
          [inks.satisfied, 'satisfied'],
        ],
  );
</script>

{#if entry.fault || instance.error}
  <EmptyState title="This instance cannot be read" text={entry.fault ?? instance.error} />
{:else if !drawable}
  <EmptyState title="Too large to draw" text="It can still be raced, proved and used in runs." />
{:else if picture}
  <div class="row bar">
    <h2 class="grow truncate">{name}</h2>
    {#if entry.best}<Segmented label="Show" bind:value={showState} options={MODES} />{/if}
  </div>
  <GraphView {picture} {inks} onpoint={(spin) => (pointed = spin)} />
  <div class="row bar small muted">
    {#each key as [colour, meaning] (colour)}<i style:background={colour}></i>{meaning}{/each}
    <span class="grow truncate number">
      {#if pointed >= 0}
        Spin {instance.value?.labels[pointed]}
      {:else}
        Thicker is stronger.{best.value ? ' A filled spin is +1, or x = 1.' : ' Scroll to zoom.'}
      {/if}
    </span>
  </div>
{/if}

<style>
  .bar {
    height: 40px;
    padding: 0 var(--space-4);
    white-space: nowrap;
  }
  i {
    width: 14px;
    height: 3px;
  }
</style>
