import { Rows } from './rows';

const SPARE_BLOCK: usize = memory.data(2048, 64);

/** Operations on blocks of 16 rows: tables over the states of two big vertices. */
@unmanaged
export class Blocks<T, Kind> extends Rows<T, Kind> {
  /** The product of two rows, summed down to one vector. */
  @inline private dot(a: usize, b: usize): v128 {
    let v = this.plus(this.pair(a, b), this.pair(a + 16, b + 16));
    if (sizeof<T>() > 2) v = this.plus(v, this.plus(this.pair(a + 32, b + 32), this.pair(a + 48, b + 48)));
    if (sizeof<T>() < 8) return v;
    v = this.plus(v, this.plus(this.pair(a + 64, b + 64), this.pair(a + 80, b + 80)));
    return this.plus(v, this.plus(this.pair(a + 96, b + 96), this.pair(a + 112, b + 112)));
  }

  @inline private twoDots(at: usize, gap: usize): v128 {
    return this.merge(v128.load(at), v128.load(at + gap));
  }

  @inline private fourDots(at: usize, gap: usize): v128 {
    return this.merge(this.twoDots(at, 2 * gap), this.twoDots(at + gap, 2 * gap));
  }

  /** out(t) = sum over s of a_t(s) * b_t(s), where the 16 rows of each factor lie a gap apart. */
  @inline contract(out: usize, a: usize, b: usize, aGap: usize, bGap: usize): void {
    // The dots go through memory. In one expression, V8 would load all their rows first and spill them.
    for (let at = SPARE_BLOCK; at < SPARE_BLOCK + 256; at += 64) {
      v128.store(at, this.dot(a, b));
      v128.store(at, this.dot((a += aGap), (b += bGap)), 16);
      v128.store(at, this.dot((a += aGap), (b += bGap)), 32);
      v128.store(at, this.dot((a += aGap), (b += bGap)), 48);
      a += aGap;
      b += bGap;
    }
    for (let dots = SPARE_BLOCK; dots < SPARE_BLOCK + 256; dots += 256 / sizeof<T>(), out += 16) {
      if (sizeof<T>() === 8) v128.store(out, this.twoDots(dots, 16));
      else if (sizeof<T>() === 4) v128.store(out, this.fourDots(dots, 16));
      else v128.store(out, this.merge(this.fourDots(dots, 32), this.fourDots(dots + 16, 32)));
    }
  }

  /** Two perfect shuffles of a block's 256 lanes, each of which rotates their index by one bit. */
  @inline private riffle(out: usize, block: usize): void {
    const quarter: usize = 4 * this.bytes;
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
