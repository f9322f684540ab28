<script lang="ts">
  import type { InstanceEntry } from '../../core/api/instances';
  import type { FileEntry } from '../../core/experiments/sources';
  import { counted } from '../../core/text/place';
  import Button from '../controls/Button.svelte';
  import Checkbox from '../controls/Checkbox.svelte';
  import { follow } from '../host/connection.svelte';
  import { chooseImports, instances } from '../instances/instance-store.svelte';
  import TextField from '../controls/TextField.svelte';

  /** The `fixed` ones have been run, and cannot be taken out. */
  let { files = $bindable(), fixed }: { files: FileEntry[]; fixed: readonly FileEntry[] } = $props();

  const MOST_SHOWN = 300;
  const list = follow(instances.list);
  let filter = $state('');

  const fileOf = ({ path, name, best }: InstanceEntry): FileEntry => ({
    path,
    name,
    ...(best?.proven && { target: best.energy }),
  });
  /** A run that is cloned or extended brings its own copies, which stand in for those of the same name. */
  const offered = $derived.by(() => {
    const own = (list.value ?? []).filter(({ summary }) => summary).map(fileOf);
    return [...files.filter(({ name }) => !own.some((file) => file.name === name)), ...own];
  });
  const found = $derived(offered.filter(({ name }) => name?.toLowerCase().includes(filter.toLowerCase())));
  const chosen = $derived(new Set(files.map(({ name }) => name)));

  const kept = $derived(new Set(fixed.map(({ name }) => name)));

  function choose(some: FileEntry[], on: boolean): void {
    const names = new Set(some.map(({ name }) => name));
    files = on
      ? [...files, ...some.filter(({ name }) => !chosen.has(name))]
      : files.filter(({ name }) => kept.has(name) || !names.has(name));
  }
</script>

<div class="row">
  <div class="grow"><TextField label="Filter" hideLabel placeholder="Filter" bind:value={filter} /></div>
  <Button onclick={() => choose(found, true)}>All</Button>
  <Button onclick={() => choose(found, false)}>None</Button>
  <Button onclick={chooseImports}>Import…</Button>
</div>
{#if found.length > 0}
  <div class="files" role="group" aria-label="Instances of the workspace">
    {#each found.slice(0, MOST_SHOWN) as file (file.name)}
      <Checkbox
        label={file.name ?? file.path}
        disabled={kept.has(file.name)}
        checked={chosen.has(file.name)}
        onchange={(on) => choose([file], on)}
      />
    {/each}
  </div>
{/if}
<p class={['small', files.length > 0 ? 'muted' : 'error']}>
  {files.length > 0
    ? `${counted(files.length, 'instance')} chosen. The run keeps its own copies.`
    : 'Choose at least one instance.'}
</p>

<style>
  .files {
    flex: 1 1 0;
    min-height: 132px;
    padding: var(--space-1) var(--space-2);
    overflow: auto;
    border: 1px solid var(--border);
    border-radius: var(--radius);
  }
  .error {
    color: var(--danger);
  }
</style>
