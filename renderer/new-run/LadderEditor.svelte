<script lang="ts">
  import { methodLabel } from '../../core/charts/looks';
  import { tuningSchema, type Experiment } from '../../core/experiments/experiment';
  import Button from '../controls/Button.svelte';
  import Checkbox from '../controls/Checkbox.svelte';
  import NumberField from '../controls/NumberField.svelte';
  import Select from '../controls/Select.svelte';
  import { isSampler, nameOf } from '../methods/methods.svelte';
  import BetasField from './BetasField.svelte';
  import type { Ladder, RunDraft } from './draft';
  import LadderDialog from './LadderDialog.svelte';

  /** `sizes` are the run's, as far as they are known. */
  let {
    draft = $bindable(),
    experiment,
    sizes,
  }: { draft: RunDraft; experiment?: Experiment; sizes: string[] } = $props();

  const samplers = $derived(draft.methods.filter(isSampler));
  let owner = $derived(samplers.filter(({ betas, tune }) => betas ?? tune).map(nameOf)[0] ?? '');
  const ladder: Ladder = $derived(samplers.find((entry) => nameOf(entry) === owner) ?? draft.ladder);
  const owners = $derived([
    { value: '', label: 'Every tempering method' },
    ...samplers.map(nameOf).map((value) => ({ value, label: `${methodLabel(value)} alone` })),
  ]);
  const bySize = $derived(ladder.betas && !Array.isArray(ladder.betas) ? ladder.betas : undefined);
  const tuning = $derived(
    typeof ladder.tune === 'object' ? ladder.tune : ladder.tune ? tuningSchema.parse({}) : undefined,
  );
  let measuring = $state(false);

  function setFor(size: string, betas?: readonly number[]): void {
    const all = Object.entries({ ...bySize, [size]: betas });
    ladder.betas = Object.fromEntries(all.flatMap(([key, list]) => (list ? [[key, [...list]]] : [])));
  }

  function use(betas: readonly number[], size?: string): void {
    if (size && sizes.length > 1) setFor(size, betas);
    else ladder.betas = [...betas];
  }
</script>

<div class="row">
  <div class="grow"><Select label="Ladder of" hideLabel bind:value={owner} options={owners} /></div>
  <Button disabled={!experiment} onclick={() => (measuring = true)}>Measure and tune…</Button>
</div>
{#key ladder}
  {#if bySize}
    {#each new Set([...sizes, ...Object.keys(bySize)]) as size (size)}
      <BetasField
        label="Betas at size {size}"
        betas={bySize[size]}
        onchange={(betas) => setFor(size, betas)}
      />
    {/each}
  {:else}
    <BetasField
      label="Betas"
      betas={Array.isArray(ladder.betas) ? ladder.betas : undefined}
      onchange={(betas) => (ladder.betas = betas)}
    />
  {/if}
  <div class="columns">
    <Checkbox
      label="A ladder for each size"
      checked={Boolean(bySize)}
      onchange={(on) => (ladder.betas = on ? {} : undefined)}
    />
    <Checkbox
      label="Tune the missing ones"
      checked={Boolean(tuning)}
      onchange={(on) => (ladder.tune = on || undefined)}
    />
  </div>
  {#if tuning}
    <div class="columns">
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
    </div>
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
