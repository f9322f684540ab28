import { Lanes } from './lanes';

/** Swizzle k of these moves each byte by an xor with k. */
export const XOR_SWIZZLES: usize = memory.data(256, 16);
for (let i = 0; i < 256; i++) store<u8>(XOR_SWIZZLES + i, (i ^ (i >> 4)) & 15);

/** The operations that treat each vector of a row alike. */
const enum Map {
  Fill,
  Copy,
  Scale,
  Times,
  TimesShifted,
}

/** Operations on rows in memory. A row has one lane for each of a big vertex's 16 states. */
@unmanaged
export class Rows<T, Kind> extends Lanes<T, Kind> {
  @inline get bytes(): usize {
    return 16 * sizeof<T>();
  }

  @inline private mapAt(k: usize, map: Map, out: usize, v: v128, a: usize, b: usize, c: usize): void {
    let result = v;
    if (map === Map.Copy) result = v128.load(a + k);
    if (map === Map.Scale) result = this.times(v128.load(a + k), v);
    if (map === Map.Times) result = this.pair(a + k, b + k);
    if (map === Map.TimesShifted) result = this.timesShifted(a, b, c, v, k);
    v128.store(out + k, result);
  }

  /** A loop over the row's vectors, unrolled by hand because neither compiler would. */
  @inline private map(map: Map, out: usize, v: v128, a: usize = 0, b: usize = 0, c: usize = 0): void {
    this.mapAt(0, map, out, v, a, b, c);
    if (sizeof<T>() === 1) return;
    this.mapAt(16, map, out, v, a, b, c);
    if (sizeof<T>() === 2) return;
    this.mapAt(32, map, out, v, a, b, c);
    this.mapAt(48, map, out, v, a, b, c);
    if (sizeof<T>() === 4) return;
    this.mapAt(64, map, out, v, a, b, c);
    this.mapAt(80, map, out, v, a, b, c);
    this.mapAt(96, map, out, v, a, b, c);
    this.mapAt(112, map, out, v, a, b, c);
  }

  @inline pair(a: usize, b: usize): v128 {
    return this.times(v128.load(a), v128.load(b));
  }

  @inline fillOnes(out: usize): void {
    this.map(Map.Fill, out, this.one());
  }

  @inline scale(row: usize, factor: v128): void {
    this.map(Map.Scale, row, factor, row);
  }

  @inline multiply(out: usize, a: usize, b: usize): void {
    this.map(Map.Times, out, this.one(), a, b);
  }

  @inline copy(out: usize, row: usize): void {
    this.map(Map.Copy, out, this.one(), row);
  }

  /** An xor of a row's index with `state` is this xor of its vectors' offsets, */
  @inline vectorShift(state: usize): usize {
    return sizeof<T>() === 1 ? 0 : (state * sizeof<T>()) & ~15;
  }

  /** and this swizzle within each vector. */
  @inline laneShift(state: usize): v128 {
    return v128.load((sizeof<T>() === 1 ? state : (state * sizeof<T>()) & 15) << 4, XOR_SWIZZLES);
  }

  @inline timesShifted(row: usize, chain: usize, vectors: usize, lanes: v128, k: usize): v128 {
    return this.times(v128.load(row + k), v128.swizzle(v128.load(chain + (k ^ vectors)), lanes));
  }

  /** out(s) = row(s) * chain(s xor state): a chain edge whose other end is in `state`. */
  @inline multiplyChain(out: usize, row: usize, chain: usize, state: usize): void {
    this.map(Map.TimesShifted, out, this.laneShift(state), row, chain, this.vectorShift(state));
  }

  /** The steps of the spins whose two states share a vector. */
  @inline private stepWithin(v: v128, by2: v128, by4: v128, by8: v128): v128 {
    if (sizeof<T>() < 4) v = this.butterfly(v, this.swap(v, 2), by2);
    if (sizeof<T>() < 8) v = this.butterfly(v, this.swap(v, 4), by4);
    return this.butterfly(v, this.swap(v, 8), by8);
  }

  @inline private stepAcross(
    low: usize,
    high: usize,
    a: v128,
    b: v128,
    flip: v128,
    scaled: bool,
    factor: v128,
  ): void {
    const first = this.butterfly(a, b, flip);
    const second = this.butterfly(b, a, flip);
    v128.store(low, scaled ? this.times(first, factor) : first);
    v128.store(high, scaled ? this.times(second, factor) : second);
  }

