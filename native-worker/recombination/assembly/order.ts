// Finds an induced subgraph of the block graph with treewidth at most W, and its elimination order:
// a vertex of least degree is eliminated if that degree allows, and otherwise one of its neighbours is held.
import { Random } from '../../kernels/assembly/random';
import { bias, degree, Edges, firstHalf, Half, vertices } from './block-graph';
import { List } from './memory';
import { Effort, Price } from './work';

export const MOST_WIDTH: i32 = 16;
export const HELD: i32 = i32.MAX_VALUE;
const WAITING: i32 = -1;
/** Vertices of this degree and more share one queue. */
const LAST_QUEUE: i32 = 63;

/** Each vertex's place in the order, or HELD. */
export let rank = List.none<i32>();
export let order = List.none<i32>();
export let eliminated: i32 = 0;
/** By rank: the edges that a vertex had when it was eliminated are scopes[firstScope[rank]] and on. */
export let firstScope = List.none<i32>();
export let scopes = List.none<usize>();
/** The entries that all messages together may have. */
let entryRoom: i32 = 0;

// One circular list a degree. Its head is the node `vertices + degree`.
let next = List.none<i32>();
let previous = List.none<i32>();
let leastDegree: i32 = 0;

export function reserveOrder(mostVertices: i32, mostEntries: i32): void {
  rank = List.of<i32>(mostVertices);
  order = List.of<i32>(mostVertices);
  firstScope = List.of<i32>(mostVertices + 1);
  scopes = List.of<usize>(MOST_WIDTH * mostVertices);
  next = List.of<i32>(mostVertices + LAST_QUEUE + 1);
  previous = List.of<i32>(mostVertices + LAST_QUEUE + 1);
  entryRoom = mostEntries;
}

class Queue {
  @inline static add(v: i32): void {
    const level = select(degree[v], LAST_QUEUE, degree[v] < LAST_QUEUE);
    const head = vertices + level;
    const after = next[head];
    next[v] = after;
    previous[v] = head;
    previous[after] = v;
    next[head] = v;
    leastDegree = select(level, leastDegree, level < leastDegree);
  }

  @inline static remove(v: i32): void {
    next[previous[v]] = next[v];
    previous[next[v]] = previous[v];
  }

  @inline static first(): i32 {
    while (next[vertices + leastDegree] >= vertices) leastDegree++;
    return next[vertices + leastDegree];
  }

  /** After a neighbour has left the graph. */
  @inline static lower(v: i32): void {
    degree[v]--;
    Queue.remove(v);
    Queue.add(v);
  }
}

/** Joins the vertex's neighbours to each other. */
function eliminate(v: i32): void {
  const scope = scopes.from(firstScope[eliminated]);
  const size = degree[v];
  Queue.remove(v);
  for (let half = changetype<Half>(firstHalf[v]), found = 0; found < size; half = half.next) {
    scope[found] = changetype<usize>(half);
    found += i32(rank[half.other] === WAITING);
  }
  for (let i = 0; i < size; i++) {
    const a = changetype<Half>(scope[i]).other;
    for (let j = i + 1; j < size; j++) Edges.between(a, changetype<Half>(scope[j]).other);
    Queue.lower(a);
  }
  rank[v] = eliminated;
  order[eliminated] = v;
  firstScope[eliminated + 1] = firstScope[eliminated] + size;
  eliminated++;
  Effort.spend(Price.FillEdge, (size * (size + 1)) >> 1);
}

/** Fixes the vertex at 0, which turns its edges into biases. */
function hold(v: i32): void {
  Queue.remove(v);
  rank[v] = HELD;
  Effort.spend(Price.FillEdge, degree[v]);
  for (let half = changetype<Half>(firstHalf[v]), left = degree[v]; left > 0; half = half.next) {
    if (rank[half.other] !== WAITING) continue;
    bias[half.other] += half.edge.value;
    Queue.lower(half.other);
    left--;
  }
}

/** Degrees are blurred by a factor of up to 2, so that another merge of the same parents frees other blocks. */
function busiestNeighbour(v: i32): i32 {
  let busiest = v;
  let most = 0;
  Effort.spend(Price.ReadSpin, degree[v]);
  for (let half = changetype<Half>(firstHalf[v]), left = degree[v]; left > 0; half = half.next) {
    if (rank[half.other] !== WAITING) continue;
    const score = degree[half.other] * (16 + Random.below(16));
    if (score > most) {
      most = score;
      busiest = half.other;
    }
    left--;
  }
  return busiest;
}

export function findOrder(width: i32): void {
  for (let head = vertices; head <= vertices + LAST_QUEUE; head++) {
    next[head] = head;
    previous[head] = head;
  }
  leastDegree = LAST_QUEUE;
  for (let v = 0; v < vertices; v++) {
    rank[v] = WAITING;
    Queue.add(v);
  }
  eliminated = 0;
  // Every vertex has one entry put by, so that one without neighbours can always be eliminated.
  let entries = entryRoom - vertices;
  for (let left = vertices; left > 0; left--) {
    const v = Queue.first();
    const size = degree[v];
    if (size <= width && (1 << size) - 1 <= entries && size * (size - 1) <= 2 * Edges.room()) {
      entries -= (1 << size) - 1;
      eliminate(v);
    } else hold(busiestNeighbour(v));
  }
  Effort.spend(Price.Block, vertices);
}

/** Of the vertices of the last order. */
export function heldShare(): f64 {
  return <f64>(vertices - eliminated) / max(1, vertices);
}
