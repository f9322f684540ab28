import { graphOfEdges, type Graph } from '../../core/graph/graph';
import type { Instance } from '../../core/model/instance';
import { HORIZONTAL, placeOf } from '../../core/topology/chimera';
import type { ChimeraTopology, LatticeShape } from '../../core/topology/topology';

/** Where each spin is drawn, in units in which neighbours are about 1 apart. */
export interface Layout {
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** Whether a coupler wraps round a lattice. It is then drawn as two stubs. */
  readonly wraps?: (head: number, tail: number) => boolean;
}

function placed(count: number, place: (spin: number) => readonly [number, number]): Layout {
  const layout = { x: new Float64Array(count), y: new Float64Array(count) };
  for (let i = 0; i < count; i++) [layout.x[i], layout.y[i]] = place(i);
  return layout;
}

const CELL = 6.6;
const PLACES_IN_CELL = [-2.2, -1.1, 1.1, 2.2];

/** Each cell is a cross, so that every chain is a straight line. */
function chimeraLayout(topology: ChimeraTopology): Layout {
  return placed(topology.sites.length, (spin) => {
    const site = topology.sites[spin];
    const { x, y, orientation } = placeOf(topology, site >> 2);
    const along = PLACES_IN_CELL[site & 3];
    return orientation === HORIZONTAL ? [CELL * x, CELL * y + along] : [CELL * x + along, CELL * y];
  });
}

/** The layers of a cubic lattice recede up and to the right, each within one square of the grid. */
function latticeLayout({ rows, columns, layers }: LatticeShape): Layout {
  const pitch = Math.max(1.4, 1.25 * layers);
  const layout = placed(rows * columns * layers, (spin) => {
    const layer = Math.floor(spin / (rows * columns));
    return [pitch * (spin % columns) + layer, pitch * (Math.floor(spin / columns) % rows) - 0.7 * layer];
  });
  return { ...layout, wraps: (head, tail) => ![1, columns, rows * columns].includes(tail - head) };
}

/** Steps from `source` to each vertex. One that cannot be reached counts as just beyond the farthest. */
function distancesFrom(graph: Graph, source: number): Float64Array {
  const distances = new Float64Array(graph.length).fill(-1);
  distances[source] = 0;
  const queue = [source];
  for (const vertex of queue) {
    for (const next of graph[vertex]) {
      if (distances[next] < 0) [distances[next], queue[queue.length]] = [distances[vertex] + 1, next];
    }
  }
  const beyond = distances[queue[queue.length - 1]] + 1;
  return distances.map((distance) => (distance < 0 ? beyond : distance));
}

const PIVOTS = 30;
const POWER_STEPS = 25;

/** Pivot MDS (Brandes and Pich): the two main axes of the distances to a few spins that lie far apart. */
function spreadLayout(graph: Graph): Layout {
  const count = graph.length;
  const nearest = new Float64Array(count).fill(Infinity);
  const columns: Float64Array[] = [];
  for (let pivot = 0; columns.length < Math.min(PIVOTS, count);) {
    const distances = distancesFrom(graph, pivot);
    distances.forEach((distance, i) => (nearest[i] = graph[i].length ? Math.min(nearest[i], distance) : 0));
    pivot = nearest.reduce((far, distance, i) => (distance > nearest[far] ? i : far), 0);
    const mean = distances.reduce((sum, d) => sum + d * d, 0) / count;
    columns.push(distances.map((d) => d * d - mean));
  }
  for (let i = 0; i < count; i++) {
    const mean = columns.reduce((sum, column) => sum + column[i], 0) / columns.length;
    for (const column of columns) column[i] -= mean;
  }
  const dot = (a: Float64Array, b: Float64Array): number =>
    a.reduce((sum, value, i) => sum + value * b[i], 0);
  const axes: Float64Array[] = [];
  for (const phase of [1, 2]) {
    let axis: Float64Array = nearest.map((_, i) => Math.sin(phase * (i + 1)));
    for (let step = 0; step < POWER_STEPS; step++) {
      const next = new Float64Array(count);
      const add = (vector: Float64Array, times: number): void =>
        vector.forEach((v, i) => (next[i] += times * v));
      for (const column of columns) add(column, dot(column, axis));
      for (const earlier of axes) add(earlier, -dot(earlier, next));
      const length = Math.sqrt(dot(next, next)) || 1;
      axis = next.map((value) => value / length);
    }
    axes.push(axis);
  }
  // Spins with the same distances would hide each other, so each is moved a little, by the golden angle.
  return placed(count, (i) => [
    0.6 * count * axes[0][i] + 0.7 * Math.cos(2.4 * i),
    0.6 * count * axes[1][i] + 0.7 * Math.sin(2.4 * i),
  ]);
}

export function layoutOf({ topology, labels, heads, tails }: Instance): Layout {
  if (topology.kind === 'chimera') return chimeraLayout(topology);
  if (topology.kind !== 'general') return latticeLayout(topology);
  return spreadLayout(graphOfEdges(labels.length, heads, tails));
}
