<script lang="ts">
  import { untrack } from 'svelte';
  import { messageOf } from '../../core/errors';
  import { parseNumberList } from '../../core/text/numbers';
  import TextField from '../controls/TextField.svelte';

  /** An empty field is no ladder. A faulty one changes nothing, and stops the form. */
  interface Props {
    label: string;
    betas?: readonly number[];
    onchange: (betas?: number[]) => void;
  }

  const { label, betas, onchange }: Props = $props();
  let text = $state('');
  let error = $state('');

  function read(typed: string): number[] | undefined {
    if (!typed.trim()) return undefined;
    const list = parseNumberList(typed, 'The ladder').sort((a, b) => a - b);
    if (list[0] < 0) throw new Error('A beta cannot be negative.');
    if (list.some((beta, i) => beta === list[i - 1])) throw new Error('A beta is listed twice.');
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

  const given = $derived(betas?.join(' ') ?? '');
  $effect(() => {
    if (untrack(() => error || (read(text)?.join(' ') ?? '')) !== given) [text, error] = [given, ''];
  });
</script>

<TextField
  {label}
  unit={betas && `${betas.length} temperatures`}
  placeholder="Paste or type betas; empty is the default"
  strict
  {error}
  bind:value={() => text, type}
/>
