<script lang="ts">
  import { untrack } from 'svelte';
  import TextField from '../controls/TextField.svelte';

  /** An empty field is fitted. A faulty one changes nothing. */
  interface Props {
    label: string;
    value?: number;
    allowsZero: boolean;
    onchange: (value?: number) => void;
  }

  const { label, value, allowsZero, onchange }: Props = $props();
  let text = $state(untrack(() => String(value ?? '')));
  let error = $state('');

  function type(typed: string): void {
    const number = typed.trim() ? Number(typed.replace(',', '.')) : undefined;
    const isValid = number === undefined || (number < Infinity && number >= (allowsZero ? 0 : 0.05));
    [text, error] = [typed, isValid ? '' : `Enter a number, ${allowsZero ? 0 : 0.05} or more.`];
    if (isValid) onchange(number);
  }
</script>

<TextField {label} placeholder="Fitted" {error} bind:value={() => text, type} />
