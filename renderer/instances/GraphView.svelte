<script lang="ts">
  import type { Inks, Picture } from './picture';

  /** The wheel or + and - zoom, dragging or the arrows move, and a double click or 0 fits it again. */
  const { picture, inks, onpoint }: { picture: Picture; inks: Inks; onpoint: (spin: number) => void } =
    $props();

  const FITTED = { zoom: 1, dx: 0, dy: 0 };
  let canvas: HTMLCanvasElement;
  let [width, height] = $state([1, 1]);
  let view = $state.raw(FITTED);

  const [across, down] = $derived(
    [picture.layout.x, picture.layout.y].map((values) => {
      const sorted = values.toSorted();
      const [least = 0, most = 0] = [sorted[0], sorted.at(-1)];
      return { middle: (least + most) / 2, length: most - least + 3 };
    }),
  );
  const scale = $derived(view.zoom * Math.min(40, width / across.length, height / down.length));
  const left = $derived(width / 2 + view.dx - scale * across.middle);
  const top = $derived(height / 2 + view.dy - scale * down.middle);

  $effect(() => {
    [canvas.width, canvas.height] = [width * devicePixelRatio, height * devicePixelRatio];
    const context = canvas.getContext('2d');
    if (!context) return;
    context.scale(devicePixelRatio, devicePixelRatio);
    context.transform(scale, 0, 0, scale, left, top);
    picture.paint(context, inks, 1 / scale);
  });

  function zoomBy(factor: number, x = 0, y = 0): void {
    const zoom = Math.min(60, Math.max(1, view.zoom * factor));
    const change = zoom / view.zoom;
    view = zoom === 1 ? FITTED : { zoom, dx: x + change * (view.dx - x), dy: y + change * (view.dy - y) };
  }

  function pan(dx: number, dy: number): void {
    view = { ...view, dx: view.dx + dx, dy: view.dy + dy };
  }

  function move({ buttons, movementX, movementY, offsetX, offsetY }: PointerEvent): void {
    if (buttons === 1) pan(movementX, movementY);
    else onpoint(picture.spinAt((offsetX - left) / scale, (offsetY - top) / scale));
  }

  function wheel(event: WheelEvent): void {
    event.preventDefault();
    zoomBy(Math.exp(-event.deltaY / 400), event.offsetX - width / 2, event.offsetY - height / 2);
  }

  const KEYS: Partial<Record<string, () => void>> = {
    '+': () => zoomBy(1.5),
    '-': () => zoomBy(1 / 1.5),
    0: () => zoomBy(0),
    ArrowLeft: () => pan(60, 0),
    ArrowRight: () => pan(-60, 0),
    ArrowUp: () => pan(0, 60),
    ArrowDown: () => pan(0, -60),
  };
</script>

<div bind:clientWidth={width} bind:clientHeight={height}>
  <canvas
    bind:this={canvas}
    tabindex="0"
    aria-label="The instance's graph. Plus and minus zoom, and the arrows move."
    onwheel={wheel}
    onpointermove={move}
    onpointerleave={() => onpoint(-1)}
    ondblclick={() => zoomBy(0)}
    onkeydown={({ key }) => KEYS[key]?.()}
  ></canvas>
</div>

<style>
  div {
    position: relative;
    flex: 1;
    overflow: hidden;
  }
  canvas {
    position: absolute;
    width: 100%;
    height: 100%;
    cursor: grab;
  }
</style>
