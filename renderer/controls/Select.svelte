<script lang="ts" generics="Value">
  import Field, { type FieldProps } from './Field.svelte';

  interface Props extends FieldProps {
    value: Value;
    options: readonly { value: Value; label: string }[];
    disabled?: boolean;
    onchange?: (value: Value) => void;
  }

  let { value = $bindable(), options, disabled, onchange, ...field }: Props = $props();

  function choose(chosen: Value): void {
    value = chosen;
    onchange?.(chosen);
  }
</script>

<Field {...field}>
  {#snippet children(wiring)}
    <select {...wiring} {disabled} bind:value={() => value, choose}>
      {#each options as option (option.value)}<option value={option.value}>{option.label}</option>{/each}
    </select>
  {/snippet}
</Field>
