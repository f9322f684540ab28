<script lang="ts">
  import { traitsOf, type BoardKind } from '../../../core/collections/board';
  import type { Width } from '../../../core/collections/inspect';

  /** The two figures by which a subgraph is judged. */
  interface Props {
    size: number;
    total: number;
    width: Width;
    kind: BoardKind;
    tooWide?: boolean;
  }

  const { size, total, width, kind, tooWide }: Props = $props();
</script>

<div class="readout">
  <div role="group" aria-label="Size">
    <div class="figure">{size}<span class="muted">/{total}</span></div>
    <div class="small muted">{((100 * size) / total).toFixed(1)}% of {traitsOf(kind).unit}</div>
  </div>
  <div role="group" aria-label="Treewidth">
    <div class="figure" class:tooWide>{width.exact ? '' : '≤ '}{width.width}</div>
    <div class="small muted">{width.exact ? 'treewidth' : 'treewidth bound'}</div>
  </div>
</div>

<style>
  .readout {
    display: grid;
    grid-template-columns: 1fr auto;
    white-space: nowrap;
  }
  .readout > :last-child {
    text-align: right;
  }
  .figure {
    font-size: var(--text-huge);
    font-weight: 600;
    line-height: 1.2;
  }
  .figure span {
    font-size: var(--text-large);
    font-weight: 400;
  }
  .tooWide {
    color: var(--danger);
  }
</style>
