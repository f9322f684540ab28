<script lang="ts">
  import { searchSettingsSchema, type Collection } from '../../../core/collections/collection';
  import gs from '../../../core/methods/algorithms/gs';
  import { settingHint } from '../../../core/methods/settings';
  import Button from '../../controls/Button.svelte';
  import Dialog from '../../controls/Dialog.svelte';
  import Select from '../../controls/Select.svelte';
  import TextField from '../../controls/TextField.svelte';
  import { withSettings } from '../model/edits';
  import { editor } from '../model/editor.svelte';

  const { onclose }: { onclose: () => void } = $props();

  const SCHEDULES: { value: Collection['schedule']; label: string }[] = [
    { value: 'random', label: 'One subgraph, drawn by weight' },
    { value: 'sweep', label: 'Every subgraph, in order' },
  ];
  const ORDERS: { value: Collection['order']; label: string }[] = [
    { value: undefined, label: 'Every phase of one family, then the next family' },
    { value: 'alternating', label: 'One phase from each family in turn' },
  ];
  const SEARCH = searchSettingsSchema
    .keyof()
    .options.map((name) => [name, gs.settings[name].label, settingHint(gs.settings[name])] as const);

  const { collection } = editor;
  let description = $state(collection.description ?? '');
  let schedule = $state(collection.schedule);
  let order = $state(collection.order === 'alternating' ? collection.order : undefined);
  const typed = $state(SEARCH.map(([name]) => String(collection.search?.[name] ?? '')));
  const given = $derived(SEARCH.flatMap(([name], i) => (typed[i].trim() ? [[name, Number(typed[i])]] : [])));
  const search = $derived(searchSettingsSchema.partial().safeParse(Object.fromEntries(given)));

  function submit(): void {
    if (!search.success) return;
    const settings = { schedule, order, search: given.length > 0 ? search.data : undefined };
    editor.change(withSettings(editor.draft, { ...settings, description: description.trim() || undefined }));
    onclose();
  }
</script>

<Dialog title="Collection settings" width={460} {onclose} onsubmit={submit}>
  <TextField label="Description" bind:value={description} />
  <Select label="A step of parallel tempering updates" options={SCHEDULES} bind:value={schedule} />
  <Select label="A descent or a sweep takes" options={ORDERS} bind:value={order} />
  <h3>Ground state search</h3>
  {#each SEARCH as [name, label, hint], i (name)}
    {@const faulty = search.error?.issues.some(({ path }) => path[0] === name)}
    <TextField
      {label}
      {hint}
      error={faulty ? hint : undefined}
      placeholder="automatic"
      bind:value={typed[i]}
    />
  {/each}
  {#snippet buttons()}<Button variant="primary" type="submit" disabled={!search.success}>
      Apply
    </Button>{/snippet}
</Dialog>
