<script lang="ts">
  import { kindOf, KINDS, type Kind } from '../../core/experiments/kinds/kinds';
  import Checkbox from '../controls/Checkbox.svelte';
  import NumberField from '../controls/NumberField.svelte';
  import Select from '../controls/Select.svelte';
  import TextField from '../controls/TextField.svelte';
  import { rulesDraft, type Reading, type RulesDraft } from './draft';

  interface Props {
    rules: RulesDraft;
    /** The rules of the run that is being extended. */
    before?: RulesDraft;
    errors: Reading['errors'];
    onkind: (kind: Kind) => void;
  }

  let { rules = $bindable(), before, errors, onkind }: Props = $props();

  const kinds = KINDS.map((value) => ({ value, label: kindOf(value).title }));
  const { purpose, fields, raisable } = $derived(kindOf(rules.kind));
  /** No limit cannot be raised. */
  const isFixed = (limit: 'seconds' | 'steps'): boolean => before?.budget?.[limit] === '';
</script>

<Select
  label="Kind"
  value={rules.kind}
  options={kinds}
  hint={purpose}
  disabled={Boolean(before)}
  onchange={onkind}
/>
{#key rules}
  <div class="columns">
    {#each Object.keys(rules.numbers) as key (key)}
      <NumberField
        {...fields[key]}
        min={before?.numbers[key] ?? fields[key].min}
        disabled={before && !raisable.includes(key)}
        bind:value={rules.numbers[key]}
        error={errors[key]}
      />
    {/each}
    {#if rules.budget}
      <TextField
        label="Budget"
        unit="s a trial"
        placeholder={rulesDraft({ kind: rules.kind }).budget?.seconds || 'No limit'}
        disabled={isFixed('seconds')}
        bind:value={rules.budget.seconds}
        error={errors['budget.seconds']}
      />
      <TextField
        label="Step budget"
        placeholder="No limit"
        disabled={isFixed('steps')}
        bind:value={rules.budget.steps}
        error={errors['budget.steps']}
      />
    {/if}
  </div>
  {#each Object.keys(rules.flags) as key (key)}
    <Checkbox
      label={fields[key].label}
      disabled={before && (key !== 'prove' || before.flags[key])}
      bind:checked={rules.flags[key]}
    />
  {/each}
{/key}
