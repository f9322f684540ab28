<script lang="ts">
  import { Chart } from 'chart.js';
  import { onDestroy } from 'svelte';
  import { devicePixelRatio } from 'svelte/reactivity/window';
  import { roundedRange, type Range } from '../../core/charts/axes';
  import type { ChartSpec, Point } from '../../core/charts/chart';
  import { chartConfig, journalStyle, type FigureScene } from '../../core/figures/config';
  import type { FigureEdits } from '../../core/figures/edits';
  import { figureOf } from '../../core/figures/figure';
  import { layOut } from '../../core/figures/layout';
  import { measurer } from '../../core/figures/paint';
  import { screenTheme } from './theme';
  import { tooltipFor } from './tooltip';

  interface Props {
    spec: ChartSpec;
    edits?: FigureEdits;
    /** Dragging a box zooms to it, and a double click zooms out. */
    onzoom?: (to?: { x: Range; y: Range }) => void;
  }

  const { spec, edits, onzoom }: Props = $props();

  const LEAST_DRAG = 8;
  const TYPE_SIZES = { large: 14, small: 13 };
  let canvas: HTMLCanvasElement;
  let chart: Chart<'scatter', Point[]> | undefined;
  let scene: FigureScene;
  let width = $state(0);
  let height = $state(0);
  let drag = $state<{ x: [number, number]; y: [number, number] }>();

  const theme = $derived(screenTheme());
  const ruler = document.createElement('canvas').getContext('2d') as CanvasRenderingContext2D;

  $effect(() => {
    if (width === 0 || height === 0) return;
    const figure = figureOf(spec, { legend: 'none', grid: true, ...edits }, theme);
    const lettering = { ...TYPE_SIZES, measure: measurer(ruler, theme, TYPE_SIZES.small) };
    scene = { theme, layout: layOut(figure, { width, height }, lettering, theme.markerRadius) };
    const config = chartConfig(scene);
    const options = {
      ...config.options,
      devicePixelRatio: devicePixelRatio.current,
      interaction: { mode: 'nearest', intersect: false } as const,
      plugins: { tooltip: tooltipFor(spec, figure.curves) },
    };
    chart ??= new Chart(canvas, { ...config, options, plugins: [journalStyle(() => scene)] });
    Object.assign(chart, { data: config.data, options });
    chart.resize(width, height);
    chart.update('none');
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
      return roundedRange({ min: Math.min(...ends), max: Math.max(...ends) });
    });
    onzoom?.({ x, y });
  }
</script>

<div
  class="plot"
  bind:clientWidth={width}
  bind:clientHeight={height}
  role="img"
  aria-label="{spec.y.label} against {spec.x.label}"
>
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
    width: 100%;
    height: 100%;
    cursor: crosshair;
  }
  .box {
    position: absolute;
    border: 1px solid var(--accent);
    background: color-mix(in srgb, var(--accent) 10%, transparent);
    pointer-events: none;
  }
</style>
