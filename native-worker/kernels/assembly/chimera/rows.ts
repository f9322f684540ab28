import { Lanes } from './lanes';

/** Swizzle k of these moves each byte by an xor with k. */
const XOR_SWIZZLES: usize = memory.data(256, 16);
for (let i = 0; i < 256; i++) store<u8>(XOR_SWIZZLES + i, (i ^ (i >> 4)) & 15);

const SPARE_BLOCK: usize = memory.data(2048, 64);

/** The operations that treat each vector of a row alike. */
const enum Map {
  Fill,
  Scale,
  Times,
  TimesFour,
  TimesShifted,
}

/** Operations on rows in memory. A row has one lane for each of a big vertex's 16 states. */
@unmanaged
export class Rows<T, Kind> extends Lanes<T, Kind> {
  @inline get bytes(): usize {
    return 16 * sizeof<T>();
  }

  @inline private mapAt(
    k: usize,
    map: Map,
    out: usize,
    v: v128,
    a: usize,
    b: usize,
    c: usize,
    d: usize,
    e: usize,
  ): void {
    let result = v;
    if (map === Map.Scale) result = this.times(v128.load(a + k), v);
    if (map === Map.Times) result = this.pair(a + k, b + k);
    if (map === Map.TimesFour) {
      result = this.times(this.times(this.pair(b + k, c + k), this.pair(d + k, e + k)), v128.load(a + k));
    }
    if (map === Map.TimesShifted) {
      result = this.times(v128.load(a + k), v128.swizzle(v128.load(b + (k ^ c)), v));
    }
    v128.store(out + k, result);
  }

  /** A loop over the row's vectors, unrolled by hand because neither compiler would. */
  @inline private map(
    map: Map,
    out: usize,
    v: v128,
    a: usize = 0,
    b: usize = 0,
    c: usize = 0,
    d: usize = 0,
    e: usize = 0,
  ): void {
    this.mapAt(0, map, out, v, a, b, c, d, e);
    this.mapAt(16, map, out, v, a, b, c, d, e);
    if (sizeof<T>() === 2) return;
    this.mapAt(32, map, out, v, a, b, c, d, e);
    this.mapAt(48, map, out, v, a, b, c, d, e);
    if (sizeof<T>() === 4) return;
    this.mapAt(64, map, out, v, a, b, c, d, e);
    this.mapAt(80, map, out, v, a, b, c, d, e);
    this.mapAt(96, map, out, v, a, b, c, d, e);
    this.mapAt(112, map, out, v, a, b, c, d, e);
  }

