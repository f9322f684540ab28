import { areCoupled, bigVertex, bigVertexCount, HORIZONTAL, MAX_CHIMERA_SIDE, VERTICAL } from './chimera';
import type { ChimeraTopology, LabelledGraph } from './topology';

/** A spin's column, row, orientation and place in its big vertex: Selby's x y o i. */
type Place = readonly number[];

/** The smallest frame that holds the places, if the kernels take one so large. */
export function croppedChimera(places: readonly Place[]): ChimeraTopology | undefined {
  const extent = (axis: number): [start: number, length: number] => {
    const start = places.reduce((least, place) => Math.min(least, place[axis]), Infinity);
    return [start, places.reduce((most, place) => Math.max(most, place[axis] - start + 1), 0)];
  };
  const [[left, columns], [top, rows]] = [extent(0), extent(1)];
  if (places.length === 0 || Math.max(rows, columns) > MAX_CHIMERA_SIDE) return undefined;
  const shape = { rows, columns };
  const site = ([x, y, o, i]: Place): number =>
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
): Place[] {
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
function* readings(graph: LabelledGraph, frameColumns?: number): Generator<Place[]> {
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
export function recogniseChimera(graph: LabelledGraph, frameColumns?: number): ChimeraTopology | undefined {
  if (graph.heads.length === 0 || graph.labels.length > 8 * MAX_CHIMERA_SIDE ** 2) return undefined;
  for (const places of readings(graph, frameColumns)) {
    const topology = croppedChimera(places);
    if (!topology || places.length < LEAST_OCCUPANCY * 4 * bigVertexCount(topology)) continue;
    if (fitsChimera(graph, topology)) return topology;
  }
  return undefined;
}
