<script lang="ts">
  import { vertexName } from '../../core/collections/board';
  import { partsOf } from '../../core/collections/pattern';
  import { groupsToAdd } from '../../core/collections/sketch';
  import Button from '../controls/Button.svelte';
  import Progress from '../controls/Progress.svelte';
  import Select from '../controls/Select.svelte';
  import { cursorAfter } from './model/cursor';
  import { editor } from './model/editor.svelte';
  import type { Feedback } from './model/feedback.svelte';
  import { shapeBetween } from './model/stroke';
  import { Camera } from './picture/camera.svelte';
  import Footer from './picture/Footer.svelte';
  import { nearestVertex, verticesAlong, type BoardPoint } from './picture/layout';
  import * as scenes from './picture/scenes';
  import Stage from './picture/Stage.svelte';
  import { palette } from './picture/theme.svelte';

  interface Props {
    feedback: Feedback;
    /** Shown in place of the subgraph. */
    heat?: scenes.Heat;
    /** For each spin of the board, whether the chosen instance has it. */
    alive?: Uint8Array;
  }

  const { feedback, heat, alive }: Props = $props();

  /** In cells: a press further than this from every vertex is a press on nothing. */
  const REACH = 0.72;
  /** Pixels a cell from which single spins are drawn. */
  const SPINS_FROM = 110;

  const camera = new Camera(() => editor.layout.bounds);
  const layout = $derived(editor.layout);
  let pointing = $state(false);
  let lastPoint: BoardPoint | undefined;
  /** A press beside the board, which becomes a stroke if it is dragged onto it. */
  let pending: { nearest: number; erasing: boolean } | undefined;

  const pattern = $derived(heat ? undefined : editor.design.pattern);
  const backdrop = $derived.by(() => {
    const placement = pattern && editor.sketch?.placement;
    const { board } = editor;
    return [
      ...scenes.platesScene(layout, palette()),
      ...(placement ? scenes.patternScene(board, partsOf(pattern, board.kind), placement, palette()) : []),
      ...scenes.labelsScene(layout, palette()),
      ...(heat?.edges ? [] : scenes.graphScene(layout, palette())),
    ];
  });

  const closeUp = $derived(camera.viewport.scale >= SPINS_FROM);
  const damaged = $derived(
    [...editor.graph.keys()].filter((v) => alive?.subarray(4 * v, 4 * v + 4).includes(0)),
  );
  const content = $derived.by(() => {
    if (heat) return scenes.heatScene(layout, heat, palette());
    const drawing = scenes.drawingScene(layout, editor.vertices, feedback.obstruction, palette());
    if (editor.traits.unit === 'spins')
      return [...drawing, ...(alive ? scenes.deadScene(layout, alive, palette()) : [])];
    return [
      ...drawing,
      ...scenes.spinsScene(
        layout,
        closeUp ? editor.graph.keys() : damaged,
        editor.shown?.inside,
        alive,
        palette(),
      ),
    ];
  });

  const marks = $derived(heat ? [] : scenes.crossesScene(layout, feedback.blocked, palette().warning));

  const pointer = $derived.by(() => {
    if (!pointing) return [];
    const { sketch, pen, pointed } = editor;
    const idle = !heat && !editor.preview && pen.tool !== 'pan';
    const everywhere = sketch && { ...sketch, inside: new Uint8Array(sketch.inside.length) };
    const reach =
      idle && everywhere ? groupsToAdd(everywhere, shapeBetween(layout.places, pen, pointed, pointed)) : [];
    return scenes.pointerScene(layout, pointed, reach.flat(), palette());
  });

  const status = $derived.by(() => {
    const { pointed, shown, board, limit } = editor;
    if (!pointing) return heat || editor.vertices.length > 0 ? '' : 'Click or drag to draw.';
    const isDead = editor.traits.unit === 'spins' && alive?.[pointed] === 0;
    const name = `${isDead ? 'The dead ' : ''}${vertexName(board, pointed)}`.replace(/^./, (first) =>
      first.toUpperCase(),
    );
    if (heat) return `${name}: ${heat.format(heat.vertices[pointed])}`;
    if (feedback.blocked.includes(pointed)) return `${name} would break the limit of ${limit}`;
    return `${name} is ${shown?.inside[pointed] ? 'in' : 'not in'} the subgraph`;
  });

  function pointAt(point: BoardPoint | undefined): void {
    const nearest = point && nearestVertex(layout, point);
    if (point && nearest) beginIfOnBoard(point, nearest);
    pointing = nearest !== undefined && (nearest.distance < REACH || editor.isStroking);
    if (nearest && pointing) editor.pointed = nearest.vertex;
    if (point && lastPoint) editor.continueStroke(verticesAlong(layout, lastPoint, point), editor.pointed);
    lastPoint = lastPoint && (point ?? lastPoint);
  }

  /** A heat map hides the subgraph, so the first press only brings it back. */
  function begin(erasing: boolean): void {
    if (heat) editor.view = 'subgraph';
    else editor.beginStroke(editor.pointed, erasing);
  }

  function press(point: BoardPoint, event: PointerEvent): void {
    pointAt(point);
    const erasing = event.button === 2 || event.altKey;
    if (pointing) begin(erasing);
    else pending = { nearest: nearestVertex(layout, point).vertex, erasing };
    lastPoint = point;
  }

  /** A brush starts at the first vertex that it touches, and a shape at the one nearest to the press. */
  function beginIfOnBoard(point: BoardPoint, nearest: ReturnType<typeof nearestVertex>): void {
    if (!pending || !lastPoint) return;
    const touched = verticesAlong(layout, lastPoint, point).at(0);
    const isBrush = editor.tool === 'brush';
    if (touched === undefined && (isBrush || nearest.distance >= REACH)) return;
    editor.pointed = isBrush ? (touched ?? nearest.vertex) : pending.nearest;
    begin(pending.erasing);
    pending = undefined;
  }

  function release(): void {
    lastPoint = pending = undefined;
    editor.endStroke();
  }

  function moveCursor(to: number, dragging: boolean): void {
    const from = layout.centres[editor.pointed];
    if (dragging && !editor.isStroking) begin(false);
    const sameLayer = layout.places[to].cell[2] === layout.places[editor.pointed].cell[2];
    editor.pointed = to;
    editor.continueStroke(sameLayer ? verticesAlong(layout, from, layout.centres[to]) : [to], to);
    camera.reveal(layout.centres[to]);
  }

  function pressKey(event: KeyboardEvent): void {
    const { key } = event;
    const to = cursorAfter(editor.board.kind, layout.places, editor.pointed, key);
    if (event.altKey) return;
    if (event.ctrlKey || event.metaKey) {
      if (!camera.panByKey(key)) return;
    } else if (to !== undefined) moveCursor(to, event.shiftKey && key.length > 1);
    else if (key === 'Escape') editor.interrupt();
    else if (key === ' ' || key === 'Enter') {
      if (!editor.isStroking) begin(false);
      editor.endStroke();
    } else return;
    pointing = true;
    event.preventDefault();
  }

  const layers = $derived([
    { value: -1, label: 'All layers' },
    ...Array.from({ length: editor.board.layers }, (_, z) => ({ value: z, label: `Layer ${z}` })),
  ]);
  const layerInView = $derived(
    camera.zoom === 1 ? -1 : layout.places[nearestVertex(layout, camera.centre).vertex].cell[2],
  );

  function showLayer(z: number): void {
    if (z < 0) return camera.fit();
    const [{ x, y, width, height }, margin] = [layout.plates[z], 1.6 * layout.labelSize];
    camera.frame({ x: x - margin, y: y - margin, width: width + 2 * margin, height: height + 2 * margin });
  }
</script>

<Stage
  {camera}
  layers={[backdrop, content, [...marks, ...pointer]]}
  panning={editor.tool === 'pan'}
  role="application"
  tabindex={0}
  aria-label="Drawing board. Arrows move, H and V pick a vertex of the cell, Space draws, and Shift with arrows drags."
  onpress={press}
  onpoint={pointAt}
  onrelease={release}
  onkeydown={pressKey}
  onkeyup={({ key }) => key === 'Shift' && !lastPoint && editor.endStroke()}
  onfocus={() => (pointing = true)}
  onblur={() => {
    pointing = false;
    release();
  }}
/>
<Footer {camera} {heat}>
  {#if editor.board.layers > 1}
    <Select label="Layer in view" hideLabel value={layerInView} options={layers} onchange={showLayer} />
  {/if}
  {#if editor.task}
    {editor.task.label}
    <div class="grow"><Progress {...editor.task} /></div>
    <Button variant="quiet" onclick={() => editor.interrupt()}>Stop</Button>
  {:else}
    <span class="muted truncate" role="status">{status}</span>
  {/if}
</Footer>
