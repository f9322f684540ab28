import { coverageOf, type Cover, type Subgraph } from '../collections/cover';
import { Random } from '../random';
import { eliminate } from './elimination';
import type { Graph } from './graph';
import { GrowingSubgraph } from './growing-subgraph';
import { membersOf } from './vertex-set';
import { growMaximal, WidthGuard } from './width-guard';
import { finish } from './work';

/** `order` proves the width, which a search for an order could miss above 3. */
export interface OrderedSubgraph extends Subgraph {
  readonly order: readonly number[];
}

/** Stored results depend on the cover, so it has a seed of its own that never changes. */
const SEED = 2014;
/** A few more subgraphs than it takes to cover a sparse graph give a search more ways out of a minimum. */
const FEWEST_SUBGRAPHS = 12;
/** A dense graph has too many edges to cover. Beyond this many subgraphs, only vertices count. */
const MOST_SUBGRAPHS = 48;
/** Trying each vertex by a whole elimination is quadratic. With more edges it would take over a few seconds. */
const MOST_POLISHED_EDGES = 3500;

/** Random subgraphs overlap so much that a descent gains little by trying them all. */
const PATIENCE = 3;

/** A greedy colouring, which for a bipartite graph in its natural order is the checkerboard. */
function independentSets(graph: Graph): number[][] {
  // Even a graph without vertices has a subgraph, so that a step is never nothing.
  const sets: number[][] = [[]];
  const colours = new Int32Array(graph.length).fill(-1);
  graph.forEach((neighbours, vertex) => {
    const taken = new Set(neighbours.map((other) => colours[other]));
    for (colours[vertex] = 0; taken.has(colours[vertex]);) colours[vertex]++;
    (sets[colours[vertex]] ??= []).push(vertex);
  });
  return sets;
}

/** Vertices in no subgraph yet, then both ends of each edge in none, then the rest: each lot in random order. */
function candidatesFor(graph: Graph, subgraphs: readonly OrderedSubgraph[], random: Random): number[] {
  const { vertices, edges } = coverageOf(graph, subgraphs);
  const all = random.shuffle(graph.map((_, vertex) => vertex));
  if (subgraphs.length === 0) return all;
  const ends = all.flatMap((vertex) => {
    const other = graph[vertex].find((_, i) => edges[vertex][i] === 0);
    return other === undefined ? [] : [vertex, other];
  });
  return [...new Set([...all.filter((vertex) => vertices[vertex] === 0), ...ends, ...all])];
}

/** The elimination order of a subgraph grown from the candidates, the earlier ones first. */
function grow(
  graph: Graph,
  candidates: readonly number[],
  width: number,
  polish: boolean,
): readonly number[] {
  const subgraph = new GrowingSubgraph(graph);
  // Short cycles first: a long one takes up room in many bags for a single vertex.
  for (const reach of width < 2 ? [Infinity] : [4, 8, 16, Infinity]) {
    for (const vertex of candidates) if (!subgraph.has(vertex)) subgraph.tryAdd(vertex, width, reach);
  }
  const order = subgraph.order();
  if (!polish || width < 2 || eliminate(graph, order, width).width > width) return order;
  const left = candidates.filter((vertex) => !subgraph.has(vertex)).map((vertex) => [vertex]);
  return eliminate(graph, membersOf(finish(growMaximal(new WidthGuard(graph, order, width), left)))).order;
}

/**
 * The collection `twW` on a graph of single spins: induced subgraphs of treewidth at most `width`, grown
 * at random until they cover it. They are maximal at width 1, and at 2 and 3 on graphs of up to
 * MOST_POLISHED_EDGES edges. Otherwise no vertex can be added to the tree decomposition that was found.
 */
export function automaticCover(
  graph: Graph,
  width: number,
): Cover & { subgraphs: readonly OrderedSubgraph[] } {
  const name = `tw${width}`;
  const subgraphs: OrderedSubgraph[] = [];
  const add = (order: readonly number[]): void => {
    const entry = subgraphs.length;
    subgraphs.push({
      vertices: Int32Array.from(order).sort(),
      order,
      weight: 1,
      entry,
      family: 0,
      phase: entry,
    });
  };
  if (width === 0 || graph.length === 0) {
    independentSets(graph).forEach(add);
    return { name, schedule: 'sweep', subgraphs };
  }
  const random = new Random(SEED);
  const polish = graph.reduce((ends, neighbours) => ends + neighbours.length, 0) <= 2 * MOST_POLISHED_EDGES;
  for (let covered = false; !covered;) {
    add(grow(graph, candidatesFor(graph, subgraphs, random), width, polish));
    if (subgraphs[0].vertices.length === graph.length) break;
    const { uncoveredVertices, uncoveredEdges } = coverageOf(graph, subgraphs);
    covered =
      uncoveredVertices === 0 && subgraphs.length >= (uncoveredEdges > 0 ? MOST_SUBGRAPHS : FEWEST_SUBGRAPHS);
  }
  return { name, schedule: 'random', search: { patience: PATIENCE }, subgraphs };
}
