<script lang="ts">
  import { methodLabel } from '../../core/methods/algorithms';
  import type { Experiment } from '../../core/experiments/experiment';
  import { isRungs, tuningSchema, valuesOf, type Rungs } from '../../core/experiments/ladder-settings';
  import Button from '../controls/Button.svelte';
  import Checkbox from '../controls/Checkbox.svelte';
  import NumberField from '../controls/NumberField.svelte';
  import Segmented from '../controls/Segmented.svelte';
  import Select from '../controls/Select.svelte';
  import { isSampler, nameOf } from '../methods/methods.svelte';
  import type { Ladder, RunDraft } from './draft';
  import { asRange, inverted, isRange, mapRungs, type LadderKey } from './ladder-draft';
  import LadderDialog from './LadderDialog.svelte';
  import RungsField from './RungsField.svelte';

  interface Props {
    draft: RunDraft;
    /** The run that is being extended. */
    before?: RunDraft;
    experiment?: Experiment;
    /** The run's, as far as they are known, and those that have been run. */
    sizes: string[];
    sizesBefore: string[];
  }

  let { draft = $bindable(), before, experiment, sizes, sizesBefore }: Props = $props();

  const UNITS = [
    { value: 'betas', label: 'β' },
    { value: 'temperatures', label: 'T' },
  ] as const;
  const FORMS = [
    { value: false, label: 'List' },
    { value: true, label: 'Range' },
  ];

  const samplers = $derived(draft.methods.filter(isSampler));
  let owner = $derived(
    samplers.filter(({ betas, temperatures, tune }) => betas ?? temperatures ?? tune).map(nameOf)[0] ?? '',
  );
  const ladder: Ladder = $derived(samplers.find((entry) => nameOf(entry) === owner) ?? draft.ladder);
  const owners = $derived([
    { value: '', label: 'Every tempering method' },
    ...samplers.map(nameOf).map((value) => ({ value, label: `${methodLabel(value)} alone` })),
  ]);
  /** A ladder that has been run with cannot change, but for the sizes that are new. */
  const isFixed = $derived(
    before?.methods.filter(isSampler).some((entry) => !owner || nameOf(entry) === owner) ?? false,
  );
  let lastKey = $state<LadderKey>('betas');
  const key = $derived(ladder.temperatures ? 'temperatures' : ladder.betas ? 'betas' : lastKey);
  const given = $derived(ladder[key]);
  const bySize = $derived(given && !isRungs(given) ? given : undefined);
  const ranges = $derived(Object.values(bySize ?? { all: given as Rungs | undefined }).some(isRange));
  const tuning = $derived(
    typeof ladder.tune === 'object' ? ladder.tune : ladder.tune ? tuningSchema.parse({}) : undefined,
  );
  let measuring = $state(false);

  function set(rungs: Rungs | undefined, size?: string): void {
    lastKey = key;
    if (size === undefined) ladder[lastKey] = rungs;
    else {
      const all = Object.entries({ ...bySize, [size]: rungs });
      ladder[lastKey] = Object.fromEntries(all.flatMap(([each, own]) => (own ? [[each, own]] : [])));
    }
  }

  function setUnit(to: LadderKey): void {
    const turned = to === key ? given : mapRungs(given, inverted);
    [ladder.betas, ladder.temperatures, lastKey] = [undefined, undefined, to];
    ladder[to] = turned;
  }

  function setForm(toRange: boolean): void {
    const all =
      bySize && toRange ? { ...Object.fromEntries(sizes.map((size) => [size, []])), ...bySize } : given;
    ladder[key] = mapRungs(all ?? [], (rungs) => (toRange ? asRange(key, rungs) : valuesOf(rungs)));
  }

  function use(betas: readonly number[], size?: string): void {
    set(key === 'betas' ? [...betas] : inverted([...betas]), sizes.length > 1 ? size : undefined);
  }
</script>

<div class="row">
  <div class="grow"><Select label="Ladder of" hideLabel bind:value={owner} options={owners} /></div>
  <Button disabled={!experiment || isFixed} onclick={() => (measuring = true)}>Measure and tune…</Button>
</div>
{#key ladder}
  {@const noun = key === 'betas' ? 'beta' : 'temperature'}
  <fieldset class="row" disabled={isFixed}>
    <Segmented label="Unit" value={key} options={UNITS} onchange={setUnit} />
    <Segmented label="Form" value={ranges} options={FORMS} onchange={setForm} />
    <Checkbox
      label="One for each size"
      checked={Boolean(bySize)}
      onchange={(on) => (ladder[key] = on ? {} : undefined)}
    />
  </fieldset>
  {#each bySize ? new Set([...sizes, ...Object.keys(bySize)]) : [undefined] as size (`${key} ${size}`)}
    <fieldset disabled={isFixed && (size === undefined || sizesBefore.includes(size))}>
      <RungsField
        {noun}
        {size}
        rungs={size === undefined ? (given as Rungs | undefined) : bySize?.[size]}
        onchange={(rungs) => set(rungs, size)}
      />
    </fieldset>
  {/each}
  <Checkbox
    label="Tune the ladders that are not given"
    disabled={isFixed}
    checked={Boolean(tuning)}
    onchange={(on) => (ladder.tune = on || undefined)}
  />
  {#if tuning}
    <fieldset class="columns" disabled={isFixed}>
      <NumberField
        label="Exchange rate"
        value={tuning.rate}
        min={0.01}
        max={0.95}
        onchange={(rate) => (ladder.tune = { ...tuning, rate })}
      />
      <NumberField
        label="Trial disorders"
        value={tuning.disorders}
        integer
        min={1}
        max={1000}
        onchange={(disorders) => (ladder.tune = { ...tuning, disorders })}
      />
      <NumberField
        label="Effort"
        value={tuning.effort}
        min={0.01}
        max={1000}
        onchange={(effort) => (ladder.tune = { ...tuning, effort })}
      />
    </fieldset>
  {/if}
{/key}
{#if measuring && experiment}
  <LadderDialog
    {experiment}
    {sizes}
    {tuning}
    method={owner || nameOf(samplers[0])}
    onuse={use}
    onclose={() => (measuring = false)}
  />
{/if}

<style>
  fieldset {
    min-width: 0;
    padding: 0;
    border: none;
  }
  fieldset:disabled :global([role='radiogroup']) {
    opacity: 0.5;
  }
</style>
