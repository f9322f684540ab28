<script lang="ts">
  import type { Snippet } from 'svelte';

  /** A screen's frame: a bar with the title and `tools`, the picture, and a panel on either side. */
  interface Props {
    title: string;
    /** For panels that hold little more than lists. */
    narrow?: boolean;
    tools?: Snippet;
    left?: Snippet;
    right?: Snippet;
    children: Snippet;
  }

  const { title, narrow, tools, left, right, children }: Props = $props();
</script>

<header class="row">
  <h1>{title}</h1>
  {@render tools?.()}
</header>
<div class="body" class:narrow>
  {#if left}<div class="panel left">{@render left()}</div>{/if}
  <div class="centre">{@render children()}</div>
  {#if right}<div class="panel right">{@render right()}</div>{/if}
</div>

<style>
  header {
    flex: none;
    height: 46px;
    padding: 0 var(--space-4);
    border-bottom: 1px solid var(--border);
  }
  h1 {
    flex: none;
    margin-right: var(--space-2);
    font-size: var(--text-large);
  }
  .body {
    display: flex;
    flex: 1;
    min-height: 0;
  }
  .narrow {
    --panel-width: 220px;
  }
  .centre,
  .panel {
    position: relative;
    display: flex;
    flex-direction: column;
    overflow: auto;
  }
  .centre {
    flex: 1;
    min-width: 0;
  }
  .panel {
    flex: none;
    width: var(--panel-width);
    background: var(--surface-panel);
  }
  .left {
    border-right: 1px solid var(--border);
  }
  .right {
    border-left: 1px solid var(--border);
  }
</style>
