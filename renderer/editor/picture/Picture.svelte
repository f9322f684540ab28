<script lang="ts">
  import { paint } from './canvas';
  import type { BoardBox } from './layout';
  import type { Scene } from './scene';
  import { viewportOn } from './view';

  /** A small still picture. Its scene is asked for only while it is in sight, so a list may hold hundreds. */
  interface Props {
    scene: () => Scene;
    bounds: BoardBox;
    width: number;
    height?: number;
  }

  const { scene, bounds, width, height = width }: Props = $props();
  let inSight = $state(false);

  function watch(canvas: HTMLCanvasElement): () => void {
    const observer = new IntersectionObserver((entries) => (inSight = entries.some((e) => e.isIntersecting)));
    observer.observe(canvas);
    return () => observer.disconnect();
  }

  function draw(canvas: HTMLCanvasElement): void {
    if (inSight) paint(canvas, scene(), viewportOn(bounds, { width, height }), Math.max(2, devicePixelRatio));
  }
</script>

<canvas {@attach watch} {@attach draw} style:width="{width}px" style:height="{height}px"></canvas>

<style>
  canvas {
    flex: none;
  }
</style>
