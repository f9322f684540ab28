// The update of the paper's section 2 at zero temperature, on the block graph: each vertex in turn is minimised
// out, leaving a table over its scope, and then the choices are read off in the opposite order.
import { bias, Half, vertices } from './block-graph';
import { List, reserve } from './memory';
import {
  eliminated,
  findOrder,
  firstScope,
  HELD,
  MOST_WIDTH,
  order,
  rank,
  reserveOrder,
  scopes,
} from './order';
import { Effort, Price } from './work';

/** A cost that depends on some vertices. Its vertices follow it in memory, and then its table. */
@unmanaged
export class Factor {
  /** In the list of its vertex that is eliminated first. */
  next: Factor;
  size: i32;

  @inline get scope(): List<i32> {
    return changetype<List<i32>>(changetype<usize>(this) + 8);
  }

  /** Bit i of an index is the choice at scope[i]. */
  @inline get table(): List<f64> {
    return changetype<List<f64>>(this.scope.from((this.size + 1) & ~1));
  }

  @inline get end(): usize {
    return this.table.from(1 << this.size).address;
  }
}

/** The result: 0 or 1 for each vertex. */
export let choice = List.none<u8>();
let firstFactor = List.none<usize>();
/** The factors lie end to end: first those that the model gave, and then the messages. */
let factors: usize = 0;
let factorsEnd: usize = 0;
/** For each setting of the scope, the pair of costs of choosing 0 and 1. */
let pairs: usize = 0;
/** While a factor is added, the bytes between its entries for each vertex's two choices. Otherwise 0. */
let stride = List.none<i32>();
const jumps = changetype<List<i32>>(memory.data(4 * (MOST_WIDTH + 1)));

/** Messages beyond this many entries would leave the cache, and vertices are held instead. */
const MESSAGE_ENTRIES: i32 = 1 << 22;

export function factorBytes(size: i32): f64 {
  const bytes = 12 + 4 * size + (8 << size);
  return bytes;
}

export function reserveMinimiser(mostVertices: i32, width: i32, givenBytes: f64): void {
  const widest = min(width, mostVertices);
  // Few vertices have messages of the full width.
  const entries = (min(MESSAGE_ENTRIES >> widest, 16 + (mostVertices >> 3)) << widest) + 16 * mostVertices;
  reserveOrder(mostVertices, entries);
  choice = List.of<u8>(mostVertices);
  firstFactor = List.of<usize>(mostVertices);
  stride = List.of<i32>(mostVertices);
  pairs = reserve(2 * factorBytes(widest));
  factors = factorsEnd = reserve(givenBytes + 8.0 * entries + (8.0 + 4 * MOST_WIDTH) * mostVertices);
}

/** A term of the next minimisation, to be filled in. The block graph must join all its vertices. */
export function newFactor(size: i32): Factor {
  const factor = changetype<Factor>(factorsEnd);
  factor.size = size;
  factorsEnd = factor.end;
  factor.table.clear(1 << size);
  return factor;
}

class Bucket {
  /** Hands the factor to its vertex that is eliminated first. Returns its cost if it has none. */
  @inline static file(factor: Factor): f64 {
    let first = HELD;
    for (let i = 0; i < factor.size; i++) first = min(first, rank[factor.scope[i]]);
    if (first === HELD) return factor.table[0];
    factor.next = changetype<Factor>(firstFactor[first]);
    firstFactor[first] = changetype<usize>(factor);
    return 0;
  }

  /** Adds a factor of vertex v to the pairs, whose index runs over the message's scope. */
  @inline static add(factor: Factor, v: i32, message: Factor): void {
    for (let i = 0; i < factor.size; i++) stride[factor.scope[i]] = 8 << i;
    // When an index goes up by one, its lowest zero bit is set and all below it are cleared.
    for (let i = 0, below = 0; i < message.size; i++) {
      const step = stride[message.scope[i]];
      jumps[i] = step - below;
      below += step;
    }
    const own = stride[v];
    for (let i = 0; i < factor.size; i++) stride[factor.scope[i]] = 0;
    let from = factor.table.address;
    for (let index = 1, at = pairs, count = 1 << message.size; index <= count; index++, at += 16) {
      const pair = v128.load64_lane(from + own, v128.load64_zero(from), 1);
      v128.store(at, f64x2.add(v128.load(at), pair));
      from += jumps[ctz(index)];
    }
    Effort.spend(Price.TableEntry, 1 << message.size);
  }
}

/** The least cost of the vertex with this rank and of all that hangs on it, for each setting of its scope. */
function messageOf(place: i32): Factor {
  const v = order[place];
  const message = changetype<Factor>(factorsEnd);
  const start = pairs;
  let size = 0;
  let allZero = bias[v];
  for (let i = firstScope[place]; i < firstScope[place + 1]; i++) {
    allZero += changetype<Half>(scopes[i]).edge.value;
  }
  v128.store(start, f64x2(0, allZero));
  for (let i = firstScope[place]; i < firstScope[place + 1]; i++) {
    const half = changetype<Half>(scopes[i]);
    if (rank[half.other] === HELD) continue;
    const change = f64x2(half.edge.value, -half.edge.value);
    for (let at = start, filled: usize = 16 << size; at < start + filled; at += 16) {
      v128.store(at + filled, f64x2.add(v128.load(at), change));
    }
    message.scope[size++] = half.other;
  }
  message.size = size;
  for (let factor = changetype<Factor>(firstFactor[place]); changetype<usize>(factor); factor = factor.next) {
    Bucket.add(factor, v, message);
  }
  // Two entries at a time. What a table of one entry writes past its end is not yet in use.
  for (let at = start, to = message.table.address, end = start + (16 << size); at < end; at += 32, to += 16) {
    const a = v128.load(at);
    const b = v128.load(at, 16);
    v128.store(to, f64x2.pmin(v128.shuffle<u64>(a, b, 0, 2), v128.shuffle<u64>(a, b, 1, 3)));
  }
  factorsEnd = message.end;
  Effort.spend(Price.TableEntry, 1 << size);
  return message;
}

/** What choosing 1 costs more than 0, once all later vertices have chosen. */
function costOfOne(place: i32): f64 {
  const v = order[place];
  let cost = bias[v];
  for (let i = firstScope[place]; i < firstScope[place + 1]; i++) {
    const half = changetype<Half>(scopes[i]);
    cost += half.edge.value * <f64>(1 - 2 * <i32>choice[half.other]);
  }
  for (let factor = changetype<Factor>(firstFactor[place]); changetype<usize>(factor); factor = factor.next) {
    let index = 0;
    let own = 0;
    for (let i = 0; i < factor.size; i++) {
      index |= (<i32>choice[factor.scope[i]]) << i;
      own |= i32(factor.scope[i] === v) << i;
    }
    cost += factor.table[index | own] - factor.table[index];
  }
  return cost;
}

/** Fills `choice` with a minimum over a subgraph of at most this treewidth, and returns its cost. */
export function minimise(width: i32): f64 {
  findOrder(width);
  firstFactor.clear(eliminated);
  let cost: f64 = 0;
  for (let at = factors; at < factorsEnd; at = changetype<Factor>(at).end) {
    cost += Bucket.file(changetype<Factor>(at));
  }
  for (let place = 0; place < eliminated; place++) cost += Bucket.file(messageOf(place));
  choice.clear(vertices);
  for (let place = eliminated - 1; place >= 0; place--) choice[order[place]] = u8(costOfOne(place) < 0);
  factorsEnd = factors;
  return cost;
}
