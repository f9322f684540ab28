<script lang="ts">
  import { methodLook } from '../../core/charts/looks';
  import { methodLabel } from '../../core/methods/algorithms';
  import type { MethodEntry } from '../../core/experiments/experiment';
  import Marker from '../charts/Marker.svelte';
  import Button from '../controls/Button.svelte';
  import { ICONS } from '../controls/icons';
  import MethodSettings from './MethodSettings.svelte';
  import { describeMethod, hasSettings, isSampler, nameOf, offeredMethods } from './methods.svelte';

  interface Props {
    entries: MethodEntry[];
    samplersOnly?: boolean;
    /** How many of the first cannot be changed. */
    fixed?: number;
    error?: string;
  }

  let { entries = $bindable(), samplersOnly = false, fixed = 0, error }: Props = $props();
  const SLIDERS = 'M4 8h9M17 8h3M4 16h3M11 16h9M15 5.5v5M9 13.5v5';
  const offered = offeredMethods();
  const chosen = $derived(entries.map(nameOf));
  const isFree = (entry: MethodEntry): boolean =>
    !chosen.includes(nameOf(entry)) && (!samplersOnly || isSampler(entry));
  let editing = $state<number>();

  function add(select: HTMLSelectElement): void {
    const entry = offered()
      .flatMap((group) => group.entries)
      .find((x) => nameOf(x) === select.value);
    if (entry) entries = [...entries, { ...entry }];
    select.value = '';
  }

  function finishEditing(changed?: MethodEntry): void {
    if (changed && editing !== undefined) entries = entries.with(editing, changed);
    editing = undefined;
  }
</script>

<ul>
  {#each entries as entry, i (chosen[i])}
    {@const label = methodLabel(chosen[i])}
    <li class="row">
      <Marker look={methodLook(chosen[i])} />
      <span class="truncate">{label}</span>
      <span class="grow truncate muted small">{describeMethod(entry)}</span>
      {#if i >= fixed}
        {#if hasSettings(entry)}
          <Button variant="quiet" icon={SLIDERS} label="Settings of {label}" onclick={() => (editing = i)} />
        {/if}
        <Button
          variant="quiet"
          icon={ICONS.close}
          label="Remove {label}"
          onclick={() => (entries = entries.toSpliced(i, 1))}
        />
      {/if}
    </li>
  {/each}
</ul>
<select
  aria-label="Add a method"
  aria-invalid={Boolean(error)}
  onchange={(event) => add(event.currentTarget)}
>
  <option value="">Add a method…</option>
  {#each offered().filter((group) => group.entries.some(isFree)) as group (group.title)}
    <optgroup label={group.title}>
      {#each group.entries.filter(isFree).map(nameOf) as name (name)}
        <option value={name}>{methodLabel(name)}</option>
      {/each}
    </optgroup>
  {/each}
</select>
<p class={['small', error ? 'error' : 'muted']}>
  {error || 'TWw is treewidth w, counted in big vertices on Chimera and in spins on other graphs.'}
</p>
{#if editing !== undefined}<MethodSettings entry={entries[editing]} ondone={finishEditing} />{/if}

<style>
  ul {
    padding: 0;
  }
  li {
    gap: 0;
    height: var(--control-height);
  }
  span {
    margin-left: 6px;
  }
  .error {
    color: var(--danger);
  }
</style>
