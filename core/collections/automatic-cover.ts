import type { Cover, Subgraph } from './cover';
import { settingUp } from '../set-up';
import { Random } from '../random';
import { eliminate } from '../graph/elimination';
import { extend } from '../graph/extend';
import type { Graph } from '../graph/graph';
import { GrowingSubgraph } from '../graph/growing-subgraph';
import { Uncovered } from '../graph/uncovered';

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
/** Trying each vertex by elimination adds a few in a hundred, and takes several times as long as the growth. */
const MOST_POLISHED_EDGES = 3500;
const MOST_WIDE_TRIES = 96;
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

/** The elimination order of a subgraph grown from the candidates, the earlier ones first. */
function grow(
  graph: Graph,
  candidates: readonly number[],
  width: number,
  polish: boolean,
): readonly number[] {
  const subgraph = new GrowingSubgraph(graph, width);
  let waiting = candidates;
  for (const reach of REACHES)
    waiting = waiting.filter((vertex) => subgraph.tryAdd(vertex, reach) === 'too far');
  const order = subgraph.order();
  if (!polish || width < 2 || eliminate(graph, Int32Array.from(order).sort(), width).width > width)
    return order;
  let left = candidates.filter((vertex) => !subgraph.has(vertex));
  if (width > 3) {
    // No rule makes these tries cheap or the result maximal, so only the likeliest vertices get one.
    const links = graph.map((around) => around.filter((other) => subgraph.has(other)).length);
    left = left.sort((a, b) => links[a] - links[b]).slice(0, MOST_WIDE_TRIES);
  }
  const extended = extend(graph, order, left, width);
  // A fresh order is cheaper to sum, but above width 3 it may be too wide.
  const fresh = eliminate(graph, Int32Array.from(extended).sort(), width);
  return fresh.width <= width ? fresh.order : extended;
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
    settingUp(
      'growing the subgraphs',
      Math.min(1 - uncovered.vertexCount / all.length, subgraphs.length / wanted),
    );
    done =
      uncovered.vertexCount === 0 && (subgraphs.length >= wanted || subgraphs[0].order.length === all.length);
  }
  return { name, schedule: 'random', search: { patience: PATIENCE }, subgraphs };
}
