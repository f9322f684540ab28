import { Random } from '../random';
import type { Graph } from './graph';

const PIVOTS = 40;
const ITERATIONS = 100;

/** Steps from `source`. What it cannot reach lies one step beyond the farthest that it can. */
function distancesFrom(graph: Graph, source: number): Float64Array {
  const distances = new Float64Array(graph.length).fill(-1);
  distances[source] = 0;
  const queue = [source];
  for (const vertex of queue) {
    for (const other of graph[vertex]) {
      if (distances[other] >= 0) continue;
      distances[other] = distances[vertex] + 1;
      queue.push(other);
    }
  }
  const beyond = distances[queue[queue.length - 1]] + 1;
  return distances.map((distance) => (distance < 0 ? beyond : distance));
}

function dot(a: Float64Array, b: Float64Array): number {
  return a.reduce((sum, value, i) => sum + value * b[i], 0);
}

function centred(values: Float64Array): Float64Array {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  return values.map((value) => value - mean);
}

/** Squared distances from pivots that lie far apart, with the mean of each row and column taken out. */
function pivotRows(graph: Graph): Float64Array[] {
  const nearest = new Float64Array(graph.length).fill(Infinity);
  const rows = Array.from({ length: Math.min(PIVOTS, graph.length) }, () => {
    const pivot = nearest.reduce((farthest, distance, v) => (distance > nearest[farthest] ? v : farthest), 0);
    const distances = distancesFrom(graph, pivot);
    distances.forEach((distance, vertex) => (nearest[vertex] = Math.min(nearest[vertex], distance)));
    return centred(distances.map((distance) => distance ** 2));
  });
  const means = nearest.map((_, vertex) => rows.reduce((sum, row) => sum + row[vertex], 0) / rows.length);
  return rows.map((row) => row.map((value, vertex) => value - means[vertex]));
}

/** Two coordinates that keep distances in the graph roughly (pivot MDS, after Brandes and Pich). */
function principalAxes(graph: Graph): Float64Array[] {
  const random = new Random(1);
  const rows = pivotRows(graph);
  const products = rows.map((a) => Float64Array.from(rows, (b) => dot(a, b)));
  const found: Float64Array[] = [];
  while (found.length < 2) {
    let vector = Float64Array.from(rows, () => random.gaussian());
    for (let step = 0; step < ITERATIONS; step++) {
      const [last, [first]] = [vector, found];
      const next = Float64Array.from(products, (row) => dot(row, last));
      const along = first ? dot(next, first) : 0;
      const rest = next.map((value, i) => value - along * (first?.[i] ?? 0));
      vector = rest.map((value) => value / (Math.hypot(...rest) || 1));
    }
    found.push(vector);
  }
  return found.map((vector) =>
    Float64Array.from(graph, (_, vertex) => rows.reduce((sum, row, i) => sum + vector[i] * row[vertex], 0)),
  );
}

/**
 * A cell of a square grid for each vertex, no two the same, with neighbours near one another as far as
 * the graph allows. The vertices are cut in halves along the principal axes, again and again.
 */
export function embed(graph: Graph): [x: number, y: number][] {
  const axes = principalAxes(graph);
  const cells: [number, number][] = [];
  const share = (vertices: number[], corner: [number, number], sides: [number, number]): void => {
    if (vertices.length === 0) return;
    if (sides[0] * sides[1] === 1) return void (cells[vertices[0]] = corner);
    const axis = sides[0] >= sides[1] ? 0 : 1;
    const half = sides[axis] >> 1;
    const count = Math.round((vertices.length * half) / sides[axis]);
    const along = (pair: [number, number], value: number): [number, number] =>
      axis === 0 ? [value, pair[1]] : [pair[0], value];
    vertices.sort((a, b) => axes[axis][a] - axes[axis][b]);
    share(vertices.slice(0, count), corner, along(sides, half));
    share(vertices.slice(count), along(corner, corner[axis] + half), along(sides, sides[axis] - half));
  };
  const columns = Math.ceil(Math.sqrt(graph.length));
  share([...graph.keys()], [0, 0], [columns, Math.ceil(graph.length / columns)]);
  return cells;
}
