// Chimera cell by cell, keeping only the states of the frontier that might be part of a ground state.
//
// A key has a nibble for each column's last vertical big vertex, and one at bit 32 for the last horizontal one.
// The distance between two keys is the total strength of the couplers ahead of the spins in which they
// differ: the most that the rest of the graph can favour one. So a state whose cost is at least another's plus
// their distance is dominated, and can go. Missing such a pair costs time, never the proof.

@unmanaged
class Entry {
  key: u64;
  cost: f64;
}

/** Written by frontier.ts for each cell: 256 costs, the 8 couplers in, the 8 out, and distances by key byte. */
const CELL = memory.data(8 * (256 + 16 + 5 * 256), 16);
const LINKS_IN = CELL + 8 * 256;
const LINKS_OUT = LINKS_IN + 8 * 8;
const DISTANCES = LINKS_OUT + 8 * 8;

const COSTS = memory.data(8 * 256, 16);
const BOUNDS = memory.data(8 * 256, 16);
const RANKS: i32 = 1 << 14;
const STARTS = memory.data(4 * (RANKS + 1), 16);

/** Each state is held against this many of the cheapest in its group. More cost more than they prune. */
const RIVALS = 40;
const HORIZONTAL: u64 = 15 << 32;

let kept: usize = 0;
let candidates: usize = 0;
/** A hash table of lists. Entries are numbered from 1 there, and 0 ends a list. */
let heads: usize = 0;
let nexts: usize = 0;
let capacity: i32 = 0;
let hashBits: i32 = 0;
let count: i32 = 0;

class Lists {
  @inline static entry(list: usize, index: i32): Entry {
    return changetype<Entry>(list + 16 * index);
  }

  @inline static slot(key: u64): u32 {
    return <u32>((key * (((<u64>0x9e3779b9) << 32) | 0x7f4a7c15)) >> (64 - hashBits));
  }

  @inline static distance(bits: u64): f64 {
    const low = <u32>bits;
    const a = load<f64>(DISTANCES + 8 * (low & 255)) + load<f64>(DISTANCES + 8 * ((low >> 8) & 255), 2048);
    const b =
      load<f64>(DISTANCES + 8 * ((low >> 16) & 255), 4096) + load<f64>(DISTANCES + 8 * (low >> 24), 6144);
    return a + b + load<f64>(DISTANCES + 8 * <u32>(bits >> 32), 8192);
  }
}

/** Replaces each of a cell's 256 costs by the least of any cost plus the couplers between the two states. */
function cross(table: usize, links: usize): void {
  const first = v128.load64_splat(links);
  const second = v128.load64_splat(links, 8);
  for (let at = table; at < table + 2048; at += 32) {
    let a = v128.load(at);
    let b = v128.load(at, 16);
    a = f64x2.pmin(a, f64x2.add(i32x4.shuffle(a, a, 2, 3, 0, 1), first));
    b = f64x2.pmin(b, f64x2.add(i32x4.shuffle(b, b, 2, 3, 0, 1), first));
    v128.store(at, f64x2.pmin(a, f64x2.add(b, second)));
    v128.store(at, f64x2.pmin(b, f64x2.add(a, second)), 16);
  }
  for (let bit = 2; bit < 8; bit += 2) {
    const stride = <usize>(8 << bit);
    const skip = stride * 3;
    const near = v128.load64_splat(links + 8 * bit);
    const far = v128.load64_splat(links + 8 * bit, 8);
    for (let offset: usize = 0; offset < 2048; offset = ((offset | skip) + 16) & ~skip) {
      const at = table + offset;
      const a = v128.load(at);
      const b = v128.load(at + stride);
      const c = v128.load(at + 2 * stride);
      const d = v128.load(at + skip);
      const a1 = f64x2.pmin(a, f64x2.add(b, near));
      const b1 = f64x2.pmin(b, f64x2.add(a, near));
      const c1 = f64x2.pmin(c, f64x2.add(d, near));
      const d1 = f64x2.pmin(d, f64x2.add(c, near));
      v128.store(at, f64x2.pmin(a1, f64x2.add(c1, far)));
      v128.store(at + stride, f64x2.pmin(b1, f64x2.add(d1, far)));
      v128.store(at + 2 * stride, f64x2.pmin(c1, f64x2.add(a1, far)));
      v128.store(at + skip, f64x2.pmin(d1, f64x2.add(b1, far)));
    }
  }
}

/** Of two states that dominate each other, the one with the spin in state 0 stays. */
function losesTie(state: i32): bool {
  for (let rest = state; rest; rest &= rest - 1) {
    const bit = ctz(rest);
    const other = load<f64>(COSTS + 8 * (state ^ (1 << bit))) + load<f64>(LINKS_OUT + 8 * bit);
    if (other <= load<f64>(COSTS + 8 * state)) return true;
  }
  return false;
}

function appendUndominated(rest: u64, column: i32): void {
  cross(COSTS, LINKS_IN);
  for (let at: usize = 0; at < 2048; at += 16) {
    const costs = f64x2.add(v128.load(COSTS + at), v128.load(CELL + at));
    v128.store(COSTS + at, costs);
    v128.store(BOUNDS + at, costs);
  }
  cross(BOUNDS, LINKS_OUT);
  for (let state = 0; state < 256; state++) {
    const cost = load<f64>(COSTS + 8 * state);
    if (load<f64>(BOUNDS + 8 * state) < cost || losesTie(state)) continue;
    const entry = Lists.entry(candidates, count++);
    entry.key = rest | ((<u64>(state & 15)) << (4 * column)) | ((<u64>(state >> 4)) << 32);
    entry.cost = cost;
  }
}

