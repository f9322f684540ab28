<script lang="ts">
  import { searchSettingsSchema, type Collection } from '../../../core/collections/collection';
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
  const SEARCH = [
    ['perturbation', 'Perturbation', 'The chance that a cell is drawn afresh: above 0, and at most 1.'],
    ['threshold', 'Threshold', 'The state is perturbed when B / |A| reaches this: 0 or more.'],
    ['patience', 'Patience', 'Updates without a gain that end a descent: a whole number, 1 or more.'],
  ] as const;

  const { collection } = editor;
  let description = $state(collection.description ?? '');
  let schedule = $state(collection.schedule);
  const typed = $state(SEARCH.map(([name]) => String(collection.search?.[name] ?? '')));
  const given = $derived(SEARCH.flatMap(([name], i) => (typed[i].trim() ? [[name, Number(typed[i])]] : [])));
  const search = $derived(searchSettingsSchema.partial().safeParse(Object.fromEntries(given)));

  function submit(): void {
    if (!search.success) return;
    const settings = { schedule, search: given.length > 0 ? search.data : undefined };
    editor.change(withSettings(editor.draft, { ...settings, description: description.trim() || undefined }));
    onclose();
  }
</script>

<Dialog title="Collection settings" width={460} {onclose} onsubmit={submit}>
  <TextField label="Description" bind:value={description} />
  <Select label="A step of parallel tempering updates" options={SCHEDULES} bind:value={schedule} />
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
