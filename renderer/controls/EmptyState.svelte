<script lang="ts">
  import type { Snippet } from 'svelte';

  /** The children are the buttons that offer the next step. */
  const { title, text, children }: { title: string; text: string; children?: Snippet } = $props();
</script>

<div class="empty">
  <h2>{title}</h2>
  <p class="muted">{text}</p>
  <div class="row">{@render children?.()}</div>
</div>

<style>
  .empty {
    display: grid;
    justify-items: center;
    gap: var(--space-2);
    max-width: 460px;
    margin: auto;
    padding: var(--space-5);
    text-align: center;
  }
  h2 {
    font-size: var(--text-large);
  }
  .row {
    margin-top: var(--space-2);
  }
</style>
