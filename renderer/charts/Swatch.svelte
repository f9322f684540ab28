<script lang="ts">
  import { MARKER_SHAPES } from '../../core/charts/markers';
  import { hasMarkers, type Curve } from '../../core/figures/figure';

  /** A curve's marker and line, as a chart draws them. */
  const { curve }: { curve: Pick<Curve, 'colour' | 'marker' | 'dash' | 'draw'> } = $props();
  const RADIUS = 4;
  const width = $derived(curve.draw === 'points' ? 14 : 26);
  const corners = $derived(MARKER_SHAPES[curve.marker].outline.flat().map((each) => RADIUS * each));
</script>

<svg viewBox="{-width / 2} -6 {width} 12" {width} height="12" aria-hidden="true">
  {#if curve.draw !== 'points'}
    <path
      d="M{-width / 2} 0h{width}"
      stroke={curve.colour}
      stroke-width="1.4"
      stroke-dasharray={curve.dash.join(' ')}
    />
  {/if}
  {#if hasMarkers(curve)}<polygon points={corners.join(' ')} fill={curve.colour} />{/if}
</svg>

<style>
  svg {
    flex: none;
  }
</style>
