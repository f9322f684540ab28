// Houdayer's move (see methods/cluster.ts) at many temperatures at once, each a bit of one flood.
import { vertexCount } from '../machine';
import { Random } from '../random';
import { LANES, ROW_BYTES } from './codes';
import { blockAt, measureDistances } from './ladder';
import { Link, Site, sites } from './sites';

/** What the flood keeps for a spin. It takes twice the bytes of a row, and each u64 has a bit a temperature. */
@unmanaged
class Cell {
  /** Where a cluster may still take it, where one has but not yet looked beyond it, and where one has it. */
  open: u64;
  fresh: u64;
  taken: u64;
  site: Site;

  @inline static ofRow(row: usize): Cell {
    return changetype<Cell>(cells + 2 * row);
  }
}

/** With the lanes before and after them in their blocks, this many temperatures fit in 64 bits. */
const MOST_TEMPERATURES: i32 = 48;

let cells: usize = 0;
/** A ring of rows, with room for one more than there are. Its size is a power of two. */
let queue: usize = 0;
let queueBytes: usize = 0;
/** Room for an f64 a temperature, if flipping every spin never changes the energy. Otherwise 0. */
let distances: usize = 0;

export function setLaneClusters(cellsAt: usize, queueAt: usize, bytes: usize, distancesAt: usize): void {
  cells = cellsAt;
  queue = queueAt;
  queueBytes = bytes;
  distances = distancesAt;
  for (let i = 0, site = sites; i < vertexCount; i++, site = site.next) Cell.ofRow(site.row).site = site;
}

/** Turns over the open bits where the spins of `length` rungs from `first` on are up. */
function markUps(first: i32, length: i32): void {
  const window = (u64(1) << length) - 1;
  for (let start = first & -LANES; start < first + length; start += LANES) {
    const block = blockAt(start / LANES);
    for (let row: usize = 0, end = block.rowBytes, rows = block.rows; row < end; row += ROW_BYTES) {
      Cell.ofRow(row).open ^= rotl<u64>(<u64>i8x16.bitmask(v128.load(rows + row)), start - first) & window;
    }
  }
}

function flipTaken(first: i32, length: i32): void {
  const bits = i8x16(1, 2, 4, 8, 16, 32, 64, -128, 1, 2, 4, 8, 16, 32, 64, -128);
  const halves = i8x16(0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1);
  for (let start = first & -LANES; start < first + length; start += LANES) {
    const block = blockAt(start / LANES);
    for (let row: usize = 0, end = block.rowBytes, rows = block.rows; row < end; row += ROW_BYTES) {
      const lanes = v128.swizzle(i32x4.splat(<i32>rotr<u64>(Cell.ofRow(row).taken, start - first)), halves);
      v128.store(rows + row, v128.xor(v128.load(rows + row), i8x16.eq(v128.and(lanes, bits), bits)));
    }
  }
}

/** The queue's ends, as offsets in its ring. */
let head: usize = 0;
let tail: usize = 0;

class Flood {
  /** Gives a spin to the clusters of the temperatures `reached`, and queues it unless it is waiting already. */
  @inline static take(row: usize, reached: u64): void {
    const cell = Cell.ofRow(row);
    store<usize>(queue + tail, row);
    tail = (tail + 4 * <usize>(cell.fresh === 0)) & (queueBytes - 1);
    cell.open ^= reached;
    cell.taken |= reached;
    cell.fresh |= reached;
  }
}

/** Starts a cluster from a random open spin at each of the temperatures `unseeded`, all of which have one. */
function seed(unseeded: u64): void {
  while (unseeded) {
    const row = <usize>(ROW_BYTES * Random.below(vertexCount));
    const seeds = Cell.ofRow(row).open & unseeded;
    if (seeds) Flood.take(row, seeds);
    unseeded ^= seeds;
  }
}

/** Grows the clusters from the queue, until it is empty or `visits` are spent. */
function spread(visits: i32): void {
  for (; head !== tail && visits; visits--, head = (head + 4) & (queueBytes - 1)) {
    const cell = Cell.ofRow(load<usize>(queue + head));
    const fresh = cell.fresh;
    cell.fresh = 0;
    for (let at = cell.site.links, end = cell.site.end; at < end; at += offsetof<Link>()) {
      const row = changetype<Link>(at).row;
      const reached = Cell.ofRow(row).open & fresh;
      if (reached) Flood.take(row, reached);
    }
  }
}

/** Lets every spin join the clusters of its neighbours. The queue is left with those that did. */
function sweep(): void {
  const base = cells;
  const ring = queue;
  let end: usize = 0;
  for (let left = vertexCount, site = sites; left; left--, site = site.next) {
    const cell = changetype<Cell>(base + 2 * site.row);
    cell.fresh = 0;
    if (!cell.open) continue;
    let near: u64 = 0;
    let at = site.links;
    const last = site.end;
    do {
      near |= changetype<Cell>(base + 2 * changetype<Link>(at).row).taken;
      near |= changetype<Cell>(base + 2 * changetype<Link>(at + offsetof<Link>()).row).taken;
    } while ((at += 2 * offsetof<Link>()) < last);
    const reached = cell.open & near;
    cell.open ^= reached;
    cell.taken |= reached;
    cell.fresh = reached;
    store<usize>(ring + end, site.row);
    end += 4 * <usize>(reached !== 0);
  }
  head = 0;
  tail = end;
}

/** A visit from the queue costs about as much as this many spins of a sweep. */
const VISIT_COST: i32 = 8;

/** Sweeps while the clusters' fronts are long, and follows the queue while they are short. */
function flood(): void {
  while (head !== tail) {
    const waiting = (<i32>((tail - head) & (queueBytes - 1))) >> 2;
    if (waiting * VISIT_COST > vertexCount) sweep();
    else spread(waiting);
  }
}

/** One move at each temperature from `from` on, in a ladder of `count`. */
export function moveClusters(from: i32, count: i32): void {
  if (distances) measureDistances(count, distances);
  const end = <usize>(ROW_BYTES * vertexCount);
  for (let first = from; first < count; first += MOST_TEMPERATURES) {
    const length = min(MOST_TEMPERATURES, count - first);
    // With the symmetry, the spins that agree serve as well, and the rarer kind has the smaller clusters.
    let inverted: u64 = 0;
    for (let t = 0; distances && t < length; t++) {
      if (2 * load<f64>(distances + 8 * (first + t)) > vertexCount) inverted |= u64(1) << t;
    }
    for (let row: usize = 0; row < end; row += ROW_BYTES) {
      Cell.ofRow(row).open = inverted;
      Cell.ofRow(row).taken = 0;
    }
    markUps(first, length);
    markUps(count + first, length);
    let anyOpen: u64 = 0;
    for (let row: usize = 0; row < end; row += ROW_BYTES) anyOpen |= Cell.ofRow(row).open;
    seed(anyOpen);
    flood();
    flipTaken(first, length);
    flipTaken(count + first, length);
  }
}
