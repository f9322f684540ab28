<script lang="ts">
  import Field, { type FieldProps } from './Field.svelte';

  interface Props extends FieldProps {
    value: string;
    placeholder?: string;
    /** An error then stops the field's form. */
    strict?: boolean;
    disabled?: boolean;
    /** Called when the user has finished typing. */
    onchange?: (value: string) => void;
  }

  let { value = $bindable(), placeholder, strict, disabled, onchange, ...field }: Props = $props();
</script>

<Field {...field}>
  {#snippet children(wiring)}
    <input
      {...wiring}
      bind:value
      {@attach (input) => input.setCustomValidity((strict && field.error) || '')}
      {placeholder}
      {disabled}
      spellcheck="false"
      autocomplete="off"
      onchange={(event) => onchange?.(event.currentTarget.value)}
    />
  {/snippet}
</Field>
