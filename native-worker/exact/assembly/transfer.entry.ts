// The transfer matrix of Chimera over (min, +). A table holds a cost for each state of a row's vertical spins.
//
// Integer lanes hold costs modulo 2^8, 2^16 or 2^32. Nothing here compares two costs: it takes the
// difference of entries one spin flip apart, which that spin's own couplers bound, so wrapping is harmless.

class Lanes {
  @inline static splat<T>(value: f64): v128 {
    return isFloat<T>() ? v128.splat<T>(<T>value) : v128.splat<T>(<T>(<i64>value));
  }

  @inline static min<T>(a: v128, b: v128): v128 {
    if (isFloat<T>()) return f64x2.pmin(a, b);
    return v128.min<T>(a, b);
  }

  @inline static max<T>(a: v128, b: v128): v128 {
    if (isFloat<T>()) return f64x2.pmax(a, b);
    return v128.max<T>(a, b);
  }

  /** min(own - K, other), given -K: the cost beyond a coupler of strength K, less that constant. */
  @inline static across<T>(own: v128, other: v128, minus: v128): v128 {
    return v128.add<T>(own, Lanes.min<T>(v128.sub<T>(other, own), minus));
  }

  /** The same for the other entry of a pair, from `gap` = own - other, which the two share. */
  @inline static back<T>(own: v128, gap: v128, plus: v128): v128 {
    return v128.sub<T>(own, Lanes.max<T>(gap, plus));
  }

  /** Exchanges the bytes whose addresses differ in `bit`. */
  @inline static swap(v: v128, bit: i32): v128 {
    if (bit === 0) return i8x16.shuffle(v, v, 1, 0, 3, 2, 5, 4, 7, 6, 9, 8, 11, 10, 13, 12, 15, 14);
    if (bit === 1) return i16x8.shuffle(v, v, 1, 0, 3, 2, 5, 4, 7, 6);
    if (bit === 2) return i32x4.shuffle(v, v, 1, 0, 3, 2);
    return i32x4.shuffle(v, v, 2, 3, 0, 1);
  }

  @inline static reverse<T>(v: v128): v128 {
    if (sizeof<T>() === 1) return i8x16.shuffle(v, v, 15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0);
    if (sizeof<T>() === 2) return i16x8.shuffle(v, v, 7, 6, 5, 4, 3, 2, 1, 0);
    if (sizeof<T>() === 4) return i32x4.shuffle(v, v, 3, 2, 1, 0);
    return Lanes.swap(v, 3);
  }
}

function crossWithinVectors<T>(table: usize, end: usize, strengths: usize): void {
  const byBit = strengths - 8 * alignof<T>();
  const minus0 = Lanes.splat<T>(-load<f64>(byBit));
  const minus1 = Lanes.splat<T>(-load<f64>(byBit, 8));
  const minus2 = Lanes.splat<T>(-load<f64>(byBit, 16));
  const minus3 = Lanes.splat<T>(-load<f64>(byBit, 24));
  for (let at = table; at < end; at += 16) {
    let v = v128.load(at);
    if (sizeof<T>() <= 1) v = Lanes.across<T>(v, Lanes.swap(v, 0), minus0);
    if (sizeof<T>() <= 2) v = Lanes.across<T>(v, Lanes.swap(v, 1), minus1);
    if (sizeof<T>() <= 4) v = Lanes.across<T>(v, Lanes.swap(v, 2), minus2);
    v128.store(at, Lanes.across<T>(v, Lanes.swap(v, 3), minus3));
  }
}

function crossOne<T>(table: usize, end: usize, stride: usize, strength: f64): void {
  const plus = Lanes.splat<T>(strength);
  const minus = Lanes.splat<T>(-strength);
  for (let run = table; run < end; run += 2 * stride) {
    for (let at = run; at < run + stride; at += 16) {
      const a = v128.load(at);
      const b = v128.load(at + stride);
      v128.store(at, Lanes.across<T>(a, b, minus));
      v128.store(at + stride, Lanes.back<T>(b, v128.sub<T>(b, a), plus));
    }
  }
}