  /** The steps of the spins whose states lie within 64 bytes, or within the row if it is shorter. */
  @inline private stepVectors(
    out: usize,
    a: v128,
    b: v128,
    c: v128,
    d: v128,
    chain: usize,
    scaled: bool,
    factor: v128,
  ): void {
    // Each is the weight of changing the spin whose states lie so many bytes apart.
    const by2 = sizeof<T>() < 4 ? v128.load_splat<T>(chain, 2) : factor;
    const by4 = sizeof<T>() < 8 ? v128.load_splat<T>(chain, 4) : factor;
    const by8 = v128.load_splat<T>(chain, 8);
    const by16 = v128.load_splat<T>(chain, 16);
    a = this.stepWithin(a, by2, by4, by8);
    b = this.stepWithin(b, by2, by4, by8);
    if (sizeof<T>() === 2) {
      this.stepAcross(out, out + 16, a, b, by16, scaled, factor);
      return;
    }
    c = this.stepWithin(c, by2, by4, by8);
    d = this.stepWithin(d, by2, by4, by8);
    const by32 = v128.load_splat<T>(chain, 32);
    this.stepAcross(
      out,
      out + 32,
      this.butterfly(a, b, by16),
      this.butterfly(c, d, by16),
      by32,
      scaled,
      factor,
    );
    this.stepAcross(
      out + 16,
      out + 48,
      this.butterfly(b, a, by16),
      this.butterfly(d, c, by16),
      by32,
      scaled,
      factor,
    );
  }

  @inline private stepLine(out: usize, row: usize, chain: usize): void {
    const a = v128.load(row);
    this.stepVectors(out, a, v128.load(row, 16), v128.load(row, 32), v128.load(row, 48), chain, false, a);
  }

  /** The step of a row of f64, which is too long for the registers. `out` may be `row`. */
  @inline private stepLong(out: usize, row: usize, chain: usize, scaled: bool): void {
    const factor = scaled ? this.gauge(row) : this.one();
    this.stepLine(out, row, chain);
    this.stepLine(out + 64, row + 64, chain);
    const by64 = v128.load_splat<T>(chain, 64);
    for (let at = out; at < out + 64; at += 16) {
      this.stepAcross(at, at + 64, v128.load(at), v128.load(at + 64), by64, scaled, factor);
    }
  }

  /** A step along a chain: out(t) = sum over s of a(s) * b(s) * chain(s xor t), as four one-spin steps. */
  @inline stepProduct(out: usize, a: usize, b: usize, chain: usize): void {
    if (sizeof<T>() === 8) {
      this.multiply(out, a, b);
      this.stepLong(out, out, chain, false);
      return;
    }
    const first = this.pair(a, b);
    const third = sizeof<T>() > 2 ? this.pair(a + 32, b + 32) : first;
    const fourth = sizeof<T>() > 2 ? this.pair(a + 48, b + 48) : first;
    this.stepVectors(out, first, this.pair(a + 16, b + 16), third, fourth, chain, false, first);
  }

  /**
   * Multiplies a row by a message, and writes its scaled step to the next row. Whole energies are scaled
   * before the step, so that a draw finds its minimum in that next row.
   */
  @inline send(row: usize, message: usize, chain: usize): void {
    if (sizeof<T>() === 8) {
      this.multiply(row, row, message);
      this.stepLong(row + this.bytes, row, chain, true);
      return;
    }
    let a = this.pair(row, message);
    if (sizeof<T>() === 1) {
      a = this.kept(row, a, v128.swizzle(a, i8x16.splat(0)));
      a = this.butterfly(a, this.swap(a, 1), v128.load_splat<T>(chain, 1));
      const by2 = v128.load_splat<T>(chain, 2);
      v128.store(
        row,
        this.stepWithin(a, by2, v128.load_splat<T>(chain, 4), v128.load_splat<T>(chain, 8)),
        16,
      );
      return;
    }
    let factor =
      sizeof<T>() === 2
        ? v128.shuffle<u16>(a, a, 0, 0, 0, 0, 0, 0, 0, 0)
        : v128.shuffle<u32>(a, a, 0, 0, 0, 0);
    a = this.kept(row, a, factor);
    const b = this.kept(row + 16, this.pair(row + 16, message + 16), factor);
    const c = sizeof<T>() > 2 ? this.kept(row + 32, this.pair(row + 32, message + 32), factor) : a;
    const d = sizeof<T>() > 2 ? this.kept(row + 48, this.pair(row + 48, message + 48), factor) : a;
    if (isFloat<T>())
      factor = f32x4.div(this.one(), this.poolLanes(this.pool(this.pool(a, b), this.pool(c, d))));
    this.stepVectors(row + this.bytes, a, b, c, d, chain, isFloat<T>(), factor);
  }

  /** `send` for a quad, or half of one: four chains of single spins, each with a ratio as its message. */
  @inline stepSpins(belief: usize, message: usize, own: v128, flips: v128): void {
    const ratios = this.times(v128.load(message), own);
    v128.store(belief, ratios);
    v128.store(
      belief + this.bytes,
      this.over(this.plus(ratios, flips), this.butterfly(this.one(), ratios, flips)),
    );
  }

  @inline private kept(at: usize, v: v128, first: v128): v128 {
    if (!isFloat<T>()) v = v128.sub<T>(v, first);
    v128.store(at, v);
    return v;
  }
}
