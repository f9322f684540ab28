import type { Graph } from '../graph/graph';
import { mirrored, sizeText } from './cells';
import { fullBox, type FamilyTraits, type Geometry } from './family';
import type { ChimeraTopology, LabelledGraph, Frame } from './topology';

export interface ChimeraShape {
  readonly rows: number;
  readonly columns: number;
}

/** The most rows or columns of cells that the Chimera kernels take. */
const MAX_CHIMERA_SIDE = 64;

/** H(x, y) is coupled along its row and V(x, y) along its column. The numbers are Selby's `o`. */
export const HORIZONTAL = 0;
export const VERTICAL = 1;
export type Orientation = typeof HORIZONTAL | typeof VERTICAL;

export interface BigVertexPlace {
  readonly x: number;
  readonly y: number;
  readonly orientation: Orientation;
}

export function bigVertexCount(shape: ChimeraShape): number {
  return 2 * shape.rows * shape.columns;
}

/** The two big vertices of a cell differ in the lowest bit, so `vertex ^ 1` is a vertex's partner. */
export function bigVertex(shape: ChimeraShape, x: number, y: number, orientation: Orientation): number {
  return 2 * (y * shape.columns + x) + orientation;
}

export function placeOf(shape: ChimeraShape, vertex: number): BigVertexPlace {
  const cell = vertex >> 1;
  return {
    x: cell % shape.columns,
    y: Math.floor(cell / shape.columns),
    orientation: vertex & 1 ? VERTICAL : HORIZONTAL,
  };
}

/** The big vertex to the right of an H or below a V, or -1 at the edge of the graph. */
export function nextInChain(shape: ChimeraShape, vertex: number): number {
  const { x, y, orientation } = placeOf(shape, vertex);
  if (orientation === HORIZONTAL) return x + 1 < shape.columns ? vertex + 2 : -1;
  return y + 1 < shape.rows ? vertex + 2 * shape.columns : -1;
}

/** The big vertex to the left of an H or above a V, or -1 at the edge of the graph. */
export function previousInChain(shape: ChimeraShape, vertex: number): number {
  const { x, y, orientation } = placeOf(shape, vertex);
  if (orientation === HORIZONTAL) return x > 0 ? vertex - 2 : -1;
  return y > 0 ? vertex - 2 * shape.columns : -1;
}

/** The collapsed graph, whose vertices are the big ones. */
export function bigVertexGraph(shape: ChimeraShape): Graph {
  return Array.from({ length: bigVertexCount(shape) }, (_, vertex) =>
    [vertex ^ 1, previousInChain(shape, vertex), nextInChain(shape, vertex)].filter((other) => other >= 0),
  );
}

/** D-Wave's number for a site, and the reverse: their side 0 is the vertical one. */
export function dwaveIndex(site: number): number {
  return site ^ 4;
}

/** Every coupler of the whole graph as a pair of sites, cell by cell. */
function* chimeraCouplers(shape: ChimeraShape): Generator<[number, number]> {
  for (let h = 0; h < bigVertexCount(shape); h += 2) {
    for (let i = 0; i < 4; i++) for (let j = 0; j < 4; j++) yield [4 * (h + 1) + i, 4 * h + j];
    for (const vertex of [h + 1, h]) {
      const next = nextInChain(shape, vertex);
      for (let k = 0; k < 4 && next >= 0; k++) yield [4 * vertex + k, 4 * next + k];
    }
  }
}

/** Whether the whole graph has a coupler between two sites. */
export function areCoupled(shape: ChimeraShape, a: number, b: number): boolean {
  const [low, high] = [Math.min(a, b) >> 2, Math.max(a, b) >> 2];
  return high === (low ^ 1) || ((a & 3) === (b & 3) && high === nextInChain(shape, low));
}

