import { placeOn, type Board, type Triple } from '../../../core/collections/board';
import type { Graph } from '../../../core/graph/graph';

/** A point of the picture, in cells. Points of the screen are `Pixel`s. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Box extends Point {
  readonly width: number;
  readonly height: number;
}

export interface Label extends Point {
  readonly text: string;
}

/** Flat, four numbers a segment: x and y of one end, then of the other. */
export type Segments = readonly number[];

export interface Edge {
  readonly head: number;
  readonly tail: number;
  /** The tail's place among the head's neighbours. */
  readonly index: number;
  readonly segments: Segments;
}

/** Where everything of one graph is drawn. */
export interface Layout {
  readonly bounds: Box;
  readonly centres: readonly Point[];
  /** A vertex is a segment with round ends, `radius` thick on each side: a pill or a dot. */
  readonly bodies: readonly Segments[];
  readonly radius: number;
  readonly edges: readonly Edge[];
  /** The width of an edge of the subgraph. Other edges are drawn in proportion. */
  readonly edgeWidth: number;
  /** What lies behind: Chimera's cells, or a lattice's layers. */
  readonly plates: readonly Box[];
  readonly labels: readonly Label[];
  readonly labelSize: number;
}

/** H lies at the top right of its cell and V at the bottom left, so that no chain runs through a vertex. */
const [NEAR, FAR] = [0.28, 0.66];
const HALF_PILL = 0.1;
/** An edge that wraps around, or leads to another layer, is a stub at each end. */
const STUBS: readonly Point[] = [
  { x: 0.48, y: 0 },
  { x: 0, y: 0.48 },
  { x: 0.3, y: 0.3 },
];

function labelSizeOf(board: Board): number {
  const across = Math.ceil(Math.sqrt(board.layers)) * Math.max(board.rows, board.columns);
  return Math.max(0.14, across / 48);
}

/** The top left corner of a cell. Layers lie side by side, and are read like the words of a page. */
export function cornerOf(board: Board, [x, y, z]: Triple): Point {
  const perLine = Math.ceil(Math.sqrt(board.layers));
  const gap = 2.4 * labelSizeOf(board);
  return {
    x: x + (z % perLine) * (board.columns + gap),
    y: y + Math.floor(z / perLine) * (board.rows + gap),
  };
}

function edgesOf(graph: Graph, segmentsOf: (head: number, tail: number) => Segments): Edge[] {
  return graph.flatMap((neighbours, head) =>
    neighbours.flatMap((tail, index) =>
      tail > head ? [{ head, tail, index, segments: segmentsOf(head, tail) }] : [],
    ),
  );
}

function labelsOf(board: Board, size: number): Label[] {
  if (board.kind === 'cubic') {
    return Array.from({ length: board.layers }, (_, z) => {
      const { x, y } = cornerOf(board, [0, 0, z]);
      return { x: x + board.columns / 2, y: y - 0.85 * size, text: `layer ${z}` };
    });
  }
  const step = 2 ** Math.max(0, Math.ceil(Math.log2(2.2 * size)));
  const marks = (count: number): number[] => [...Array(count).keys()].filter((i) => i % step === 0);
  return [
    ...marks(board.columns).map((x) => ({ x: x + 0.5, y: -0.85 * size, text: String(x) })),
    ...marks(board.rows).map((y) => ({ x: -1.1 * size, y: y + 0.5, text: String(y) })),
  ];
}

function platesOf(board: Board): Box[] {
  const { rows, columns, layers } = board;
  if (board.kind !== 'chimera') {
    return Array.from({ length: layers }, (_, z) => ({
      ...cornerOf(board, [0, 0, z]),
      width: columns,
      height: rows,
    }));
  }
  return Array.from({ length: rows * columns }, (_, cell) => ({
    x: (cell % columns) + 0.04,
    y: Math.floor(cell / columns) + 0.04,
    width: 0.92,
    height: 0.92,
  }));
}

