import { beta, Vector } from '../vector-math';
import { Lanes } from './lanes';

/** Chooses one of a row's 16 states with one random word. */
@unmanaged
export class Draw<T, Kind> extends Lanes<T, Kind> {
  /** In proportion to its weight, or uniformly among those of least energy. */
  @inline from(row: usize, word: u32): u32 {
    if (this.minimises) return this.anyOf(this.leastStates(row), word);
    if (sizeof<T>() === 4) {
      return this.byWeight(v128.load(row), v128.load(row, 16), v128.load(row, 32), v128.load(row, 48), word);
    }
    const top = this.holdsWeights ? this.gauge(row) : this.poolRow(row);
    return this.byWeight(
      this.relative(row, top),
      this.relative(row + 32, top),
      this.relative(row + 64, top),
      this.relative(row + 96, top),
      word,
    );
  }

  /** Four f64 entries as f32 weights of at most 1. The floors are far below a draw's resolution. */
  @inline private relative(at: usize, top: v128): v128 {
    if (this.holdsWeights) {
      // Bounded below before the product, which could otherwise be denormal.
      const floor = f64x2.div(f64x2.splat(1e-30), top);
      const low = f64x2.mul(f64x2.pmax(v128.load(at), floor), top);
      return Vector.narrow(low, f64x2.mul(f64x2.pmax(v128.load(at, 16), floor), top));
    }
    const low = f64x2.mul(f64x2.sub(v128.load(at), top), f64x2.splat(beta));
    const high = f64x2.mul(f64x2.sub(v128.load(at, 16), top), f64x2.splat(beta));
    return Vector.decay(f32x4.pmin(Vector.narrow(low, high), f32x4.splat(69)));
  }

  /** Accumulates down each lane and then across the lanes, and counts the sums below a uniform share. */
  @inline private byWeight(a: v128, b: v128, c: v128, d: v128, word: u32): u32 {
    const zero = f32x4.splat(0);
    const ab = f32x4.add(a, b);
    const abc = f32x4.add(ab, c);
    const lanes = f32x4.add(abc, d);
    let upTo = f32x4.add(lanes, v128.shuffle<f32>(zero, lanes, 3, 4, 5, 6));
    upTo = f32x4.add(upTo, v128.shuffle<u64>(zero, upTo, 0, 2));
    // An odd multiple of 2^-24, so strictly between 0 and 1.
    const share = f32x4.splat(<f32>(<i32>((word >> 8) | 1)) * (f32.EPSILON / 2));
    const goal = f32x4.mul(share, v128.shuffle<f32>(upTo, upTo, 3, 3, 3, 3));
    const left = f32x4.sub(goal, v128.shuffle<f32>(zero, upTo, 3, 4, 5, 6));
    const passed = i8x16.narrow_i16x8_s(
      i16x8.narrow_i32x4_s(f32x4.le(a, left), f32x4.le(ab, left)),
      i16x8.narrow_i32x4_s(f32x4.le(abc, left), f32x4.le(lanes, left)),
    );
    // The last sum is left out: only rounding could put the goal beyond it.
    const count = <u32>popcnt(i8x16.bitmask(passed) & 0x7fff);
    return ((count & 3) << 2) | (count >> 2);
  }

  @inline private equalPair(at: usize, least: v128): v128 {
    const low = v128.eq<T>(v128.load(at), least);
    const high = v128.eq<T>(v128.load(at, 16), least);
    return sizeof<T>() === 2 ? i8x16.narrow_i16x8_s(low, high) : i16x8.narrow_i32x4_s(low, high);
  }

  @inline private equalLine(at: usize, least: v128): v128 {
    return i8x16.narrow_i16x8_s(this.equalPair(at, least), this.equalPair(at + 32, least));
  }

  /** One bit for each state of least energy. */
  @inline private leastStates(row: usize): u32 {
    const least = this.poolRow(row);
    if (sizeof<T>() === 2) return i8x16.bitmask(this.equalPair(row, least));
    if (sizeof<T>() === 4) return i8x16.bitmask(this.equalLine(row, least));
    return i8x16.bitmask(i8x16.narrow_i16x8_s(this.equalLine(row, least), this.equalLine(row + 64, least)));
  }

  @inline private anyOf(states: u32, word: u32): u32 {
    let skips = ((word >> 8) * popcnt(states)) >> 24;
    // Ties of two are common and unpredictable, so they take no branch.
    states &= states - <u32>(skips > 0);
    for (; skips > 1; skips--) states &= states - 1;
    return ctz(states);
  }
}
