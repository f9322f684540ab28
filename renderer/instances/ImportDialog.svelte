<script lang="ts">
  import { untrack } from 'svelte';
  import { FORMAT_TITLES, FORMATS, type ReadOptions } from '../../core/formats/format';
  import { CONVENTIONS } from '../../core/model/instance';
  import { counted } from '../../core/text/place';
  import { go, route } from '../app/route.svelte';
  import { attempt } from '../app/toast-list.svelte';
  import Button from '../controls/Button.svelte';
  import Dialog from '../controls/Dialog.svelte';
  import Select from '../controls/Select.svelte';
  import { ImportItem } from './import-list.svelte';
  import ImportRow from './ImportRow.svelte';

  const { files, onclose }: { files: readonly File[]; onclose: () => void } = $props();
  let items = $state.raw(untrack(() => files).map((file) => new ImportItem(file)));
  const options = $state<ReadOptions>({});
  let busy = $state(false);
  const ready = $derived(items.filter(({ preview }) => preview));
  const reading = $derived(items.some(({ preview, error }) => !preview && !error));

  function choices<Value>(
    usual: string,
    ...others: (readonly [Value, string])[]
  ): { value: Value | undefined; label: string }[] {
    return [{ value: undefined, label: usual }, ...others.map(([value, label]) => ({ value, label }))];
  }

  $effect(() => {
    const asked = { ...options };
    let wanted = true;
    void untrack(async () => {
      for (const item of items) item.forget();
      for (const item of items) if (wanted) await item.read(asked);
    });
    return () => (wanted = false);
  });

  async function importAll(): Promise<void> {
    busy = true;
    const names: (string | undefined)[] = [];
    for (const item of ready) names.push(await attempt(() => item.import(options)));
    if (route.screen !== 'new-run') go(route.screen === 'race' ? 'race' : 'instances', names.find(Boolean));
    onclose();
  }
</script>

<Dialog title="Import instances" width={860} {onclose} onsubmit={importAll}>
  <div class="columns">
    <Select
      label="Format"
      bind:value={options.format}
      options={choices('As found', ...FORMATS.map((x) => [x, FORMAT_TITLES[x]] as const))}
    />
    <Select
      label="Convention"
      bind:value={options.convention}
      options={choices('As found', ...CONVENTIONS.map((x) => [x, x] as const))}
    />
    <Select label="Sense" bind:value={options.maximise} options={choices('As found', [true, 'Maximise'])} />
    <Select
      label="Decimal mark"
      bind:value={options.decimal}
      options={choices<ReadOptions['decimal']>('As found', ['point', 'Point'], ['comma', 'Comma'])}
    />
    <Select
      label="Both directions"
      bind:value={options.bothDirections}
      options={choices('Add up', ['once' as const, 'Count once'])}
    />
  </div>
  <table>
    <thead>
      <tr>
        <th>File</th><th>Format</th><th>Convention</th><th>Topology</th>
        <th class="number">Spins</th><th class="number">Couplers</th><td></td>
      </tr>
    </thead>
    {#each items as item (item)}
      <ImportRow
        {item}
        onconvention={(convention) => Object.assign(item, { convention }).read(options)}
        onremove={() => (items = items.filter((other) => other !== item))}
      />
    {/each}
  </table>
  {#snippet buttons()}
    <Button onclick={onclose}>Cancel</Button>
    <Button type="submit" variant="primary" disabled={busy || reading || ready.length === 0}>
      Import {counted(ready.length, 'instance')}
    </Button>
  {/snippet}
</Dialog>
