<script lang="ts">
  import Field, { type FieldProps } from './Field.svelte';

  /** `value` only ever takes allowed numbers. Anything else stays in the box, and stops its form. */
  interface Props extends FieldProps {
    value: number;
    min?: number;
    max?: number;
    integer?: boolean;
    disabled?: boolean;
    onchange?: (value: number) => void;
  }

  let { value = $bindable(), min, max, integer, disabled, onchange, error, ...field }: Props = $props();
  let input = $state<HTMLInputElement>();
  let fault = $state('');

  function faultOf(typed: number): string {
    if (!Number.isFinite(typed)) return 'Enter a number.';
    if (integer && !Number.isInteger(typed)) return 'Enter a whole number.';
    if (min !== undefined && typed < min) return `The least is ${min}.`;
    return max !== undefined && typed > max ? `The most is ${max}.` : '';
  }

  function take(typed: number): void {
    fault = faultOf(typed);
    if (fault) return;
    value = typed;
    onchange?.(typed);
  }

  $effect(() => {
    if (input && input.valueAsNumber !== value) input.value = String(value);
    fault = '';
  });
</script>

<Field {...field} error={fault || error}>
  {#snippet children(wiring)}
    <input
      {...wiring}
      bind:this={input}
      type="number"
      required
      step={integer ? 1 : 'any'}
      {min}
      {max}
      {disabled}
      oninput={(event) => take(event.currentTarget.valueAsNumber)}
    />
  {/snippet}
</Field>
