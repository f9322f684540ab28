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

  /** An entropy becomes quanta by a product with an f32, a rounding, and a product with an i32. */
  @inline get entropyScales(): usize {
    return changetype<usize>(this) + 128;
  }

  @inline get entropySteps(): usize {
    return changetype<usize>(this) + 192;
  }

  /** For each lane, as f64, in quanta. They are whole numbers, so they never drift. */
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

  @inline get levels(): usize {
    return changetype<usize>(this) + BLOCK_BYTES;
  }

  @inline get rowBytes(): usize {
    return <usize>vertexCount * ROW_BYTES;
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

  @inline static row(a: v128, b: v128, c: v128, d: v128): v128 {
    return i8x16.narrow_i16x8_s(i16x8.narrow_i32x4_s(a, b), i16x8.narrow_i32x4_s(c, d));
  }
}

const SUMS: usize = memory.data(128, 16);

/** Exact sums for each lane, of up to CHUNK terms at a time. */
export class LaneSums {
  /** Of i32 terms: one sum wraps round, and one of their upper halves says how often it did. */
  @inline static addWords(group: usize, terms: v128): void {
    const at = SUMS + 16 * group;
    v128.store(at, i32x4.add(v128.load(at), terms));
    v128.store(at, i32x4.add(v128.load(at, 64), i32x4.shr_s(terms, 16)), 64);
  }

  /** Adds `factor` times the sums of `addWords` to a list of f64, and clears them. */
  static flushWords(list: usize, factor: f64): void {
    for (let lane: usize = 0; lane < <usize>LANES; lane++, list += 8) {
      const upper = (<i64>load<i32>(SUMS + 4 * lane, 64)) << 16;
      const lower: u32 = load<u32>(SUMS + 4 * lane) - <u32>upper;
      store<f64>(list, load<f64>(list) + factor * (<f64>upper + <f64>lower));
    }
    for (let at = SUMS; at < SUMS + 128; at += 16) v128.store(at, i32x4.splat(0));
  }

  /** The same for sums in i16, of the even lanes and of the odd ones. */
  static flushHalves(list: usize, factor: f64, even: v128, odd: v128): void {
    v128.store(SUMS, even);
    v128.store(SUMS, odd, 16);
    for (let at = SUMS; at < SUMS + 16; at += 2, list += 16) {
      store<f64>(list, load<f64>(list) + factor * load<i16>(at));
      store<f64>(list, load<f64>(list, 8) + factor * load<i16>(at, 16), 8);
    }
    v128.store(SUMS, i32x4.splat(0));
    v128.store(SUMS, i32x4.splat(0), 16);
  }

  @inline static even(bytes: v128): v128 {
    return i16x8.shr_s(i16x8.shl(bytes, 8), 8);
  }

  @inline static odd(bytes: v128): v128 {
    return i16x8.shr_s(bytes, 8);
  }
}
