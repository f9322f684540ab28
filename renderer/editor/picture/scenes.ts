import {
  AXES,
  sizeOf,
  traitsOf,
  triple,
  wrap,
  type Board,
  type Triple,
} from '../../../core/collections/board';
import { thicknessOf, type PatternParts, type Placement } from '../../../core/collections/pattern';
import { cornerOf, type BoardBox, type BoardLayout, type Segments } from './layout';
import type { Palette } from './palette';
import { lines, type Scene } from './scene';

/* The layers of the picture. Widths are in the layout's own measures, so that every graph looks alike. */

function bodiesOf({ bodies }: BoardLayout, vertices: Iterable<number>): Segments[] {
  return Array.from(vertices, (vertex) => bodies[vertex]);
}

function inducedEdges({ edges, centres }: BoardLayout, vertices: Iterable<number>): Segments[] {
  const inside = new Uint8Array(centres.length);
  for (const vertex of vertices) inside[vertex] = 1;
  return edges.filter(({ head, tail }) => inside[head] && inside[tail]).map(({ segments }) => segments);
}

function hollow(
  layout: BoardLayout,
  bodies: readonly Segments[],
  colour: string,
  fill: string,
  rim = 0.28,
): Scene {
  return [
    lines(colour, 1.9 * layout.radius, bodies),
    { ...lines(fill, (1.9 - rim) * layout.radius, bodies), detail: 0.8 * rim * layout.radius },
  ];
}

export function platesScene(layout: BoardLayout, palette: Palette): Scene {
  return [{ kind: 'boxes', colour: palette.plate, rounding: layout.plateRounding, boxes: layout.plates }];
}

export function labelsScene({ labels, labelSize }: BoardLayout, palette: Palette): Scene {
  return [{ kind: 'texts', colour: palette.text, size: labelSize, labels }];
}

/** The whole graph, with nothing held. */
export function graphScene(layout: BoardLayout, palette: Palette): Scene {
  const edges = layout.edges.map(({ segments }) => segments);
  return [
    { ...lines(palette.faint, 0.44 * layout.edgeWidth, edges), detail: 0.44 * layout.edgeWidth },
    ...hollow(layout, layout.bodies, palette.outline, palette.paper),
  ];
}

export function subgraphScene(
  layout: BoardLayout,
  vertices: Iterable<number>,
  colour: string,
  emphasis = 1,
): Scene {
  return [
    lines(colour, emphasis * layout.edgeWidth, inducedEdges(layout, vertices)),
    lines(colour, 2 * layout.radius, bodiesOf(layout, vertices)),
  ];
}

export function crossesScene(
  { centres, radius }: BoardLayout,
  vertices: readonly number[],
  colour: string,
): Scene {
  const arm = 0.36 * radius;
  const segments = vertices.map((vertex) => {
    const { x, y } = centres[vertex];
    return [x - arm, y - arm, x + arm, y + arm, x - arm, y + arm, x + arm, y - arm];
  });
  return [{ ...lines(colour, 0.24 * radius, segments), detail: 0.24 * radius }];
}

/** The subgraph, and the part of it that breaks the width limit. */
export function drawingScene(
  layout: BoardLayout,
  vertices: Int32Array,
  obstruction: readonly number[],
  palette: Palette,
): Scene {
  const around = [...inducedEdges(layout, obstruction), ...bodiesOf(layout, obstruction)];
  return [
    lines(palette.halo, 3.4 * layout.radius, around),
    ...subgraphScene(layout, vertices, palette.held),
    ...subgraphScene(layout, obstruction, palette.danger, 1.7),
  ];
}

/** A number for each vertex, and perhaps each edge, to be shown as colour. */
export interface Heat {
  readonly title: string;
  readonly vertices: ArrayLike<number>;
  /** From each vertex to each of its neighbours. */
  readonly edges?: readonly ArrayLike<number>[];
  readonly least: number;
  readonly most: number;
  readonly format: (value: number) => string;
}

/** What has the value 0 is a fault, and stands out from the ramp by its shape as well as its colour. */
export function heatScene(layout: BoardLayout, heat: Heat, palette: Palette): Scene {
  const { ramp } = palette;
  const shadeOf = (value: number): number =>
    Math.round(((value - heat.least) / (heat.most - heat.least || 1)) * (ramp.length - 1));
  const [edges, bodies] = [0, 1].map(() => ramp.map((): Segments[] => []));
  const [bareEdges, bare]: [Segments[], number[]] = [[], []];
  for (const { head, index, segments } of heat.edges ? layout.edges : []) {
    const value = heat.edges?.[head][index] ?? 0;
    (value > 0 ? edges[shadeOf(value)] : bareEdges).push(segments);
  }
  layout.bodies.forEach((body, vertex) => {
    if (heat.vertices[vertex] > 0) bodies[shadeOf(heat.vertices[vertex])].push(body);
    else bare.push(vertex);
  });
  return [
    lines(palette.warning, 0.32 * layout.edgeWidth, bareEdges),
    ...ramp.map((colour, shade) => lines(colour, 1.2 * layout.edgeWidth, edges[shade])),
    ...ramp.map((colour, shade) => lines(colour, 2.2 * layout.radius, bodies[shade])),
    ...hollow(layout, bodiesOf(layout, bare), palette.danger, palette.halo),
    ...crossesScene(layout, bare, palette.danger),
  ];
}

