<script lang="ts">
  import { ensembleSchema, MAX_COUNT, MAX_RANGE } from '../../core/ensembles/ensemble';
  import { FAMILIES, FAMILY_TRAITS } from '../../core/topology/families';
  import { MAX_STATES } from '../../core/model/instance';
  import Checkbox from '../controls/Checkbox.svelte';
  import NumberField from '../controls/NumberField.svelte';
  import Select from '../controls/Select.svelte';
  import TextField from '../controls/TextField.svelte';
  import { sentence } from '../../core/words';
  import { ensembleOfDraft, withChoice, type EnsembleDraft } from './ensemble-draft';

  /** With `before`, the ensemble has been run, and can only be given more sizes and disorders. */
  let { draft = $bindable(), before }: { draft: EnsembleDraft; before?: EnsembleDraft } = $props();
  const disabled = $derived(Boolean(before));

  const families = FAMILIES.map((value) => ({ value, label: FAMILY_TRAITS[value].title }));
  const weights = [
    { value: false, label: 'Range r' },
    { value: true, label: 'Gaussian' },
  ];
  const issues = $derived(ensembleSchema.safeParse(ensembleOfDraft(draft)).error?.issues ?? []);
  const errorAt = (key: string): string =>
    sentence(issues.find(({ path }) => path[0] === key)?.message ?? '');
</script>

<div class="columns">
  <Select
    label="Graph"
    value={draft.family}
    options={families}
    {disabled}
    onchange={(family) => Object.assign(draft, withChoice(draft, { family }))}
  />
  <TextField
    label="Sizes"
    unit="a side"
    bind:value={draft.sizes}
    error={errorAt(draft.family)}
    placeholder="4, 6, 8"
  />
  <NumberField
    label="Disorders"
    unit="a size"
    bind:value={draft.count}
    integer
    min={before?.count ?? 1}
    max={MAX_COUNT}
  />
</div>
<div class="columns">
  <Select
    label="Couplings"
    value={draft.gaussian}
    options={weights}
    {disabled}
    onchange={(gaussian) => Object.assign(draft, withChoice(draft, { gaussian }))}
  />
  <NumberField
    label="r"
    unit="±1 to ±r"
    bind:value={draft.range}
    integer
    min={1}
    max={MAX_RANGE}
    disabled={disabled || draft.gaussian}
  />
  <NumberField label="Scale" bind:value={draft.scale} error={errorAt('scale')} {disabled} />
  <NumberField
    label="States"
    unit="Potts"
    bind:value={draft.states}
    integer
    min={2}
    max={MAX_STATES}
    error={errorAt('states')}
    {disabled}
  />
</div>
<div class="columns">
  <Checkbox label="Random fields" bind:checked={draft.fields} {disabled} />
  {#if FAMILY_TRAITS[draft.family].canBePeriodic}<Checkbox
      label="Periodic"
      bind:checked={draft.periodic}
      {disabled}
    />{/if}
</div>