/** Two spins at once, which halves the loads and stores. */
function crossTwo<T>(table: usize, end: usize, stride: usize, strengths: usize): void {
  const plus0 = Lanes.splat<T>(load<f64>(strengths));
  const minus0 = Lanes.splat<T>(-load<f64>(strengths));
  const plus1 = Lanes.splat<T>(load<f64>(strengths, 8));
  const minus1 = Lanes.splat<T>(-load<f64>(strengths, 8));
  const skip = stride * 3;
  // The table is aligned to 4 strides, so a carry through the two spins' bits finds the next quadruple.
  for (let at = table; at < end; at = ((at | skip) + 16) & ~skip) {
    const a = v128.load(at);
    const b = v128.load(at + stride);
    const c = v128.load(at + 2 * stride);
    const d = v128.load(at + skip);
    const a1 = Lanes.across<T>(a, b, minus0);
    const b1 = Lanes.back<T>(b, v128.sub<T>(b, a), plus0);
    const c1 = Lanes.across<T>(c, d, minus0);
    const d1 = Lanes.back<T>(d, v128.sub<T>(d, c), plus0);
    v128.store(at, Lanes.across<T>(a1, c1, minus1));
    v128.store(at + stride, Lanes.across<T>(b1, d1, minus1));
    v128.store(at + 2 * stride, Lanes.back<T>(c1, v128.sub<T>(c1, a1), plus1));
    v128.store(at + skip, Lanes.back<T>(d1, v128.sub<T>(d1, b1), plus1));
  }
}

function crossAs<T>(table: usize, end: usize, fromBit: i32, toBit: i32, strengths: usize): void {
  let bit = fromBit;
  if (bit < 4) {
    crossWithinVectors<T>(table, end, strengths);
    bit = 4;
  }
  for (; bit < toBit; bit += 2) {
    const own = strengths + 8 * (bit - fromBit);
    if (bit + 1 < toBit) crossTwo<T>(table, end, 1 << bit, own);
    else crossOne<T>(table, end, 1 << bit, load<f64>(own));
  }
}

function crossMirrorAs<T>(table: usize, end: usize, strength: f64): void {
  const plus = Lanes.splat<T>(strength);
  const minus = Lanes.splat<T>(-strength);
  for (let low = table, high = end - 16; low < high; low += 16, high -= 16) {
    const a = v128.load(low);
    const b = Lanes.reverse<T>(v128.load(high));
    v128.store(low, Lanes.across<T>(a, b, minus));
    v128.store(high, Lanes.reverse<T>(Lanes.back<T>(b, v128.sub<T>(b, a), plus)));
  }
}

/** A cell, as cells.ts writes it: 16 states of (base, 4 gaps), then its 4 couplers to the next cell. */
const STATE_BYTES: usize = 40;
const LINKS: usize = 16 * STATE_BYTES;
const CELL_BYTES: usize = LINKS + 32;

/** What `walk` found: the least cost with each chain's end spin in state 0, and the 4 extra costs of state 1. */
const WALK = memory.data(<i32>STATE_BYTES, 8);

/** Minimises over the horizontal spins of `count` cells, from the left (step 1) or from the right (step -1). */
function walk(cells: usize, first: i32, count: i32, step: i32, state: u32): void {
  let base: f64 = 0;
  for (let k: usize = 8; k < STATE_BYTES; k += 8) store<f64>(WALK + k, 0);
  for (let i = 0, cell = first; i < count; i++, cell += step) {
    const own = cells + <usize>cell * CELL_BYTES + <usize>((state >> (4 * cell)) & 15) * STATE_BYTES;
    const links = cells + <usize>(step > 0 ? cell : cell - 1) * CELL_BYTES + LINKS;
    // The coupler where the two walks meet belongs to the one from the right.
    const crosses = step < 0 || i + 1 < count;
    base += load<f64>(own);
    for (let k: usize = 0; k < 32; k += 8) {
      let gap = load<f64>(WALK + k, 8) + load<f64>(own + k, 8);
      if (crosses) {
        const strength = load<f64>(links + k);
        base += min<f64>(0, gap + strength);
        gap = max<f64>(-strength, min<f64>(strength, gap));
      }
      store<f64>(WALK + k, gap, 8);
    }
  }
  store<f64>(WALK, base);
}

function tabulateLeftAs<T>(left: usize, cells: usize, leftCells: i32): void {
  for (let state: u32 = 0; state < <u32>(1 << (4 * leftCells)); state++) {
    walk(cells, 0, leftCells, 1, state);
    const byte = <usize>state * sizeof<T>();
    for (let k: usize = 0; k < 5; k++) {
      const value = load<f64>(WALK + 8 * k);
      store<T>(left + 5 * (byte & ~15) + 16 * k + (byte & 15), isFloat<T>() ? <T>value : <T>(<i64>value));
    }
  }
}

