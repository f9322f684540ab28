<script lang="ts">
  import { Chart } from 'chart.js';
  import { onDestroy } from 'svelte';
  import type { Range } from '../../core/charts/axes';
  import type { ChartSpec, Point } from '../../core/charts/chart';
  import { chartConfig } from '../../core/charts/config';
  import { screenTheme } from './theme';
  import { tooltipFor } from './tooltip';

  /** Dragging a box zooms to it, and a double click zooms out. */
  const { spec, onzoom }: { spec: ChartSpec; onzoom?: (to?: { x: Range; y: Range }) => void } = $props();

  const LEAST_DRAG = 8;
  let canvas: HTMLCanvasElement;
  let chart: Chart<'scatter', Point[]> | undefined;
  let drag = $state<{ x: [number, number]; y: [number, number] }>();

  $effect(() => {
    const config = chartConfig(spec, screenTheme());
    const options = {
      ...config.options,
      interaction: { mode: 'nearest', intersect: false } as const,
      plugins: { legend: { display: false }, tooltip: tooltipFor(spec) },
    };
    if (!chart) chart = new Chart(canvas, { ...config, options });
    else Object.assign(chart, { data: config.data, options }).update('none');
  });
  onDestroy(() => chart?.destroy());

  function start(event: PointerEvent): void {
    if (!onzoom || event.button !== 0) return;
    canvas.setPointerCapture(event.pointerId);
    drag = { x: [event.offsetX, event.offsetX], y: [event.offsetY, event.offsetY] };
  }

  function move({ offsetX, offsetY }: PointerEvent): void {
    if (drag) [drag.x[1], drag.y[1]] = [offsetX, offsetY];
  }

  function finish(): void {
    const box = drag;
    drag = undefined;
    if (!box || [box.x, box.y].some(([a, b]) => Math.abs(a - b) < LEAST_DRAG)) return;
    const [x, y] = (['x', 'y'] as const).map((axis) => {
      const ends = box[axis].map((pixel) => chart?.scales[axis].getValueForPixel(pixel) ?? 0);
      return { min: Math.min(...ends), max: Math.max(...ends) };
    });
    onzoom?.({ x, y });
  }
</script>

<div class="plot" role="img" aria-label="{spec.y.label} against {spec.x.label}">
  <canvas
    bind:this={canvas}
    onpointerdown={start}
    onpointermove={move}
    onpointerup={finish}
    onpointercancel={() => (drag = undefined)}
    ondblclick={() => onzoom?.()}
  ></canvas>
  {#if drag}
    <div
      class="box"
      style:left="{Math.min(...drag.x)}px"
      style:top="{Math.min(...drag.y)}px"
      style:width="{Math.abs(drag.x[1] - drag.x[0])}px"
      style:height="{Math.abs(drag.y[1] - drag.y[0])}px"
    ></div>
  {/if}
</div>

<style>
  .plot {
    position: relative;
    flex: 1;
    min-height: 170px;
    overflow: hidden;
  }
  canvas {
    position: absolute;
    cursor: crosshair;
  }
  .box {
    position: absolute;
    border: 1px solid var(--accent);
    background: color-mix(in srgb, var(--accent) 10%, transparent);
    pointer-events: none;
  }
</style>
