<script lang="ts">
  import type { InstanceEntry } from '../../core/api/instances';
  import Segmented from '../controls/Segmented.svelte';
  import { answer } from '../host/connection.svelte';
  import TracePanel from '../race/TracePanel.svelte';
  import InstancePicture from './InstancePicture.svelte';
  import { instances } from './instance-store.svelte';
  import { aspects, evaluator, search, type InstanceAspect } from './search.svelte';

  const { entry }: { entry: InstanceEntry } = $props();

  const name = $derived(entry.name);
  const own = $derived(evaluator.statesOf(name));
  const hasTrace = $derived(search.order?.name === name && (search.running || search.progress !== undefined));
  const options = $derived.by(() => {
    const all: [InstanceAspect, string, unknown][] = [
      ['couplings', 'Couplings', true],
      ['best', 'Best state', entry.best],
      ['own', 'Your state', own],
      ['trace', 'Trace', hasTrace],
    ];
    return all.filter(([, , exists]) => exists).map(([value, label]) => ({ value, label }));
  });
  const aspect = $derived(options.find(({ value }) => value === aspects.get(name))?.value ?? 'couplings');

  const energy = $derived(aspect === 'best' ? entry.best?.energy : undefined);
  const best = answer(() => (energy === undefined ? undefined : instances.bestState(name)));
  const drawn = $derived(aspect === 'own' ? own?.ranked[own.rank].state : best.value);
</script>

<div class="row bar">
  <h2 class="grow truncate">{name}</h2>
  {#if options.length > 1}
    <Segmented label="Show" value={aspect} {options} onchange={(chosen) => aspects.set(name, chosen)} />
  {/if}
</div>
{#if aspect === 'trace'}
  {#key search.order}<TracePanel traces={search.progress ? [search.progress] : []} {name} {entry} />{/key}
{:else}
  <InstancePicture {entry} state={drawn} />
{/if}

<style>
  .bar {
    flex: none;
    height: 40px;
    padding: 0 var(--space-4);
    white-space: nowrap;
  }
</style>
