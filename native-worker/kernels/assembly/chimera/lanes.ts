import { beta, FreeEnergy } from '../vector-math';

// Markers for the second type parameter. Only their sizes count.
/** Lanes hold Boltzmann weights, which multiply and add. */
export type Weights = u8;
/** Lanes hold free energies: slower, but of any range. */
export type FreeEnergies = u16;
/** Lanes hold energies, and a sum keeps the least. */
export type Energies = u32;

/** Sums and products in one vector of lanes of type T. Every test of T or Kind is folded at compile time. */
@unmanaged
export class Lanes<T, Kind> {
  @inline get holdsWeights(): bool {
    return sizeof<Kind>() === sizeof<Weights>();
  }

  @inline get minimises(): bool {
    return sizeof<Kind>() === sizeof<Energies>();
  }

  /** The lane for an energy. Any two states differ by an even number, so a byte holds half of it. */
  @inline encode(energy: f64): T {
    if (this.holdsWeights) return <T>Math.exp(-beta * energy);
    return sizeof<T>() === 1 ? <T>((<i32>energy) >> 1) : <T>energy;
  }

  @inline one(): v128 {
    return v128.splat<T>(<T>(this.holdsWeights ? 1 : 0));
  }

  @inline times(a: v128, b: v128): v128 {
    if (isFloat<T>()) {
      if (this.holdsWeights) return v128.mul<T>(a, b);
    }
    return v128.add<T>(a, b);
  }

  @inline over(a: v128, b: v128): v128 {
    if (isFloat<T>()) {
      if (this.holdsWeights) return v128.div<T>(a, b);
    }
    return v128.sub<T>(a, b);
  }

  @inline least(a: v128, b: v128): v128 {
    return isFloat<T>() ? v128.pmin<T>(a, b) : v128.min<T>(a, b);
  }

  @inline plus(a: v128, b: v128): v128 {
    if (this.holdsWeights) return v128.add<T>(a, b);
    return this.minimises ? this.least(a, b) : FreeEnergy.sum(a, b);
  }

  /** One spin's step along a chain: `same` keeps its value and `other` pays `flip` to change it. */
  @inline butterfly(same: v128, other: v128, flip: v128): v128 {
    return this.plus(same, this.times(other, flip));
  }

  /** Exchanges lanes that are `bytes` apart. */
  @inline swap(v: v128, bytes: usize): v128 {
    if (bytes === 1) return v128.swizzle(v, i8x16(1, 0, 3, 2, 5, 4, 7, 6, 9, 8, 11, 10, 13, 12, 15, 14));
    if (bytes === 2) return v128.swizzle(v, i8x16(2, 3, 0, 1, 6, 7, 4, 5, 10, 11, 8, 9, 14, 15, 12, 13));
    return bytes === 4 ? v128.shuffle<u32>(v, v, 1, 0, 3, 2) : v128.shuffle<u32>(v, v, 2, 3, 0, 1);
  }

  @inline zipLow(a: v128, b: v128): v128 {
    if (sizeof<T>() === 2) return v128.shuffle<u16>(a, b, 0, 8, 1, 9, 2, 10, 3, 11);
    return sizeof<T>() === 4 ? v128.shuffle<u32>(a, b, 0, 4, 1, 5) : v128.shuffle<u64>(a, b, 0, 2);
  }

  @inline zipHigh(a: v128, b: v128): v128 {
    if (sizeof<T>() === 2) return v128.shuffle<u16>(a, b, 4, 12, 5, 13, 6, 14, 7, 15);
    return sizeof<T>() === 4 ? v128.shuffle<u32>(a, b, 2, 6, 3, 7) : v128.shuffle<u64>(a, b, 1, 3);
  }

  /** Halves both vectors by summing, and interleaves what is left. */
  @inline merge(a: v128, b: v128): v128 {
    return this.plus(this.zipLow(a, b), this.zipHigh(a, b));
  }

  /** The sum of two vectors of weights, or the least of two of energies. */
  @inline pool(a: v128, b: v128): v128 {
    return this.holdsWeights ? v128.add<T>(a, b) : this.least(a, b);
  }

  /** Pools all 16 entries of a row, into every lane. */
  @inline poolRow(row: usize): v128 {
    let v = v128.load(row);
    if (sizeof<T>() > 1) v = this.pool(v, v128.load(row, 16));
    if (sizeof<T>() > 2) v = this.pool(v, this.pool(v128.load(row, 32), v128.load(row, 48)));
    if (sizeof<T>() > 4) {
      const third = this.pool(v128.load(row, 64), v128.load(row, 80));
      v = this.pool(v, this.pool(third, this.pool(v128.load(row, 96), v128.load(row, 112))));
    }
    return this.poolLanes(v);
  }

  @inline poolLanes(v: v128): v128 {
    v = this.pool(v, this.swap(v, 8));
    if (sizeof<T>() < 8) v = this.pool(v, this.swap(v, 4));
    if (sizeof<T>() < 4) v = this.pool(v, this.swap(v, 2));
    return sizeof<T>() < 2 ? this.pool(v, this.swap(v, 1)) : v;
  }

  /** The factor that brings a row to about one: Appendix B's lambda. */
  @inline gauge(row: usize): v128 {
    return this.over(this.one(), this.holdsWeights ? this.poolRow(row) : v128.load_splat<T>(row));
  }
}
