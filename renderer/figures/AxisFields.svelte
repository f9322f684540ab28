<script lang="ts">
  import { untrack } from 'svelte';
  import { axisTitle, isWide } from '../../core/charts/axes';
  import type { Axis } from '../../core/charts/chart';
  import type { AxisEdit } from '../../core/figures/edits';
  import Select from '../controls/Select.svelte';
  import TextField from '../controls/TextField.svelte';
  import MarkupField from './MarkupField.svelte';

  interface Props {
    name: 'x' | 'y';
    axis: Axis;
    edit?: AxisEdit;
    onedit: (change: AxisEdit) => void;
  }

  const { name, axis, edit = {}, onedit }: Props = $props();

  const SCALES = [
    { value: false, label: 'Linear' },
    { value: true, label: 'Log' },
  ];
  const log = $derived(edit.log ?? axis.log ?? false);
  const textOf = (end?: number): string => (end === undefined ? '' : String(Number(end.toPrecision(10))));
  const typed = $state(untrack(() => ({ min: textOf(edit.min), max: textOf(edit.max) })));

  function valueOf(end: 'min' | 'max'): number | undefined {
    return typed[end].trim() ? Number(typed[end].replace('−', '-')) : undefined;
  }

  function faultOf(end: 'min' | 'max'): string {
    const [value, min] = [valueOf(end), valueOf('min')];
    if (value === undefined) return '';
    if (!(Math.abs(value) < 1e100)) return 'Enter a number.';
    if (log && value < 1e-100) return 'A log scale starts above 0.';
    return end === 'max' && Number.isFinite(min) && !isWide({ min: min ?? 0, max: value })
      ? 'Must be above the start.'
      : '';
  }

  /** An end that is not allowed stays in its box, and the figure does without it. */
  function take(): void {
    const [min, max] = (['min', 'max'] as const).map((end) => (faultOf(end) ? undefined : valueOf(end)));
    onedit({ min, max });
  }
</script>

<MarkupField
  label="{name} label"
  own={axisTitle(axis)}
  edited={edit.title}
  onedit={(title) => onedit({ title })}
/>
{#if !axis.ticks}
  <div class="columns">
    {#each [['min', 'from'], ['max', 'to']] as const as [end, word] (end)}
      <TextField
        label="{name} {word}"
        placeholder="Automatic"
        strict
        error={faultOf(end)}
        bind:value={() => typed[end], (text) => ((typed[end] = text), take())}
      />
    {/each}
    <Select
      label="{name} scale"
      value={log}
      options={SCALES}
      onchange={(to) => (onedit({ log: to }), take())}
    />
  </div>
{/if}
