<script lang="ts">
  import { offerActions } from '../app/actions.svelte';
  import { go, route } from '../app/route.svelte';
  import { attempt } from '../app/toast-list.svelte';
  import Button from '../controls/Button.svelte';
  import EmptyState from '../controls/EmptyState.svelte';
  import { ICONS } from '../controls/icons';
  import Page from '../controls/Page.svelte';
  import { follow } from '../host/connection.svelte';
  import GenerateDialog from './GenerateDialog.svelte';
  import InstanceDetails from './InstanceDetails.svelte';
  import InstanceList from './InstanceList.svelte';
  import InstanceView from './InstanceView.svelte';
  import { chooseImports, instances, removeInstances } from './instance-store.svelte';
  import RenameDialog from './RenameDialog.svelte';
  import { evaluator, search } from './search.svelte';

  const list = follow(instances.list);
  const entries = $derived(list.value ?? []);
  const entry = $derived(entries.find(({ name }) => name === route.item) ?? entries.at(0));
  let dialog = $state<'generate' | 'rename'>();
  $effect(() => {
    const names = entries.map(({ name }) => name);
    if (list.value) for (const holder of [evaluator, search]) holder.keepOnly(names);
  });

  const enabled = (): boolean => entry !== undefined;
  const remove = (): unknown => entry && attempt(() => removeInstances([entry.name]));
  offerActions([
    {
      id: 'generate',
      label: 'Generate instances…',
      menu: 'File',
      shortcut: 'G',
      run: () => (dialog = 'generate'),
    },
    {
      id: 'rename',
      label: 'Rename instance…',
      menu: 'Edit',
      shortcut: 'F2',
      enabled,
      run: () => (dialog = 'rename'),
    },
    { id: 'delete', label: 'Delete instance', menu: 'Edit', shortcut: 'Delete', enabled, run: remove },
  ]);
</script>

{#snippet left()}<InstanceList {entries} current={entry} />{/snippet}
{#snippet right()}
  {#if entry?.summary}<InstanceDetails {entry} summary={entry.summary} />{/if}
{/snippet}
{#snippet adders()}
  <Button icon={ICONS.add} variant={entry ? 'plain' : 'primary'} onclick={() => (dialog = 'generate')}>
    Generate…
  </Button>
  <Button icon={ICONS.import} onclick={chooseImports}>Import…</Button>
{/snippet}

<Page title="Instances" left={entry && left} right={entry && right}>
  {#snippet tools()}
    {#if entry}
      {@render adders()}
      <span class="grow"></span>
      <Button variant="quiet" icon={ICONS.rename} label="Rename" onclick={() => (dialog = 'rename')} />
      <Button variant="quiet" icon={ICONS.trash} label="Delete" onclick={remove} />
      <Button onclick={() => go('race', entry.name)}>Race on it</Button>
    {/if}
  {/snippet}
  {#if entry}
    {#key entry.name}<InstanceView {entry} />{/key}
  {:else if list.value || list.error}
    <EmptyState
      title="No instances yet"
      text={list.error ||
        'Generate an ensemble, or drop your own files anywhere on this window. Their format and topology are recognised.'}
    >
      {@render adders()}
    </EmptyState>
  {/if}
</Page>
{#if dialog === 'generate'}
  <GenerateDialog onclose={() => (dialog = undefined)} />
{:else if dialog === 'rename' && entry}
  <RenameDialog name={entry.name} onclose={() => (dialog = undefined)} />
{/if}
