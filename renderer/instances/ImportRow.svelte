<script lang="ts">
  import { topologyText } from '../../core/topology/recognise';
  import { NO_WEIGHTS } from '../../core/formats/format';
  import { CONTROLS, inDialogWords, type Control, type ReadOption } from '../../core/formats/option-words';
  import { counted } from '../../core/text/place';
  import { capitalised } from '../../core/words';
  import Button from '../controls/Button.svelte';
  import { ICONS } from '../controls/icons';
  import Select from '../controls/Select.svelte';
  import type { ImportItem } from './import-list.svelte';

  interface Props {
    item: ImportItem;
    /** How many other files could take its settings. */
    others: number;
    onshare: () => void;
    onremove: () => void;
  }

  const { item, others, onshare, onremove }: Props = $props();
  const { preview, error, file, options, choices, named } = $derived(item);
  let showsAll = $state(false);

  const isTable = $derived(preview?.summary.convention === 'table');
  const isSet = $derived(Object.values(options).some((value) => value !== undefined));
  const possible = $derived(
    (Object.keys(CONTROLS) as ReadOption[]).filter((option) => {
      if (option === 'problem') return choices.problems > 1 && (!preview || preview.format === 'or-library');
      if (option === 'weightColumn')
        return named.includes(option) || (choices.columns.length > 0 && preview?.format === 'csv');
      return !isTable || option === 'format' || option === 'decimal';
    }),
  );
  const ALWAYS: readonly ReadOption[] = ['format', 'convention', 'maximise', 'problem'];
  const shown = $derived(
    possible.filter(
      (option) =>
        showsAll || ALWAYS.includes(option) || named.includes(option) || options[option] !== undefined,
    ),
  );

  function choicesOf(option: ReadOption): Control['choices'] {
    if (option === 'problem')
      return Array.from({ length: choices.problems }, (_, k) => [k + 1, String(k + 1)]);
    if (option !== 'weightColumn') return CONTROLS[option].choices;
    return [...choices.columns.map((name) => [name, name] as const), [NO_WEIGHTS, 'None: each is 1']];
  }

  /** What holds while the user has not chosen. */
  function usualOf(option: ReadOption): string {
    if (option === 'problem') return `All ${choices.problems}`;
    if (option === 'weightColumn' && !preview) return 'Choose a column';
    const found: Record<string, unknown> = { ...preview?.summary, format: preview?.format };
    const name =
      options[option] === undefined && choicesOf(option).find(([value]) => value === found[option])?.[1];
    return name ? `${name} (as found)` : 'As found';
  }

  /** The row has the file's name already. */
  function inOwnWords(text: string): string {
    return capitalised(
      inDialogWords(text.startsWith(file.name) ? text.slice(file.name.length).replace(/^[,:] /, '') : text),
    );
  }
</script>

<section class="stack" aria-label={file.name}>
  <div class="row">
    <h3 class="truncate" title={file.name}>{file.name}</h3>
    <span class="grow muted" role="status">
      {#if item.isReading}
        Reading…
      {:else if preview}
        {@const { topology, spins, couplers } = preview.summary}
        {counted(spins, 'spin')}, {counted(couplers, 'coupler')}{isTable ? ' with tables' : ''}, {topologyText(
          topology,
        )}
      {:else}
        Not read, and will be left out
      {/if}
    </span>
    {#if isSet && others > 0}
      <Button variant="quiet" onclick={onshare}>
        Use these settings for {counted(others, 'similar file')}
      </Button>
    {/if}
    {#if shown.length < possible.length}
      <Button variant="quiet" onclick={() => (showsAll = true)}>More settings</Button>
    {/if}
    <Button variant="quiet" icon={ICONS.close} label="Leave out {file.name}" onclick={onremove} />
  </div>
  <div class="controls">
    {#each shown as option (option)}
      <Select
        label={CONTROLS[option].label}
        value={options[option]}
        options={[
          { value: undefined, label: usualOf(option) },
          ...choicesOf(option).map(([value, label]) => ({ value, label })),
        ]}
        disabled={option === 'maximise' && preview?.summary.convention === 'maxcut'}
        onchange={(value) => item.read({ ...options, [option]: value })}
      />
    {/each}
  </div>
  {#if error}
    <p class="small error" role="alert">{inOwnWords(error)}</p>
  {:else if preview?.notices.length}
    <ul class="small muted">
      {#each preview.notices as text (text)}<li>{inOwnWords(text)}</li>{/each}
    </ul>
  {/if}
</section>

<style>
  section {
    gap: var(--space-2);
    padding: var(--space-2) var(--space-3) var(--space-3);
    border: 1px solid var(--border);
    border-radius: 8px;
    overflow-wrap: anywhere;
  }
  h3 {
    max-width: 240px;
  }
  .controls {
    display: grid;
    grid-template-columns: 1.3fr 1.3fr 1fr 1fr;
    gap: var(--space-2) var(--space-3);
  }
  ul {
    margin: 0;
    padding-left: var(--space-4);
  }
  .error {
    color: var(--danger);
  }
</style>
