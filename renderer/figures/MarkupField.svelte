<script lang="ts">
  import { MOST_MARKUP } from '../../core/figures/edits';
  import Field, { type FieldProps } from '../controls/Field.svelte';

  /** Text of a figure. Typing the chart's `own` text again is no edit. */
  interface Props extends FieldProps {
    own: string;
    edited: string | undefined;
    onedit: (text: string | undefined) => void;
  }

  const { own, edited, onedit, ...field }: Props = $props();
</script>

<Field {...field}>
  {#snippet children(wiring)}
    <input
      {...wiring}
      bind:value={() => edited ?? own, (text) => onedit(text === own ? undefined : text)}
      maxlength={MOST_MARKUP}
      spellcheck="false"
      autocomplete="off"
    />
  {/snippet}
</Field>
