<script lang="ts">
  import Field, { type FieldProps } from '../controls/Field.svelte';

  /** Reports each keystroke, so that a shortcut pressed in the box acts on the name that is seen. */
  interface Props extends FieldProps {
    value: string;
    /** With one, the name may be empty. */
    placeholder?: string;
    oninput: (name: string) => void;
  }

  const { value, placeholder, oninput, ...field }: Props = $props();
  let input = $state<HTMLInputElement>();

  export function select(): void {
    input?.select();
    input?.focus();
  }

  function show(): void {
    if (input && input.value.trim() !== value) input.value = value;
  }

  function take(name: string): void {
    if (name || placeholder) oninput(name);
  }

  $effect(show);
</script>

<Field {...field}>
  {#snippet children(wiring)}
    <input
      {...wiring}
      bind:this={input}
      {placeholder}
      maxlength="80"
      spellcheck="false"
      autocomplete="off"
      oninput={(event) => take(event.currentTarget.value.trim())}
      onkeydown={(event) => event.key === 'Enter' && event.currentTarget.blur()}
      onblur={show}
    />
  {/snippet}
</Field>
