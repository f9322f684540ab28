<script lang="ts">
  import { onDestroy } from 'svelte';
  import type { ChartSpec } from '../../core/charts/chart';
  import { messageOf } from '../../core/errors';
  import { DEFAULT_FIGURE, FIGURE_LIMITS, type FigureEdits } from '../../core/figures/edits';
  import Notice from '../controls/Notice.svelte';
  import { figures } from './draft.svelte';

  /** The figure as the host draws it, which is how it will be saved. */
  const { chart, edits }: { chart: ChartSpec; edits: FigureEdits } = $props();

  /** Along the figure's longer side. */
  const PIXELS = 1300;
  let url = $state('');
  let flaws = $state.raw<readonly string[]>([]);
  let error = $state('');
  let wanted: FigureEdits;
  let isDrawing = false;

  /** One at a time, so that fast typing queues no stale drawings. */
  async function draw(): Promise<void> {
    const drawn = wanted;
    const { width, height } = { ...DEFAULT_FIGURE, ...drawn };
    const dpi = Math.max(FIGURE_LIMITS.dpi.min, (25.4 * PIXELS) / Math.max(width, height));
    isDrawing = true;
    try {
      const figure = await figures.preview({ chart, options: { ...drawn, format: 'png', dpi } });
      URL.revokeObjectURL(url);
      url = URL.createObjectURL(new Blob([figure.bytes as BlobPart], { type: 'image/png' }));
      [flaws, error] = [figure.flaws, ''];
    } catch (fault) {
      [flaws, error] = [[], messageOf(fault)];
    }
    isDrawing = false;
    if (wanted !== drawn) await draw();
  }

  $effect(() => {
    wanted = edits;
    if (!isDrawing) void draw();
  });
  onDestroy(() => URL.revokeObjectURL(url));
</script>

<div class="paper">
  {#if url && !error}<img src={url} alt="The figure as it will be saved" />{/if}
</div>
{#if error}<Notice tone="danger">{error}</Notice>{/if}
{#if flaws.length > 0}<Notice tone="warning">{flaws.join(' ')}</Notice>{/if}

<style>
  .paper {
    position: relative;
    flex: 1;
    border-radius: var(--radius);
    background: var(--surface-sunken);
  }
  img {
    position: absolute;
    inset: 0;
    max-width: calc(100% - 4 * var(--space-3));
    max-height: calc(100% - 4 * var(--space-3));
    margin: auto;
    outline: var(--space-3) solid white;
  }
</style>
