<script lang="ts">
  import type { Board } from '../../../core/collections/board';
  import type { Design } from '../../../core/collections/collection';
  import { misfit } from '../../../core/collections/expand';
  import { sketchOf } from '../../../core/collections/sketch';
  import { membersOf } from '../../../core/graph/vertex-set';
  import { boardLayout } from '../picture/layout';
  import Thumbnail from './Thumbnail.svelte';

  /** A drawing, or the first placement of a pattern. */
  const { design, board, width }: { design: Design; board: Board; width?: number } = $props();
</script>

<Thumbnail
  layout={boardLayout(board)}
  vertices={() => (misfit(design, board) ? [] : membersOf(sketchOf(design, board).inside))}
  {width}
/>
