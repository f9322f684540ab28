<script lang="ts">
  import type { Look } from '../../core/charts/chart';
  import { colourOf, DASHES } from '../../core/charts/looks';
  import { screenTheme } from './theme';

  /** A series' marker as a chart draws it, or with `line` its line alone. */
  const { look, line = false }: { look: Look; line?: boolean } = $props();

  const SHAPES: Record<Look['marker'], string> = {
    circle: 'M-3.5 0a3.5 3.5 0 107 0 3.5 3.5 0 10-7 0',
    rect: 'M-3.2-3.2h6.4v6.4h-6.4z',
    triangle: 'M0-3.8L4 3.2h-8z',
    rectRot: 'M0-4.4L4.4 0 0 4.4-4.4 0z',
    crossRot: 'M-3.3-3.3l6.6 6.6M-3.3 3.3l6.6-6.6',
    cross: 'M0-4.4v8.8M-4.4 0h8.8',
    star: 'M-3.3-3.3l6.6 6.6M-3.3 3.3l6.6-6.6M0-4.6v9.2M-4.6 0h9.2',
  };
  const colour = $derived(colourOf(look, screenTheme()));
</script>

<svg viewBox="-8 -6 16 12" width="16" height="12" stroke={colour} stroke-width="1.3" aria-hidden="true">
  {#if line}
    <path d="M-8 0h16" stroke-dasharray={DASHES[(look.dash ?? 0) % DASHES.length].join(' ')} />
  {:else}
    <path d={SHAPES[look.marker]} fill={look.dash ? 'none' : colour} />
  {/if}
</svg>

<style>
  svg {
    flex: none;
  }
</style>
