<script lang="ts">
  import { untrack } from 'svelte';
  import { significant } from '../../core/digits';
  import { messageOf } from '../../core/errors';
  import {
    rungsSchema,
    SPACINGS,
    valuesOf,
    type LadderRange,
    type Rungs,
  } from '../../core/experiments/ladder-settings';
  import { parseNumberList } from '../../core/text/numbers';
  import { capitalised, sentence } from '../../core/words';
  import NumberField from '../controls/NumberField.svelte';
  import Select from '../controls/Select.svelte';
  import TextField from '../controls/TextField.svelte';

  /** One ladder, as a list or a range. An empty list is no ladder. A faulty one changes nothing, and stops the form. */
  interface Props {
    noun: 'beta' | 'temperature';
    size?: string;
    rungs?: Rungs;
    onchange: (rungs?: Rungs) => void;
  }

  const { noun, size, rungs, onchange }: Props = $props();
  const MOST_SHOWN = 12;
  const label = $derived(`${capitalised(noun)}s${size ? ` at size ${size}` : ''}`);
  const spacings = SPACINGS.map((value) => ({ value, label: capitalised(value) }));
  const faultOf = (given: Rungs): string =>
    sentence(rungsSchema(noun).safeParse(given).error?.issues[0].message ?? '');
  let text = $state('');
  let error = $state('');

  function read(typed: string): number[] | undefined {
    if (!typed.trim()) return undefined;
    const list = parseNumberList(typed, 'The ladder').sort((a, b) => a - b);
    if (list[0] < 0) throw new Error(`A ${noun} cannot be negative.`);
    if (faultOf(list)) throw new Error(faultOf(list));
    return list;
  }

  function type(typed: string): void {
    text = typed;
    try {
      onchange(read(typed));
      error = '';
    } catch (fault) {
      error = messageOf(fault);
    }
  }

  function preview(range: LadderRange): string {
    const values = valuesOf(range).map((value) => significant(value, 4));
    return (
      values.length > MOST_SHOWN ? [...values.slice(0, MOST_SHOWN - 2), '…', values.at(-1)] : values
    ).join(' ');
  }

  const given = $derived(Array.isArray(rungs) ? rungs.join(' ') : '');
  $effect(() => {
    if (untrack(() => error || (read(text)?.join(' ') ?? '')) !== given) [text, error] = [given, ''];
  });
</script>

{#if rungs && !Array.isArray(rungs)}
  {@const range = rungs}
  <div class="stack" role="group" aria-label={label}>
    <div class="columns">
      <NumberField
        label="From"
        unit={size && `size ${size}`}
        value={range.from}
        min={0}
        onchange={(from) => onchange({ ...range, from })}
      />
      <NumberField label="To" value={range.to} min={0} onchange={(to) => onchange({ ...range, to })} />
      <NumberField
        label="Count"
        value={range.count}
        integer
        min={2}
        max={1000}
        onchange={(count) => onchange({ ...range, count })}
      />
      <Select
        label="Spacing"
        value={range.spacing ?? 'linear'}
        options={spacings}
        onchange={(spacing) => onchange({ ...range, spacing })}
      />
    </div>
    <p class={['small', faultOf(range) ? 'error' : 'muted']}>
      {faultOf(range) || `${noun === 'beta' ? 'β' : 'T'} = ${preview(range)}`}
    </p>
  </div>
{:else}
  <TextField
    {label}
    unit={rungs && `${rungs.length} of them`}
    placeholder="Paste or type {noun}s; empty is the default"
    strict
    {error}
    bind:value={() => text, type}
  />
{/if}

<style>
  .stack {
    gap: var(--space-1);
  }
  .error {
    color: var(--danger);
  }
</style>
