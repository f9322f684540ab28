<script lang="ts">
  import type { Snippet } from 'svelte';

  /** The children are its buttons. */
  const { title, text, children }: { title: string; text: string; children: Snippet } = $props();
</script>

<article aria-label={title}>
  <h3>{title}</h3>
  <p class="grow muted">{text}</p>
  <div class="row">{@render children()}</div>
</article>

<style>
  article {
    display: flex;
    flex-direction: column;
    gap: var(--space-1);
    padding: var(--space-3) var(--space-4);
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: var(--surface-panel);
  }
  .row {
    margin-top: var(--space-2);
  }
</style>
