<script lang="ts">
  import { untrack } from 'svelte';
  import { counted } from '../../core/text/place';
  import { go, route } from '../app/route.svelte';
  import { attempt } from '../app/toast-list.svelte';
  import Button from '../controls/Button.svelte';
  import Dialog from '../controls/Dialog.svelte';
  import { ImportItem } from './import-list.svelte';
  import ImportRow from './ImportRow.svelte';

  const { files, onclose }: { files: readonly File[]; onclose: () => void } = $props();
  let items = $state.raw(untrack(() => files).map((file) => new ImportItem(file)));
  let busy = $state(false);
  let isOpen = true;
  const count = $derived(items.reduce((sum, item) => sum + item.count, 0));
  const reading = $derived(items.some(({ isReading }) => isReading));

  /** One at a time, so that a folder of large files is never all in memory. */
  async function inTurn(
    list: readonly ImportItem[],
    work: (item: ImportItem) => Promise<void>,
  ): Promise<void> {
    for (const item of list) item.isReading = true;
    for (const item of list) if (isOpen) await work(item);
  }

  $effect(() => {
    void untrack(() => inTurn(items, (item) => item.open()));
    return () => (isOpen = false);
  });

  /** The other files that were found to be of the same format. */
  function alike(item: ImportItem): ImportItem[] {
    return items.filter((other) => other !== item && other.found === item.found);
  }

  async function importAll(): Promise<void> {
    busy = true;
    const names: (string | undefined)[] = [];
    for (const item of items) if (item.count > 0) names.push(await attempt(() => item.import()));
    if (route.screen !== 'new-run') go(route.screen === 'race' ? 'race' : 'instances', names.find(Boolean));
    onclose();
  }

  function leaveOut(item: ImportItem): void {
    items = items.filter((other) => other !== item);
    if (items.length === 0) onclose();
  }
</script>

<Dialog title="Import instances" width={860} {onclose} onsubmit={importAll}>
  {#each items as item (item)}
    <ImportRow
      {item}
      others={alike(item).length}
      onshare={() => inTurn(alike(item), (other) => other.read(item.options))}
      onremove={() => leaveOut(item)}
    />
  {/each}
  {#snippet buttons()}
    <Button onclick={onclose}>Cancel</Button>
    <Button type="submit" variant="primary" disabled={busy || reading || count === 0}>
      Import {counted(count, 'instance')}
    </Button>
  {/snippet}
</Dialog>