/** The four spins of each of these big vertices, as dots. A dead one is larger, and red. */
export function spinsScene(
  layout: BoardLayout,
  vertices: Iterable<number>,
  inside: Uint8Array | undefined,
  alive: Uint8Array | undefined,
  palette: Palette,
): Scene {
  const [onHeld, onBare, dead]: Segments[][] = [[], [], []];
  for (const vertex of vertices) {
    const [x0, y0, x1, y1] = layout.bodies[vertex];
    for (let k = 0; k < 4; k++) {
      const along = 0.5 + (k - 1.5) * 0.4;
      const [x, y] = [x0 + along * (x1 - x0), y0 + along * (y1 - y0)];
      (alive?.[4 * vertex + k] === 0 ? dead : inside?.[vertex] ? onHeld : onBare).push([x, y, x, y]);
    }
  }
  return [
    lines(palette.paper, 0.45 * layout.radius, onHeld),
    lines(palette.outline, 0.45 * layout.radius, onBare),
    lines(palette.paper, 1.1 * layout.radius, dead),
    lines(palette.danger, 0.75 * layout.radius, dead),
  ];
}

/** Qubits that the instance lacks, marked as dead spins are in a big vertex. */
export function deadScene(layout: BoardLayout, alive: Uint8Array, palette: Palette): Scene {
  return [
    lines(
      palette.danger,
      1.2 * layout.radius,
      layout.bodies.filter((_, vertex) => !alive[vertex]),
    ),
  ];
}

/** A box of cells, cut to the board: one rectangle in each of its layers. */
function cellBoxes(size: Triple, from: Triple, extent: Triple, reversed = false): BoardBox[] {
  const [width, height, depth] = triple((axis) => Math.min(extent[axis], size[axis] - from[axis]));
  if (width <= 0 || height <= 0) return [];
  const [x, y] = reversed ? [size[0] - from[0] - width, size[1] - from[1] - height] : from;
  return Array.from({ length: Math.max(0, depth) }, (_, z) => ({
    ...cornerOf(size, [x, y, from[2] + z]),
    width,
    height,
  }));
}

/** Tints a pattern's bands, and outlines one whole tile clear of them. */
export function patternScene(
  board: Board,
  parts: PatternParts,
  { turn, offset }: Placement,
  palette: Palette,
): Scene {
  const [{ axes, reversed }, size] = [traitsOf(board.kind).turns[turn], sizeOf(board)];
  const onBoard = (picture: Triple): Triple => triple((axis) => picture[axes.indexOf(axis)]);
  const bands = AXES.flatMap((across) => {
    const from = triple((axis) => (axis === across ? -offset[axis] : 0));
    const extent = triple((axis) => (axis === across ? thicknessOf(parts, axis) : size[axes[axis]]));
    return cellBoxes(size, onBoard(from), onBoard(extent), reversed);
  });
  const tile = parts.tile.size;
  const tileFrom = triple((axis) => {
    let from = wrap(-offset[axis], tile[axis]);
    // A chip's cells at the rim are not full.
    const isRim = traitsOf(board.kind).sides === 1 && axis < 2 && from === 0 && 2 * tile[axis] < size[axis];
    if (isRim) from += tile[axis];
    const overlaps = (): boolean =>
      from + offset[axis] < thicknessOf(parts, axis) && from + offset[axis] + tile[axis] > 0;
    while (parts.bands[axis] && overlaps()) from += tile[axis];
    return from;
  });
  const boxes = cellBoxes(size, onBoard(tileFrom), onBoard(tile), reversed);
  const { overhang = 0 } = traitsOf(board.kind).geometry;
  const moved = (box: BoardBox): BoardBox => ({ ...box, x: box.x + overhang, y: box.y + overhang });
  return [
    { kind: 'boxes', colour: palette.band, rounding: 0.16, boxes: bands.map(moved) },
    { kind: 'boxes', colour: palette.text, rounding: 0.16, outline: 0.018, boxes: boxes.map(moved) },
  ];
}

/** A wash over what a click would change, and a ring around the vertex that is pointed at. */
export function pointerScene(
  layout: BoardLayout,
  pointed: number,
  reach: readonly number[],
  palette: Palette,
): Scene {
  const [x0, y0, x1, y1] = layout.bodies[pointed];
  const gap = 1.55 * layout.radius;
  const ring = { x: x0 - gap, y: y0 - gap, width: x1 - x0 + 2 * gap, height: y1 - y0 + 2 * gap };
  return [
    lines(`${palette.held}44`, 2.9 * layout.radius, bodiesOf(layout, reach)),
    { kind: 'boxes', colour: palette.ink, rounding: gap, outline: 0.14 * layout.radius, boxes: [ring] },
  ];
}