export function boardLayout(board: Board, graph: Graph): Layout {
  const chimera = board.kind === 'chimera';
  const places = graph.map((_, vertex) => placeOn(board, vertex));
  const centres = places.map(({ cell, slot }) => {
    const { x, y } = cornerOf(board, cell);
    return chimera ? { x: x + [FAR, NEAR][slot], y: y + [NEAR, FAR][slot] } : { x: x + 0.5, y: y + 0.5 };
  });
  const bodies = centres.map(({ x, y }, vertex) => {
    const [dx, dy] = chimera ? [HALF_PILL * (1 - (vertex & 1)), HALF_PILL * (vertex & 1)] : [0, 0];
    return [x - dx, y - dy, x + dx, y + dy];
  });
  const edges = edgesOf(graph, (head, tail) => {
    const [a, b] = [centres[head], centres[tail]];
    const steps = places[tail].cell.map((at, axis) => at - places[head].cell[axis]);
    const axis = steps.findIndex((step) => step !== 0);
    if (axis < 0 || (axis < 2 && steps[axis] === 1)) return [a.x, a.y, b.x, b.y];
    const sign = steps[axis] === 1 ? 1 : -1;
    const [dx, dy] = [sign * STUBS[axis].x, sign * STUBS[axis].y];
    return [a.x, a.y, a.x + dx, a.y + dy, b.x, b.y, b.x - dx, b.y - dy];
  });
  const [plates, labelSize] = [platesOf(board), labelSizeOf(board)];
  const [right, bottom] = plates.reduce(
    ([x, y], plate) => [Math.max(x, plate.x + plate.width), Math.max(y, plate.y + plate.height)],
    [0, 0],
  );
  const margin = 2 * labelSize;
  const bounds = { x: -margin, y: -margin, width: right + 2 * margin, height: bottom + 2 * margin };
  const labels = labelsOf(board, labelSize);
  const radius = chimera ? 0.105 : 0.2;
  return { bounds, centres, bodies, radius, edges, edgeWidth: radius / 2, plates, labels, labelSize };
}

/** With more edges than this, a picture would show nothing but edges, and would be slow to draw. */
const MOST_DRAWN_EDGES = 50_000;

/** Any graph, with each vertex in the given cell. The denser it is, the thinner its edges are. */
export function cellLayout(graph: Graph, cells: readonly (readonly [x: number, y: number])[]): Layout {
  // Each is moved a little, by the golden angle, or edges along one row of cells would hide each other.
  const centres = cells.map(([x, y], i) => ({
    x: x + 0.5 + 0.25 * Math.cos(2.4 * i),
    y: y + 0.5 + 0.25 * Math.sin(2.4 * i),
  }));
  const [width, height] = [0, 1].map((axis) =>
    cells.reduce((most, cell) => Math.max(most, cell[axis] + 1), 1),
  );
  const ends = graph.reduce((sum, neighbours) => sum + neighbours.length, 0);
  const straight = (a: number, b: number): Segments => [
    centres[a].x,
    centres[a].y,
    centres[b].x,
    centres[b].y,
  ];
  const margin = Math.max(width, height) / 40;
  return {
    bounds: { x: -margin, y: -margin, width: width + 2 * margin, height: height + 2 * margin },
    centres,
    bodies: centres.map(({ x, y }) => [x, y, x, y]),
    radius: 0.17,
    edges: ends > 2 * MOST_DRAWN_EDGES ? [] : edgesOf(graph, straight),
    edgeWidth: Math.min(0.1, (0.5 * graph.length) / ends),
    plates: [],
    labels: [],
    labelSize: 0,
  };
}

export function nearestVertex({ centres }: Layout, { x, y }: Point): { vertex: number; distance: number } {
  let [vertex, least] = [0, Infinity];
  centres.forEach((centre, other) => {
    const square = (centre.x - x) ** 2 + (centre.y - y) ** 2;
    if (square < least) [vertex, least] = [other, square];
  });
  return { vertex, distance: Math.sqrt(least) };
}

/** The vertices that a brush touches on its way, in order. However fast it moves, it skips none. */
export function verticesAlong({ centres, radius }: Layout, from: Point, to: Point): number[] {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const touched: [along: number, vertex: number][] = [];
  centres.forEach(({ x, y }, vertex) => {
    const projected = ((x - from.x) * dx + (y - from.y) * dy) / (dx * dx + dy * dy || 1);
    const along = Math.min(1, Math.max(0, projected));
    const square = (from.x + along * dx - x) ** 2 + (from.y + along * dy - y) ** 2;
    if (square <= (1.8 * radius) ** 2) touched.push([projected, vertex]);
  });
  return touched.sort(([a], [b]) => a - b).map(([, vertex]) => vertex);
}
