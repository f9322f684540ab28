<script lang="ts">
  import type { HTMLAttributes } from 'svelte/elements';
  import type { Camera } from './camera.svelte';
  import { paint } from './canvas';
  import type { BoardPoint } from './layout';
  import type { Scene } from './scene';
  import { toPoint, type Pixel, type Viewport } from './view';

  /** Shows a picture that can be panned and zoomed, and reports the pointer in the picture's own units. */
  interface Props extends HTMLAttributes<HTMLDivElement> {
    camera: Camera;
    /** Back to front. Each has a canvas of its own, which is painted only when that layer changes. */
    layers: readonly Scene[];
    /** Whether the main button pans, as the middle one always does. */
    panning: boolean;
    onpress?: (point: BoardPoint, event: PointerEvent) => void;
    onpoint?: (point: BoardPoint | undefined) => void;
    onrelease?: () => void;
  }

  const { camera, layers, panning, onpress, onpoint, onrelease, ...rest }: Props = $props();
  let stage: HTMLDivElement;
  let grabbed = $state.raw<Pixel>();

  /** However often a layer changes within a frame, it is painted once. */
  function paintSoon(canvas: HTMLCanvasElement, scene: Scene, viewport: Viewport): () => void {
    const request = requestAnimationFrame(() => paint(canvas, scene, viewport));
    return () => cancelAnimationFrame(request);
  }

  function pixelOf({ clientX, clientY }: MouseEvent): Pixel {
    const { left, top } = stage.getBoundingClientRect();
    return { left: clientX - left, top: clientY - top };
  }

  function press(event: PointerEvent): void {
    stage.setPointerCapture(event.pointerId);
    if (panning || event.button === 1) grabbed = pixelOf(event);
    else onpress?.(toPoint(camera.viewport, pixelOf(event)), event);
  }

  function move(event: PointerEvent): void {
    const pixel = pixelOf(event);
    if (!grabbed) return onpoint?.(toPoint(camera.viewport, pixel));
    camera.panBy(pixel.left - grabbed.left, pixel.top - grabbed.top);
    grabbed = pixel;
  }

  function release(): void {
    grabbed = undefined;
    onrelease?.();
  }

  /** A pinch on a touchpad comes as small turns of the wheel with Control held. */
  function turn(event: WheelEvent): void {
    event.preventDefault();
    const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : 40 * event.deltaY;
    const step = Math.max(-0.3, Math.min(0.3, pixels / (event.ctrlKey ? 100 : 400)));
    camera.zoomBy(Math.exp(-step), pixelOf(event));
  }
</script>

<div
  class={['stage', grabbed ? 'grabbing' : panning && 'grab']}
  bind:this={stage}
  bind:clientWidth={null, (width) => (camera.width = width || 1)}
  bind:clientHeight={null, (height) => (camera.height = height || 1)}
  onpointerdown={press}
  onpointermove={move}
  onpointerleave={() => onpoint?.(undefined)}
  onlostpointercapture={release}
  onwheel={turn}
  oncontextmenu={(event) => event.preventDefault()}
  {...rest}
>
  {#each layers as scene, depth (depth)}
    <canvas {@attach (canvas) => paintSoon(canvas, scene, camera.viewport)}></canvas>
  {/each}
</div>

<style>
  .stage {
    position: relative;
    flex: 1;
    min-height: 0;
    overflow: hidden;
    margin: var(--space-1) var(--space-2) 0;
    border-radius: var(--radius);
    cursor: crosshair;
    touch-action: none;
  }
  .stage:focus-visible {
    outline: 1px solid var(--border-strong);
  }
  .grab {
    cursor: grab;
  }
  .grabbing {
    cursor: grabbing;
  }
  canvas {
    position: absolute;
    width: 100%;
    height: 100%;
  }
</style>
