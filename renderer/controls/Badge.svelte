<script lang="ts">
  import type { Snippet } from 'svelte';
  import { toneColours, type Tone } from './tone';

  const { tone = 'neutral', children }: { tone?: Tone; children: Snippet } = $props();
  const colours = $derived(toneColours(tone));
</script>

<span style:color={colours.text} style:background={colours.background}>{@render children()}</span>

<style>
  span {
    flex: none;
    padding: 1px 7px;
    border-radius: 9px;
    font-size: var(--text-small);
    font-weight: 500;
    white-space: nowrap;
  }
</style>
