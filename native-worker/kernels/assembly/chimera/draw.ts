import { beta, Vector } from '../vector-math';
import { Cells } from './cells';
import { XOR_SWIZZLES } from './rows';

/** Chooses a vertex's state: from a row with one random word, or from a quad. */
@unmanaged
export class Draw<T, Kind> extends Cells<T, Kind> {
  /** In proportion to its weight, or at random among those of least energy. It may rescale the row. */
  from(row: usize, word: u32): u32 {
    // A sum of whole energies may have wrapped around, but their differences have not.
    if (isInteger<T>()) this.scale(row, this.gauge(row));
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

  /** From a row that `send` has left, given the state at the other end of its chain edge. */
  @inline alongChain(row: usize, chain: usize, state: usize, word: u32): u32 {
    if (sizeof<T>() === 8) {
      this.multiplyChain(row, row, chain, state);
      return this.from(row, word);
    }
    const vectors = this.vectorShift(state);
    const lanes = this.laneShift(state);
    const a = this.timesShifted(row, chain, vectors, lanes, 0);
    const b = sizeof<T>() > 1 ? this.timesShifted(row, chain, vectors, lanes, 16) : a;
    const c = sizeof<T>() > 2 ? this.timesShifted(row, chain, vectors, lanes, 32) : a;
    const d = sizeof<T>() > 2 ? this.timesShifted(row, chain, vectors, lanes, 48) : a;
    if (isFloat<T>()) return this.byWeight(a, b, c, d, word);
    const least = v128.load_splat<T>(row + this.bytes + state * sizeof<T>());
    const low = this.equalPair(a, b, least);
    return this.anyOf(sizeof<T>() <= 2 ? low : i8x16.narrow_i16x8_s(low, this.equalPair(c, d, least)), word);
  }

  /** Draws four independent spins from their ratios. `second` is the second half of a quad of f64. */
  @inline spins(first: v128, second: v128, random: usize): u32 {
    if (this.minimises) {
      const zero = this.one();
      const ties = this.bitsOf(v128.eq<T>(first, zero), v128.eq<T>(second, zero));
      const below = isInteger<T>()
        ? this.bitsOf(first, first)
        : this.bitsOf(v128.lt<T>(first, zero), v128.lt<T>(second, zero));
      return (below | (ties & load<u32>(random))) & 15;
    }
    const ratios = sizeof<T>() === 4 ? first : this.narrowRatios(first, second);
    // Odd multiples of 2^-24, so strictly between 0 and 1.
    const odd = v128.or(i32x4.shr_u(v128.load(random), 8), i32x4.splat(1));
    const shares = f32x4.mul(f32x4.convert_i32x4_s(odd), f32x4.splat(f32.EPSILON / 2));
    return i32x4.bitmask(f32x4.lt(f32x4.mul(shares, f32x4.add(ratios, f32x4.splat(1))), ratios));
  }

  /** The top bit of each lane, with a quad's in the lowest four. */
  @inline private bitsOf(first: v128, second: v128): u32 {
    if (sizeof<T>() === 8) return i64x2.bitmask(first) | (i64x2.bitmask(second) << 2);
    if (sizeof<T>() === 4) return i32x4.bitmask(first);
    return sizeof<T>() === 2 ? i16x8.bitmask(first) : i8x16.bitmask(first);
  }

  /** A quad of f64 as f32 weights. The bounds are far beyond a draw's resolution. */
  @inline private narrowRatios(first: v128, second: v128): v128 {
    if (this.holdsWeights) {
      const floor = f64x2.splat(1e-30);
      return f32x4.pmin(
        Vector.narrow(f64x2.pmax(first, floor), f64x2.pmax(second, floor)),
        f32x4.splat(1e30),
      );
    }
    const gaps = Vector.narrow(f64x2.mul(first, f64x2.splat(beta)), f64x2.mul(second, f64x2.splat(beta)));
    return Vector.decay(f32x4.pmax(f32x4.pmin(gaps, f32x4.splat(69)), f32x4.splat(-69)));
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

  @inline private equalPair(a: v128, b: v128, least: v128): v128 {
    const low = v128.eq<T>(a, least);
    if (sizeof<T>() === 1) return low;
    const high = v128.eq<T>(b, least);
    return sizeof<T>() === 2 ? i8x16.narrow_i16x8_s(low, high) : i16x8.narrow_i32x4_s(low, high);
  }

  @inline private equalLine(at: usize, least: v128): v128 {
    const low = this.equalPair(v128.load(at), v128.load(at, 16), least);
    if (sizeof<T>() <= 2) return low;
    return i8x16.narrow_i16x8_s(low, this.equalPair(v128.load(at, 32), v128.load(at, 48), least));
  }

  /** A byte for each state: -1 if its energy is the least. */
  @inline private leastStates(row: usize): v128 {
    const least = this.poolRow(row);
    const line = this.equalLine(row, least);
    return sizeof<T>() < 8 ? line : i8x16.narrow_i16x8_s(line, this.equalLine(row + 64, least));
  }

  /** The first after an xor with random bits: a fair coin for each spin in turn that the ties leave open. */
  @inline private anyOf(states: v128, word: u32): u32 {
    const shuffled = v128.swizzle(states, v128.load(word & 0xf0, XOR_SWIZZLES));
    return ctz(i8x16.bitmask(shuffled)) ^ ((word & 0xf0) >> 4);
  }
}
