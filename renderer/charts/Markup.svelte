<script lang="ts">
  import { parseMarkup, type Atom } from '../../core/charts/markup';

  /** A figure's markup, as text of the page. */
  const { text }: { text: string } = $props();
</script>

{#snippet spelt(atoms: readonly Atom[])}
  {#each atoms as atom, i (i)}
    {#if atom.kind === 'text'}
      {#if atom.italic}<i>{atom.text}</i>{:else}{atom.text}{/if}
    {:else if atom.kind === 'scripts'}
      <sub>{@render spelt(atom.sub)}</sub><sup>{@render spelt(atom.sup)}</sup>
    {:else}
      {atom.kind === 'root' ? '√' : ''}<span class="barred">{@render spelt(atom.body)}</span>
    {/if}
  {/each}
{/snippet}

<span>{@render spelt(parseMarkup(text).words.flat())}</span>

<style>
  sub,
  sup {
    line-height: 0;
  }
  .barred {
    text-decoration: overline;
  }
</style>
