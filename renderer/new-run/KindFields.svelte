<script lang="ts">
  import type { Kind } from '../../core/experiments/experiment';
  import Checkbox from '../controls/Checkbox.svelte';
  import NumberField from '../controls/NumberField.svelte';
  import Select from '../controls/Select.svelte';
  import TextField from '../controls/TextField.svelte';
  import { KIND_TITLES } from '../runs/queue.svelte';
  import { rulesDraft, type Reading, type RulesDraft } from './draft';

  let { rules = $bindable(), errors }: { rules: RulesDraft; errors: Reading['errors'] } = $props();

  const PURPOSES: Record<Kind, string> = {
    tts: 'The mean CPU time to reach the lowest energy that any method finds (section 6 of the paper).',
    equilibration:
      'The steps n until the coldest energy is within a threshold of the lowest known (section 5).',
    binder:
      'The Binder ratio of the overlap by temperature, with the run doubled until it is stable (section 4).',
    sample: 'Energy, heat capacity, overlaps, exchange rates and autocorrelation times by temperature.',
    solve: 'The best state that each method finds within a budget, and its energy against time.',
  };
  const NUMBERS: Record<string, { label: string; unit?: string; min?: number; integer?: boolean }> = {
    hits: { label: 'Hits', unit: 'a trial', min: 1, integer: true },
    restarts: { label: 'Restarts', min: 1, integer: true },
    threshold: { label: 'Threshold', unit: 'energy' },
    steps: { label: 'Steps', min: 1, integer: true },
    maxSteps: { label: 'Most steps', min: 2, integer: true },
    tolerance: { label: 'Tolerance', unit: 'of the ratio' },
    burnIn: { label: 'Burn-in', unit: 'steps', min: 0, integer: true },
    bins: { label: 'Overlap bins', min: 1, integer: true },
    states: { label: 'States to keep', min: 0, integer: true },
  };
  const FLAGS: Record<string, string> = {
    prove: 'First prove the ground states, where that is feasible',
    marginals: "Keep each spin's marginals",
  };
  const kinds = (Object.keys(KIND_TITLES) as Kind[]).map((value) => ({ value, label: KIND_TITLES[value] }));
</script>

<Select
  label="Kind"
  value={rules.kind}
  options={kinds}
  hint={PURPOSES[rules.kind]}
  onchange={(kind) => (rules = rulesDraft({ kind }))}
/>
{#key rules}
  <div class="columns">
    {#each Object.keys(rules.numbers) as key (key)}
      <NumberField {...NUMBERS[key] ?? { label: key }} bind:value={rules.numbers[key]} error={errors[key]} />
    {/each}
    {#if rules.budget}
      <TextField
        label="Budget"
        unit="s a trial"
        placeholder={rules.kind === 'solve' ? '1' : 'No limit'}
        bind:value={rules.budget.seconds}
        error={errors['budget.seconds']}
      />
      <TextField
        label="Step budget"
        placeholder="No limit"
        bind:value={rules.budget.steps}
        error={errors['budget.steps']}
      />
    {/if}
  </div>
  {#each Object.keys(rules.flags) as key (key)}<Checkbox
      label={FLAGS[key] ?? key}
      bind:checked={rules.flags[key]}
    />{/each}
{/key}
