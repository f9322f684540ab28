// Sixteen replicas of one instance side by side, each at its own temperature.
import { vertexCount } from '../machine';
import { BLOCK_BYTES, LANES, ROW_BYTES } from './codes';

@unmanaged
export class Block {
  /** A row for each spin. `spare` is room for as many. */
  rows: usize;
  spare: usize;
  /** How many lanes are in use, and how many vectors of four that takes. */
  lanes: i32;
  groups: i32;
  /** A bit for each of them. */
  used: i32;
  /** For the byte-wide heat bath: where its levels end, and for each size and lane the next 64 bits of the chance. */
  levelsEnd: usize;
  rests: usize;

  /** For each lane, as f32: the log-odds against a spin for each quantum of its field, 2 beta. */
  @inline get slopes(): usize {
    return changetype<usize>(this) + 64;
  }

  /** A subgraph's entropy becomes quanta by a product with an f32, a rounding, and a product with an i32. */
  @inline get entropyScales(): usize {
    return changetype<usize>(this) + 128;
  }

  @inline get entropySteps(): usize {
    return changetype<usize>(this) + 192;
  }

  /** For each lane, as f64, in the kernels' unit. */
  @inline get energies(): usize {
    return changetype<usize>(this) + 256;
  }

  /** For each lane: the address of its fields, on a dense graph. */
  @inline get replicas(): usize {
    return changetype<usize>(this) + 384;
  }

  /** Room for the energies and the addresses that an exchange brings. */
  @inline get arriving(): usize {
    return changetype<usize>(this) + 448;
  }

  /** The sweep's tables of chances or of bounds. */
  @inline get tables(): usize {
    return changetype<usize>(this) + BLOCK_BYTES;
  }

  @inline get rowBytes(): usize {
    return <usize>vertexCount * ROW_BYTES;
  }

  @inline slope(lane: i32): f64 {
    return load<f32>(this.slopes + 4 * lane);
  }

  @inline energy(lane: i32): f64 {
    return load<f64>(this.energies + 8 * lane);
  }

  @inline setEnergy(lane: i32, energy: f64): void {
    store<f64>(this.energies + 8 * lane, energy);
  }

  /** The spare rows become the states, and what has arrived goes with them. */
  takeArrivals(): void {
    const rows = this.rows;
    this.rows = this.spare;
    this.spare = rows;
    for (let at = 0; at < 12 * LANES; at += 16) v128.store(this.energies + at, v128.load(this.arriving + at));
  }
}

export function readLane(rows: usize, lane: i32, state: usize): void {
  for (let i = 0, count = vertexCount; i < count; i++) {
    store<u8>(state + i, load<u8>(rows + ROW_BYTES * i + lane) & 1);
  }
}

export function writeLane(rows: usize, lane: i32, state: usize): void {
  for (let i = 0, count = vertexCount; i < count; i++) {
    store<i8>(rows + ROW_BYTES * i + lane, -load<i8>(state + i));
  }
}

/** A block's lanes as four groups of i32. */
export class Groups {
  /** The first and the second four of eight masks of 16 bits. */
  @inline static low(masks: v128): v128 {
    return v128.shuffle<u16>(masks, masks, 0, 0, 1, 1, 2, 2, 3, 3);
  }

  @inline static high(masks: v128): v128 {
    return v128.shuffle<u16>(masks, masks, 4, 4, 5, 5, 6, 6, 7, 7);
  }

  /** Four f32 rounded down to i32, and kept within +-`limit`. */
  @inline static floor(values: v128, limit: f32): v128 {
    const kept = f32x4.pmax(f32x4.pmin(f32x4.floor(values), f32x4.splat(limit)), f32x4.splat(-limit));
    // Adding 1.5 * 2^23 leaves a small whole number in the low bits.
    const shift = f32x4.splat(12582912);
    return i32x4.sub(f32x4.add(kept, shift), shift);
  }

  @inline static row(a: v128, b: v128, c: v128, d: v128): v128 {
    return i8x16.narrow_i16x8_s(i16x8.narrow_i32x4_s(a, b), i16x8.narrow_i32x4_s(c, d));
  }
}

const SUMS: usize = memory.data(32, 16);

/** Sums of up to CHUNK bytes, in one vector of i16 for the even lanes and one for the odd ones. */
export class LaneSums {
  /** Adds `factor` times the sums to a list of f64. */
  static add(list: usize, factor: f64, even: v128, odd: v128): void {
    v128.store(SUMS, v128.shuffle<u16>(even, odd, 0, 8, 1, 9, 2, 10, 3, 11));
    v128.store(SUMS, v128.shuffle<u16>(even, odd, 4, 12, 5, 13, 6, 14, 7, 15), 16);
    const factors = f64x2.splat(factor);
    for (let at = SUMS; at < SUMS + 32; at += 4, list += 16) {
      const sums = f64x2.convert_low_i32x4_s(i32x4.extend_low_i16x8_s(v128.load32_zero(at)));
      v128.store(list, f64x2.add(v128.load(list), f64x2.mul(factors, sums)));
    }
  }

  @inline static even(bytes: v128): v128 {
    return i16x8.shr_s(i16x8.shl(bytes, 8), 8);
  }

  @inline static odd(bytes: v128): v128 {
    return i16x8.shr_s(bytes, 8);
  }
}
