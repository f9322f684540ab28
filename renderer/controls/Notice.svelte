<script lang="ts">
  import type { Snippet } from 'svelte';
  import { toneColours, type Tone } from './tone';

  const { tone = 'neutral', children }: { tone?: Tone; children: Snippet } = $props();
  const colours = $derived(toneColours(tone));
</script>

<div
  role={tone === 'danger' ? 'alert' : 'status'}
  style:border-color={colours.text}
  style:background={colours.background}
>
  {@render children()}
</div>

<style>
  div {
    padding: 6px 10px;
    border-left: 3px solid;
    border-radius: 3px;
    overflow-wrap: anywhere;
  }
</style>
