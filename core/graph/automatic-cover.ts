import type { Cover, Subgraph } from '../collections/cover';
import { settingUp } from '../jobs/set-up';
import { Random } from '../random';
import { eliminate } from './elimination';
import { membership, type Graph } from './graph';
import { GrowingSubgraph } from './growing-subgraph';
import { membersOf } from './vertex-set';
import { WidthGuard } from './width-guard';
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
/** Trying each vertex by a whole elimination is quadratic. With more edges it would take over a second or so. */
const MOST_POLISHED_EDGES = 3500;
/**
 * How many bags may take in one vertex, in each pass. Short cycles go first, since a long one takes up room in
 * many bags for a single vertex. The last limit bounds the time of a try, so that growth is nearly linear.
 */
const REACHES = [4, 8, 16, 512];

/** Random subgraphs overlap so much that a descent gains little by trying them all. */
const PATIENCE = 3;

/** A greedy colouring, which for a bipartite graph in its natural order is the checkerboard. */
function independentSets(graph: Graph): number[][] {
  // Even a graph without vertices has a subgraph, so that a step is never nothing.
  const sets: number[][] = [[]];
  const colours = new Int32Array(graph.length);
  const takenFor = new Int32Array(graph.length + 1).fill(-1);
  graph.forEach((neighbours, vertex) => {
    for (const other of neighbours) if (other < vertex) takenFor[colours[other]] = vertex;
    while (takenFor[colours[vertex]] === vertex) colours[vertex]++;
    (sets[colours[vertex]] ??= []).push(vertex);
  });
  return sets;
}

/** The vertices and edges that no subgraph holds yet. */
class Uncovered {
  vertexCount: number;
  edgeCount: number;
  private readonly coveredVertices: Uint8Array;
  /** For each vertex, which of its edges are covered, and the first that may not be. */
  private readonly coveredEdges: Uint8Array[];
  private readonly firstOpen: Int32Array;

  constructor(private readonly graph: Graph) {
    this.vertexCount = graph.length;
    this.edgeCount = graph.reduce((ends, neighbours) => ends + neighbours.length, 0) / 2;
    this.coveredVertices = new Uint8Array(graph.length);
    this.coveredEdges = graph.map((neighbours) => new Uint8Array(neighbours.length));
    this.firstOpen = new Int32Array(graph.length);
  }

  cover(vertices: readonly number[]): void {
    const inside = membership(this.graph, vertices);
    for (const vertex of vertices) {
      if (!this.coveredVertices[vertex]) this.vertexCount--;
      this.coveredVertices[vertex] = 1;
      const neighbours = this.graph[vertex];
      const covered = this.coveredEdges[vertex];
      for (let i = 0; i < neighbours.length; i++) {
        if (covered[i] || !inside[neighbours[i]]) continue;
        covered[i] = 1;
        if (vertex < neighbours[i]) this.edgeCount--;
      }
      while (covered[this.firstOpen[vertex]]) this.firstOpen[vertex]++;
    }
  }

  /** The uncovered vertices, then both ends of uncovered edges, then the rest: each lot in the order of `all`. */
  first(all: readonly number[]): number[] {
    const listed = new Uint8Array(all.length);
    const list: number[] = [];
    const add = (vertex: number): void => {
      if (!listed[vertex]) list.push(vertex);
      listed[vertex] = 1;
    };
    for (const vertex of all) if (!this.coveredVertices[vertex]) add(vertex);
    for (const vertex of all) {
      if (list.length === all.length || this.firstOpen[vertex] === this.graph[vertex].length) continue;
      add(vertex);
      add(this.graph[vertex][this.firstOpen[vertex]]);
    }
    all.forEach(add);
    return list;
  }
}

/** The elimination order of a subgraph grown from the candidates, the earlier ones first. */
function grow(
  graph: Graph,
  candidates: readonly number[],
  width: number,
  polish: boolean,
): readonly number[] {
  const subgraph = new GrowingSubgraph(graph, width);
  let waiting = candidates;
  for (const reach of REACHES) waiting = waiting.filter((vertex) => subgraph.tryAdd(vertex, reach) === 'too far');
  const order = subgraph.order();
  if (!polish || width < 2 || eliminate(graph, Int32Array.from(order).sort(), width).width > width) return order;
  const guard = new WidthGuard(graph, order, width);
  finish(guard.admit(candidates.filter((vertex) => !subgraph.has(vertex)).map((vertex) => [vertex])));
  return eliminate(graph, membersOf(guard.inside)).order;
}

/**
 * The collection `twW` on a graph of single spins: induced subgraphs of treewidth at most `width`, grown
 * at random until they cover it. They are maximal at width 1, and at 2 and 3 on graphs of up to
 * MOST_POLISHED_EDGES edges. Otherwise the tree decomposition that was found can take no vertex within REACHES.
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
  const uncovered = new Uncovered(graph);
  const polish = uncovered.edgeCount <= MOST_POLISHED_EDGES;
  const all = [...graph.keys()];
  const isSparse = uncovered.edgeCount <= width * graph.length;
  const whole = isSparse ? eliminate(graph, all, width) : undefined;
  if (whole && whole.width <= width) add(whole.order);
  for (let done = subgraphs.length > 0; !done;) {
    const order = grow(graph, uncovered.first(random.shuffle(all)), width, polish);
    add(order);
    uncovered.cover(order);
    const wanted = uncovered.edgeCount > 0 ? MOST_SUBGRAPHS : FEWEST_SUBGRAPHS;
    settingUp('growing the subgraphs', Math.min(1 - uncovered.vertexCount / all.length, subgraphs.length / wanted));
    done = uncovered.vertexCount === 0 && (subgraphs.length >= wanted || subgraphs[0].order.length === all.length);
  }
  return { name, schedule: 'random', search: { patience: PATIENCE }, subgraphs };
}