/** The whole Chimera graph, numbered as D-Wave does. */
export function chimeraFrame({ rows, columns }: ChimeraShape): Frame {
  const shape = { rows, columns };
  const sites = Int32Array.from({ length: 4 * bigVertexCount(shape) }, (_, i) => dwaveIndex(i));
  const couplers = [...chimeraCouplers(shape)];
  return {
    labels: Array.from(sites, (_, i) => String(i)),
    heads: Int32Array.from(couplers, ([a]) => dwaveIndex(a)),
    tails: Int32Array.from(couplers, ([, b]) => dwaveIndex(b)),
    topology: { kind: 'chimera', ...shape, sites },
  };
}

/** A spin's column, row, orientation and place in its big vertex: Selby's x y o i. */
type SpinPlace = readonly number[];

/** The smallest frame that holds the places, if the kernels take one so large. */
export function croppedChimera(places: readonly SpinPlace[]): ChimeraTopology | undefined {
  const extent = (axis: number): [start: number, length: number] => {
    const start = places.reduce((least, place) => Math.min(least, place[axis]), Infinity);
    return [start, places.reduce((most, place) => Math.max(most, place[axis] - start + 1), 0)];
  };
  const [[left, columns], [top, rows]] = [extent(0), extent(1)];
  if (places.length === 0 || Math.max(rows, columns) > MAX_CHIMERA_SIDE) return undefined;
  const shape = { rows, columns };
  const site = ([x, y, o, i]: SpinPlace): number =>
    4 * bigVertex(shape, x - left, y - top, o ? VERTICAL : HORIZONTAL) + i;
  return { kind: 'chimera', rows, columns, sites: Int32Array.from(places, site) };
}

export function fitsChimera({ labels, heads, tails }: LabelledGraph, topology: ChimeraTopology): boolean {
  const { sites } = topology;
  return (
    sites.length === labels.length &&
    sites.every((site) => site < 4 * bigVertexCount(topology)) &&
    new Set(sites).size === sites.length &&
    heads.every((head, e) => areCoupled(topology, sites[head], sites[tails[e]]))
  );
}

/** The places of spins numbered 8 (columns * y + x) + 4 side + i, where side `vertical` runs down columns. */
function numberedPlaces(
  graph: LabelledGraph,
  numbers: readonly number[],
  vertical: number,
  frameColumns?: number,
): SpinPlace[] {
  const cellOf = (i: number): number => Math.floor(numbers[i] / 8);
  const sideOf = (i: number): number => Math.floor(numbers[i] / 4) % 2;
  // Any vertical coupler gives the width of the frame. With none, a single row holds every chain.
  const e = graph.heads.findIndex(
    (head, e) => sideOf(head) === vertical && cellOf(head) !== cellOf(graph.tails[e]),
  );
  const columns =
    e >= 0 ? Math.abs(cellOf(graph.heads[e]) - cellOf(graph.tails[e])) : (frameColumns ?? Infinity);
  return numbers.map((number, i) => [
    cellOf(i) % columns,
    Math.floor(cellOf(i) / columns),
    sideOf(i) === vertical ? VERTICAL : HORIZONTAL,
    number % 4,
  ]);
}

/** Every way in which the labels might be places on Chimera, the most usual first. */
function* readings(graph: LabelledGraph, frameColumns?: number): Generator<SpinPlace[]> {
  const { labels } = graph;
  if (labels.every((label) => /^\d{1,16}$/.test(label))) {
    for (const base of [0, 1]) {
      const numbers = labels.map((label) => Number(label) - base);
      if (numbers.includes(-1)) break;
      for (const vertical of [0, 1]) yield numberedPlaces(graph, numbers, vertical, frameColumns);
    }
  } else if (labels.every((label) => /^[[(]?\d{1,9}, ?\d{1,9}, ?[01], ?[0-3][\])]?$/.test(label))) {
    const tuples = labels.map((label) =>
      label
        .replace(/[[\]()]/g, '')
        .split(',')
        .map(Number),
    );
    // Labels from Selby's format have no brackets. His x y o i is the mirror image of D-Wave's
    // (row, column, u, k), where u = 0 is vertical, so that the edges fit both or neither.
    if (/^\d/.test(labels[0])) yield tuples;
    yield tuples.map(([row, column, u, k]) => [column, row, 1 - u, k]);
    yield tuples.map(([row, column, u, k]) => [column, row, u, k]);
  }
}

