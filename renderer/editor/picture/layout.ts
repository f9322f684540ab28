import {
  boardOf,
  graphOf,
  perBoard,
  placesOf,
  sizeOf,
  traitsOf,
  type Board,
  type Place,
  type Triple,
} from '../../../core/collections/board';
import { embed } from '../../../core/graph/embedding';
import { graphOfEdges, type Graph } from '../../../core/graph/graph';
import type { Instance } from '../../../core/model/instance';
import { FAMILY_TRAITS } from '../../../core/topology/families';
import type { Geometry } from '../../../core/topology/family';

/** A point of the picture, in cells. Points of the screen are `Pixel`s. */
export interface BoardPoint {
  readonly x: number;
  readonly y: number;
}

export interface BoardBox extends BoardPoint {
  readonly width: number;
  readonly height: number;
}

export interface BoardLabel extends BoardPoint {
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
export interface BoardLayout {
  readonly bounds: BoardBox;
  /** The cell in which each vertex is drawn, by which the tools and the cursor go. */
  readonly places: readonly Place[];
  readonly centres: readonly BoardPoint[];
  /** A vertex is a segment with round ends, `radius` thick on each side: a pill or a dot. */
  readonly bodies: readonly Segments[];
  readonly radius: number;
  readonly edges: readonly Edge[];
  /** The width of an edge of the subgraph. Other edges are drawn in proportion. */
  readonly edgeWidth: number;
  /** What lies behind: the cells or their parts, or a lattice's layers. */
  readonly plates: readonly BoardBox[];
  readonly plateRounding: number;
  readonly labels: readonly BoardLabel[];
  readonly labelSize: number;
  segmentsOf(head: number, tail: number): Segments;
}

/** The bounds of a picture that is not there yet. */
export const NOWHERE: BoardBox = { x: 0, y: 0, width: 1, height: 1 };

/** An edge that wraps around, or leads to another layer, is a stub at each end. */
const STUBS: readonly BoardPoint[] = [
  { x: 0.48, y: 0 },
  { x: 0, y: 0.48 },
  { x: 0.3, y: 0.3 },
];

function labelSizeOf([columns, rows, layers]: Triple): number {
  return Math.max(0.1, (Math.ceil(Math.sqrt(layers)) * Math.max(rows, columns)) / 48);
}

/** The top left corner of a cell. Layers lie side by side, and are read like the words of a page. */
export function cornerOf(size: Triple, [x, y, z]: Triple): BoardPoint {
  const perLine = Math.ceil(Math.sqrt(size[2]));
  const gap = 2.4 * labelSizeOf(size);
  return { x: x + (z % perLine) * (size[0] + gap), y: y + Math.floor(z / perLine) * (size[1] + gap) };
}

function labelsOf(size: Triple, height: number): BoardLabel[] {
  const [columns, rows, layers] = size;
  if (layers > 1) {
    return Array.from({ length: layers }, (_, z) => {
      const { x, y } = cornerOf(size, [0, 0, z]);
      return { x: x + columns / 2, y: y - 0.85 * height, text: `layer ${z}` };
    });
  }
  const step = 2 ** Math.max(0, Math.ceil(Math.log2(2.2 * height)));
  const marks = (count: number): number[] => [...Array(count).keys()].filter((i) => i % step === 0);
  return [
    ...marks(columns).map((x) => ({ x: x + 0.5, y: -0.85 * height, text: String(x) })),
    ...marks(rows).map((y) => ({ x: -1.1 * height, y: y + 0.5, text: String(y) })),
  ];
}

function platesOf(size: Triple, { plates }: Geometry): BoardBox[] {
  const [columns, rows, layers] = size;
  if (!plates) {
    return Array.from({ length: layers }, (_, z) => ({
      ...cornerOf(size, [0, 0, z]),
      width: columns,
      height: rows,
    }));
  }
  const { centres, side } = plates;
  return Array.from({ length: rows * columns }, (_, cell) =>
    centres.map(([x, y]) => ({
      x: (cell % columns) + x - side / 2,
      y: Math.floor(cell / columns) + y - side / 2,
      width: side,
      height: side,
    })),
  ).flat();
}

/** Vertices at `places` in a box of cells. `hasStubs` is for a lattice, whose far edges would cross the picture. */
function layoutOf(
  graph: Graph,
  size: Triple,
  places: readonly Place[],
  geometry: Geometry,
  hasStubs: boolean,
): BoardLayout {
  const centres = places.map((place) => {
    const [{ x, y }, [dx, dy]] = [cornerOf(size, place.cell), geometry.centre(place)];
    return { x: x + dx, y: y + dy };
  });
  const bodies = centres.map(({ x, y }, vertex) => {
    const [dx, dy] = geometry.halfLength?.(places[vertex].slot) ?? [0, 0];
    return [x - dx, y - dy, x + dx, y + dy];
  });
  const segmentsOf = (head: number, tail: number): Segments => {
    const [a, b] = [centres[head], centres[tail]];
    const steps = hasStubs ? places[tail].cell.map((at, axis) => at - places[head].cell[axis]) : [];
    const axis = steps.findIndex((step) => step !== 0);
    if (axis < 0 || (axis < 2 && steps[axis] === 1)) return [a.x, a.y, b.x, b.y];
    const sign = steps[axis] === 1 ? 1 : -1;
    const [dx, dy] = [sign * STUBS[axis].x, sign * STUBS[axis].y];
    return [a.x, a.y, a.x + dx, a.y + dy, b.x, b.y, b.x - dx, b.y - dy];
  };
  const edges = graph.flatMap((neighbours, head) =>
    neighbours.flatMap((tail, index) =>
      tail > head ? [{ head, tail, index, segments: segmentsOf(head, tail) }] : [],
    ),
  );
  const [plates, labelSize] = [platesOf(size, geometry), labelSizeOf(size)];
  const [right, bottom] = plates.reduce(
    ([x, y], plate) => [Math.max(x, plate.x + plate.width), Math.max(y, plate.y + plate.height)],
    [0, 0],
  );
  const margin = 2 * labelSize;
  const bounds = { x: -margin, y: -margin, width: right + 2 * margin, height: bottom + 2 * margin };
  const { radius, edgeWidth } = geometry;
  const [labels, plateRounding] = [labelsOf(size, labelSize), geometry.plates?.rounding ?? 0.14];
  return {
    bounds,
    places,
    centres,
    bodies,
    radius,
    edges,
    edgeWidth,
    plates,
    plateRounding,
    labels,
    labelSize,
    segmentsOf,
  };
}

/** Any graph, with a cell for each vertex. It depends on the graph alone. The denser that is, the thinner its edges. */
function spreadLayout(graph: Graph): BoardLayout {
  const cells = graph.length > 0 ? embed(graph) : [];
  const [columns, rows] = [0, 1].map((axis) =>
    cells.reduce((most, cell) => Math.max(most, cell[axis] + 1), 1),
  );
  const ends = graph.reduce((sum, neighbours) => sum + neighbours.length, 0);
  const { radius, edgeWidth } = traitsOf('general').geometry;
  const geometry: Geometry = {
    radius,
    edgeWidth: Math.min(edgeWidth, (0.5 * graph.length) / (ends || 1)),
    // Each is moved a little, by the golden angle, or edges along one row of cells would hide each other.
    centre({ cell: [x, y] }) {
      const angle = 2.4 * (x + y * (columns + 0.5));
      return [0.5 + 0.25 * Math.cos(angle), 0.5 + 0.25 * Math.sin(angle)];
    },
  };
  const places = cells.map(([x, y]): Place => ({ cell: [x, y, 0], slot: 0 }));
  return { ...layoutOf(graph, [columns, rows, 1], places, geometry, false), plates: [], labels: [] };
}

export const boardLayout = perBoard((board: Board): BoardLayout => {
  if (board.kind === 'general') return spreadLayout(graphOf(board));
  const { geometry, canBePeriodic } = traitsOf(board.kind);
  return layoutOf(graphOf(board), sizeOf(board), placesOf(board), geometry, canBePeriodic);
});

/** An instance spin by spin, in the cells of its family if it has one. */
export function spinLayout({ topology, labels, heads, tails }: Instance): BoardLayout {
  const graph = graphOfEdges(labels.length, heads, tails);
  if (topology.kind === 'general') return spreadLayout(graph);
  const board = boardOf(topology);
  const { placeOfSite, geometry, spinGeometry = geometry, canBePeriodic } = FAMILY_TRAITS[topology.kind];
  const places =
    'sites' in topology && placeOfSite
      ? Array.from(topology.sites, (site) => placeOfSite(board, site))
      : placesOf(board);
  return layoutOf(graph, sizeOf(board), places, spinGeometry, canBePeriodic);
}

export function nearestVertex(
  { centres }: BoardLayout,
  { x, y }: BoardPoint,
): { vertex: number; distance: number } {
  let [vertex, least] = [0, Infinity];
  centres.forEach((centre, other) => {
    const square = (centre.x - x) ** 2 + (centre.y - y) ** 2;
    if (square < least) [vertex, least] = [other, square];
  });
  return { vertex, distance: Math.sqrt(least) };
}

/** The vertices that a brush touches on its way, in order. However fast it moves, it skips none. */
export function verticesAlong({ centres, radius }: BoardLayout, from: BoardPoint, to: BoardPoint): number[] {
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