export function cellAddress(): usize {
  return CELL;
}

/** Lays out 44 bytes for each of `entries`, a power of 2. Returns where the kept states lie: at first, key 0. */
export function setUp(entries: i32): usize {
  capacity = entries;
  kept = (__heap_base + 15) & ~15;
  candidates = kept + 16 * entries;
  nexts = candidates + 16 * entries - 4;
  heads = nexts + 4 + 4 * entries;
  memory.grow(<i32>((heads + 8 * entries) >> 16) + 1 - memory.size());
  return kept;
}

/** Begins a pass of `group` and `extend`, or of `prune`, over this many kept states. */
export function begin(entries: i32): void {
  hashBits = 33 - clz(max(1, entries - 1));
  memory.fill(heads, 0, 4 << hashBits);
  count = 0;
}

/** Links the states that differ only in the spins that the next cell covers. */
export function group(from: i32, to: i32, column: i32): void {
  const fixed = ~(HORIZONTAL | ((<u64>15) << (4 * column)));
  for (let i = from; i < to; i++) {
    const rest = Lists.entry(kept, i).key & fixed;
    let slot = Lists.slot(rest);
    let head = load<i32>(heads + 4 * slot);
    while (head && (Lists.entry(kept, head - 1).key & fixed) !== rest) {
      slot = (slot + 1) & ((1 << hashBits) - 1);
      head = load<i32>(heads + 4 * slot);
    }
    store<i32>(nexts + 4 * (i + 1), head);
    store<i32>(heads + 4 * slot, i + 1);
  }
}

export function slotCount(): i32 {
  return 1 << hashBits;
}

/** Adds the cell to the groups in these slots. Returns the candidates so far, or -1 if there is no room. */
export function extend(from: i32, to: i32, column: i32): i32 {
  const fixed = ~(HORIZONTAL | ((<u64>15) << (4 * column)));
  const nothing = f64x2.splat(Infinity);
  for (let slot = from; slot < to; slot++) {
    const head = load<i32>(heads + 4 * slot);
    if (!head) continue;
    if (count + 256 > capacity) return -1;
    for (let at = COSTS; at < COSTS + 2048; at += 16) v128.store(at, nothing);
    for (let i = head; i; i = load<i32>(nexts + 4 * i)) {
      const entry = Lists.entry(kept, i - 1);
      const state = (<i32>((entry.key >> (4 * column)) & 15)) | ((<i32>(entry.key >> 32)) << 4);
      store<f64>(COSTS + 8 * state, entry.cost);
    }
    appendUndominated(Lists.entry(kept, head - 1).key & fixed, column);
  }
  return count;
}

/** Makes the candidates the kept states, nearly in order of cost, so that dominators come first. */
export function rank(): void {
  let least: f64 = Infinity;
  let most: f64 = -Infinity;
  for (let i = 0; i < count; i++) {
    const cost = Lists.entry(candidates, i).cost;
    if (cost < least) least = cost;
    if (cost > most) most = cost;
  }
  const scale = min<f64>(f64.MAX_VALUE, (RANKS - 1) / (most - least));
  memory.fill(STARTS, 0, 4 * (RANKS + 1));
  for (let i = 0; i < count; i++) {
    const at = STARTS + 4 * <i32>((Lists.entry(candidates, i).cost - least) * scale);
    store<i32>(at, load<i32>(at, 4) + 1, 4);
  }
  for (let at = STARTS; at < STARTS + 4 * RANKS; at += 4) store<i32>(at, load<i32>(at, 4) + load<i32>(at), 4);
  for (let i = 0; i < count; i++) {
    const at = STARTS + 4 * <i32>((Lists.entry(candidates, i).cost - least) * scale);
    const place = load<i32>(at);
    store<i32>(at, place + 1);
    v128.store(kept + 16 * place, v128.load(candidates + 16 * i));
  }
}

/** Drops states that are dominated by one that agrees outside the vertical spins `free`. Returns those kept so far. */
export function prune(from: i32, to: i32, free: u32): i32 {
  const fixed = ~(HORIZONTAL | (<u64>free));
  for (let i = from; i < to; i++) {
    const key = Lists.entry(kept, i).key;
    const cost = Lists.entry(kept, i).cost;
    let link = heads + 4 * Lists.slot(key & fixed);
    let other = load<i32>(link);
    let rivals = 0;
    for (; other && rivals < RIVALS; rivals++) {
      const rival = Lists.entry(kept, other - 1);
      if (rival.cost + Lists.distance(rival.key ^ key) <= cost) break;
      link = nexts + 4 * other;
      other = load<i32>(link);
    }
    if (other && rivals < RIVALS) continue;
    const entry = Lists.entry(kept, count++);
    entry.key = key;
    entry.cost = cost;
    store<i32>(nexts + 4 * count, 0);
    if (rivals < RIVALS) store<i32>(link, count);
  }
  return count;
}
