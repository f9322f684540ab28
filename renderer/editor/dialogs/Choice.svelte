<script lang="ts">
  import type { Board } from '../../../core/collections/board';
  import type { Design } from '../../../core/collections/collection';
  import DesignThumbnail from '../panels/DesignThumbnail.svelte';

  /** A collection to pick, shown by one of its designs. */
  interface Props {
    title: string;
    text: string;
    design: Design;
    board: Board;
    onclick: () => void;
  }

  const { title, text, design, board, onclick }: Props = $props();
</script>

<button type="button" class="row grow" {onclick}>
  <DesignThumbnail {design} {board} />
  <span class="grow">
    <b class="truncate">{title}</b>
    <span class="small muted">{text}</span>
  </span>
</button>

<style>
  button {
    gap: var(--space-3);
    padding: var(--space-2);
    border: none;
    border-radius: var(--radius);
    background: none;
    text-align: left;
  }
  button:hover {
    background: var(--surface-sunken);
  }
  span > * {
    display: block;
  }
  b {
    font-weight: 600;
  }
</style>