/** Fewer live spins than this in a frame are more likely a small graph whose labels happen to fit. */
const LEAST_OCCUPANCY = 1 / 16;

/**
 * Finds Chimera from the edges: counted from 0 or 1, with either side vertical, with dead spins and
 * couplers, and anywhere in a larger frame. `frameColumns` helps only where no edge shows the width.
 */
function recogniseChimera(graph: LabelledGraph, frameColumns?: number): ChimeraTopology | undefined {
  if (graph.heads.length === 0 || graph.labels.length > 8 * MAX_CHIMERA_SIDE ** 2) return undefined;
  for (const places of readings(graph, frameColumns)) {
    const topology = croppedChimera(places);
    if (!topology || places.length < LEAST_OCCUPANCY * 4 * bigVertexCount(topology)) continue;
    if (fitsChimera(graph, topology)) return topology;
  }
  return undefined;
}

const PLATES: Geometry['plates'] = { centres: [[0.5, 0.5]], side: 0.92, rounding: 0.14 };
/** H lies at the top right of its cell and V at the bottom left, so that no chain runs through a vertex. */
const [NEAR, FAR] = [0.28, 0.66];
/** Single spins make a cross, so that every chain is a straight line. */
const ALONG_CROSS = [0.17, 0.335, 0.665, 0.83];

export const CHIMERA: FamilyTraits = {
  title: 'Chimera',
  noun: 'Chimera graph',
  prefix: 'c',
  sides: 2,
  dimension: 2,
  least: 1,
  most: MAX_CHIMERA_SIDE,
  canBePeriodic: false,
  couplerBound: ([rows, columns]) => 24 * rows * columns,
  frame: ([rows, columns]) => chimeraFrame({ rows, columns }),
  recognise: recogniseChimera,
  fits: (graph, topology) => topology.kind === 'chimera' && fitsChimera(graph, topology),
  describe: ({ rows, columns }) => `Chimera, ${rows} x ${columns} cells`,

  ...fullBox(2),
  unit: 'big vertices',
  widest: 3,
  marks: '.-|+',
  orientationOf: (slot) => slot,
  graphOf: bigVertexGraph,
  boardName: ({ rows, columns }) =>
    rows === columns ? `C${rows}` : `${sizeText([columns, rows, 1])} Chimera graph`,
  vertexName: (_, __, { cell: [x, y], slot }) => `${'HV'[slot]}(${x}, ${y})`,
  turns: [
    { axes: [0, 1, 2] },
    { axes: [1, 0, 2], slots: [VERTICAL, HORIZONTAL].map((slot) => ({ cell: [0, 0, 0], slot })) },
  ],
  mirror: mirrored,
  lines: ['-'],
  editor: {
    tile: [2, 1, 1],
    usual: 8,
    sample: 5,
    longest: MAX_CHIMERA_SIDE,
    checked: [2, 3, 4, 6, 8, 12, 16],
  },
  geometry: {
    radius: 0.105,
    edgeWidth: 0.0525,
    centre: ({ slot }) => (slot === HORIZONTAL ? [FAR, NEAR] : [NEAR, FAR]),
    halfLength: (slot) => (slot === HORIZONTAL ? [0.1, 0] : [0, 0.1]),
    plates: PLATES,
  },
  placeOfSite(board, site) {
    const { x, y } = placeOf(board, site >> 2);
    return { cell: [x, y, 0], slot: site & 7 };
  },
  spinGeometry: {
    radius: 0.052,
    edgeWidth: 0.02,
    centre: ({ slot }) => (slot < 4 ? [0.5, ALONG_CROSS[slot]] : [ALONG_CROSS[slot - 4], 0.5]),
    plates: PLATES,
  },
};
