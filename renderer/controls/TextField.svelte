<script lang="ts">
  import Field, { type FieldProps } from './Field.svelte';

  interface Props extends FieldProps {
    value: string;
    placeholder?: string;
    disabled?: boolean;
    /** Called when the user has finished typing. */
    onchange?: (value: string) => void;
  }

  let { value = $bindable(), placeholder, disabled, onchange, ...field }: Props = $props();
</script>

<Field {...field}>
  {#snippet children(wiring)}
    <input
      {...wiring}
      bind:value
      {placeholder}
      {disabled}
      spellcheck="false"
      autocomplete="off"
      onchange={(event) => onchange?.(event.currentTarget.value)}
    />
  {/snippet}
</Field>