  @inline private pair(a: usize, b: usize): v128 {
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

  @inline multiplyFive(out: usize, a: usize, b: usize, c: usize, d: usize, e: usize): void {
    this.map(Map.TimesFour, out, this.one(), a, b, c, d, e);
  }

  /** out(s) = row(s) * chain(s xor state): a chain edge whose other end is in `state`. */
  @inline multiplyChain(out: usize, row: usize, chain: usize, state: usize): void {
    const shift = state * sizeof<T>();
    this.map(Map.TimesShifted, out, v128.load(XOR_SWIZZLES + ((shift & 15) << 4)), row, chain, shift & ~15);
  }

  /** The weight of changing the spin whose states lie `bytes` apart in a row. */
  @inline private flip(chain: usize, bytes: usize): v128 {
    return v128.load_splat<T>(chain + bytes);
  }

  /** The steps of the spins whose two states share a vector. */
  @inline private stepWithin(at: usize, by2: v128, by4: v128, by8: v128): v128 {
    let v = v128.load(at);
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
  @inline private stepLine(out: usize, row: usize, chain: usize, scaled: bool, factor: v128): void {
    const by2 = sizeof<T>() < 4 ? this.flip(chain, 2) : factor;
    const by4 = sizeof<T>() < 8 ? this.flip(chain, 4) : factor;
    const by8 = this.flip(chain, 8);
    const by16 = this.flip(chain, 16);
    const a = this.stepWithin(row, by2, by4, by8);
    const b = this.stepWithin(row + 16, by2, by4, by8);
    if (sizeof<T>() === 2) {
      this.stepAcross(out, out + 16, a, b, by16, scaled, factor);
      return;
    }
    const c = this.stepWithin(row + 32, by2, by4, by8);
    const d = this.stepWithin(row + 48, by2, by4, by8);
    const by32 = this.flip(chain, 32);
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

  /**
   * out(t) = sum over s of row(s) * chain(s xor t), as four one-spin steps, divided by the row's total
   * if `scaled`. `out` may be `row`.
   */
  @inline step(out: usize, row: usize, chain: usize, scaled: bool): void {
    const factor = scaled ? this.gauge(row) : this.one();
    this.stepLine(out, row, chain, scaled && sizeof<T>() < 8, factor);
    if (sizeof<T>() < 8) return;
    this.stepLine(out + 64, row + 64, chain, false, factor);
    const by64 = this.flip(chain, 64);
    for (let at = out; at < out + 64; at += 16) {
      this.stepAcross(at, at + 64, v128.load(at), v128.load(at + 64), by64, scaled, factor);
    }
  }

  /** The product of two rows, summed down to one vector. */
  @inline private dot(a: usize, b: usize): v128 {
    let v = this.plus(this.pair(a, b), this.pair(a + 16, b + 16));
    if (sizeof<T>() > 2) v = this.plus(v, this.plus(this.pair(a + 32, b + 32), this.pair(a + 48, b + 48)));
    if (sizeof<T>() < 8) return v;
    v = this.plus(v, this.plus(this.pair(a + 64, b + 64), this.pair(a + 80, b + 80)));
    return this.plus(v, this.plus(this.pair(a + 96, b + 96), this.pair(a + 112, b + 112)));
  }

  @inline private twoDots(a: usize, b: usize, aGap: usize, bGap: usize): v128 {
    return this.merge(this.dot(a, b), this.dot(a + aGap, b + bGap));
  }

  @inline private fourDots(a: usize, b: usize, aGap: usize, bGap: usize): v128 {
    return this.merge(
      this.twoDots(a, b, 2 * aGap, 2 * bGap),
      this.twoDots(a + aGap, b + bGap, 2 * aGap, 2 * bGap),
    );
  }

  /** out(t) = sum over s of a_t(s) * b_t(s), where the 16 rows of each factor lie a gap apart. */
  @inline contract(out: usize, a: usize, b: usize, aGap: usize, bGap: usize): void {
    for (let at = out; at < out + this.bytes; at += 16) {
      if (sizeof<T>() === 8) v128.store(at, this.twoDots(a, b, aGap, bGap));
      else if (sizeof<T>() === 4) v128.store(at, this.fourDots(a, b, aGap, bGap));
      else {
        const even = this.fourDots(a, b, 2 * aGap, 2 * bGap);
        v128.store(at, this.merge(even, this.fourDots(a + aGap, b + bGap, 2 * aGap, 2 * bGap)));
      }
      a += aGap * (16 / sizeof<T>());
      b += bGap * (16 / sizeof<T>());
    }
  }

  /** Two perfect shuffles of a block's 256 lanes, each of which rotates their index by one bit. */
  @inline private riffle(out: usize, block: usize): void {
    const quarter = 4 * this.bytes;
    for (let at = block; at < block + quarter; at += 16, out += 64) {
      const a = v128.load(at);
      const b = v128.load(at + quarter);
      const c = v128.load(at + 2 * quarter);
      const d = v128.load(at + 3 * quarter);
      v128.store(out, this.zipLow(this.zipLow(a, c), this.zipLow(b, d)));
      v128.store(out, this.zipHigh(this.zipLow(a, c), this.zipLow(b, d)), 16);
      v128.store(out, this.zipLow(this.zipHigh(a, c), this.zipHigh(b, d)), 32);
      v128.store(out, this.zipHigh(this.zipHigh(a, c), this.zipHigh(b, d)), 48);
    }
  }

  @inline transpose(block: usize): void {
    this.riffle(SPARE_BLOCK, block);
    this.riffle(block, SPARE_BLOCK);
  }
}