function addRowAs<T>(
  table: usize,
  end: usize,
  firstState: u32,
  left: usize,
  cells: usize,
  leftCells: i32,
  width: i32,
): void {
  const states = <u32>(1 << (4 * leftCells));
  for (let at = table, state = firstState; at < end; state += states) {
    walk(cells, width - 1, width - leftCells, -1, state);
    // A chain costs min(0, left gap + right gap) = right gap + min(left gap, -right gap) above the bases.
    let sum: f64 = 0;
    for (let k: usize = 0; k < STATE_BYTES; k += 8) sum += load<f64>(WALK + k);
    const base = Lanes.splat<T>(sum);
    const right0 = Lanes.splat<T>(-load<f64>(WALK, 8));
    const right1 = Lanes.splat<T>(-load<f64>(WALK, 16));
    const right2 = Lanes.splat<T>(-load<f64>(WALK, 24));
    const right3 = Lanes.splat<T>(-load<f64>(WALK, 32));
    for (let own = left, stop = at + states * sizeof<T>(); at < stop; at += 16, own += 80) {
      const a = v128.add<T>(
        Lanes.min<T>(v128.load(own, 16), right0),
        Lanes.min<T>(v128.load(own, 32), right1),
      );
      const b = v128.add<T>(
        Lanes.min<T>(v128.load(own, 48), right2),
        Lanes.min<T>(v128.load(own, 64), right3),
      );
      const row = v128.add<T>(v128.add<T>(a, b), v128.add<T>(v128.load(own), base));
      v128.store(at, v128.add<T>(v128.load(at), row));
    }
  }
}

function foldAs<T>(table: usize, end: usize): void {
  const zero = i32x4.splat(0);
  for (let half = (end - table) >> 1; half >= 16; half >>= 1) {
    for (let at = table; at < table + half; at += 16) {
      v128.store(at, Lanes.across<T>(v128.load(at), v128.load(at + half), zero));
    }
  }
}

/** Carries the spins at the address bits fromBit .. toBit - 1 across their couplers into the next row. */
export function cross(lane: i32, table: usize, end: usize, fromBit: i32, toBit: i32, strengths: usize): void {
  if (lane === 1) crossAs<i8>(table, end, fromBit, toBit, strengths);
  else if (lane === 2) crossAs<i16>(table, end, fromBit, toBit, strengths);
  else if (lane === 4) crossAs<i32>(table, end, fromBit, toBit, strengths);
  else crossAs<f64>(table, end, fromBit, toBit, strengths);
}

/** The same for the spin that symmetry leaves out of a table: flipping it is flipping all the others. */
export function crossMirror(lane: i32, table: usize, end: usize, strength: f64): void {
  if (lane === 1) crossMirrorAs<i8>(table, end, strength);
  else if (lane === 2) crossMirrorAs<i16>(table, end, strength);
  else if (lane === 4) crossMirrorAs<i32>(table, end, strength);
  else crossMirrorAs<f64>(table, end, strength);
}

/** Walks a row's first cells in each of their states, once, for `addRow`. */
export function tabulateLeft(lane: i32, left: usize, cells: usize, leftCells: i32): void {
  if (lane === 1) tabulateLeftAs<i8>(left, cells, leftCells);
  else if (lane === 2) tabulateLeftAs<i16>(left, cells, leftCells);
  else if (lane === 4) tabulateLeftAs<i32>(left, cells, leftCells);
  else tabulateLeftAs<f64>(left, cells, leftCells);
}

/** Adds the cost of a row of cells, minimised over its horizontal spins. */
export function addRow(
  lane: i32,
  table: usize,
  end: usize,
  firstState: u32,
  left: usize,
  cells: usize,
  leftCells: i32,
  width: i32,
): void {
  if (lane === 1) addRowAs<i8>(table, end, firstState, left, cells, leftCells, width);
  else if (lane === 2) addRowAs<i16>(table, end, firstState, left, cells, leftCells, width);
  else if (lane === 4) addRowAs<i32>(table, end, firstState, left, cells, leftCells, width);
  else addRowAs<f64>(table, end, firstState, left, cells, leftCells, width);
}

/** Leaves each lane's least entry in the table's first vector. */
export function fold(lane: i32, table: usize, end: usize): void {
  if (lane === 1) foldAs<i8>(table, end);
  else if (lane === 2) foldAs<i16>(table, end);
  else if (lane === 4) foldAs<i32>(table, end);
  else foldAs<f64>(table, end);
}
