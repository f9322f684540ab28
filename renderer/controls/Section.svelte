<script lang="ts">
  import type { Snippet } from 'svelte';

  /** One titled part of a side panel. `tools` stand at the right of the title. */
  const { title, tools, children }: { title: string; tools?: Snippet; children: Snippet } = $props();
</script>

<section class="stack" aria-label={title}>
  <div class="row title">
    <h2 class="grow">{title}</h2>
    {@render tools?.()}
  </div>
  {@render children()}
</section>

<style>
  section {
    gap: 10px;
    padding: var(--space-3) var(--space-4) var(--space-4);
    border-bottom: 1px solid var(--border);
  }
  section:last-child {
    border-bottom: none;
  }
  .title {
    height: 20px;
    gap: var(--space-1);
  }
</style>
