<script lang="ts">
  import type { BoardLayout } from '../picture/layout';
  import Picture from '../picture/Picture.svelte';
  import { subgraphScene } from '../picture/scenes';
  import { palette } from '../picture/theme.svelte';

  const {
    layout,
    vertices,
    width = 42,
  }: { layout: BoardLayout; vertices: () => Iterable<number>; width?: number } = $props();
</script>

<span>
  <Picture
    bounds={layout.bounds}
    {width}
    scene={() => subgraphScene(layout, vertices(), palette().held, 3.2)}
  />
</span>

<style>
  span {
    display: flex;
    border: 1px solid var(--border);
    border-radius: 4px;
    background: var(--surface);
  }
</style>
