// Multi-spin coding, for annealing when every weight is +-1: a row holds one spin of 128 replicas, a bit each.
//
// A spin's field is d - 2 c, where c of its d terms push it up. The replicas share the size of each logistic
// variate, but each has a random sign of its own, so each is an exact heat bath and none merges with another.
// With a negative sign the spin goes up if c reaches a threshold. A positive sign mirrors that.
import { vertexCount } from '../machine';
import { fillWords, words } from '../random';
import { fillThresholds, THRESHOLDS } from './byte-sweep';
import { CHUNK, LANES, ROW_BYTES } from './codes';
import { Link, Site } from './sites';

/**
 * Here a site's bias is d, at most 15, and a link's weight is all ones if J > 0. A field is a link to the row
 * after the last, which is all up. An odd d is padded with a link to the row after that, which never pushes.
 */
let sites = changetype<Site>(0);

export function setMultiSpin(list: Site): void {
  sites = list;
}

export function isMultiSpin(): bool {
  return changetype<usize>(sites) !== 0;
}

/** For each number below 16, its four bits, each filling a vector. */
const PLANES: usize = memory.data(16 * 64, 16);
for (let i = 0; i < 64; i++) v128.store(PLANES + 16 * i, i32x4.splat(-((i >> (2 + (i & 3))) & 1)));

export function sweepBits(rows: usize, slope: f32): void {
  const padding = rows + ROW_BYTES * (vertexCount + 1);
  v128.store(padding - ROW_BYTES, i32x4.splat(-1));
  let site = sites;
  for (let left = vertexCount; left > 0; left -= CHUNK) {
    const count = min(left, CHUNK);
    fillThresholds(count, slope);
    // The signs are read a byte further on at each site, so no replica meets a bit twice.
    fillWords((count + LANES + 3) >> 2);
    for (let i = 0, random = words; i < count; i++, site = site.next) {
      const signs = v128.load(random + i);
      v128.store(padding, signs);
      const variate = <i32>load<i8>(THRESHOLDS + i);
      const needed = ((site.bias + (variate ^ (variate >> 31))) >> 1) + 1;
      // A counter of four bits, which starts so that it overflows at the threshold.
      const start = PLANES + 64 * max(0, 16 - needed);
      let ones = v128.load(start);
      let twos = v128.load(start, 16);
      let fours = v128.load(start, 32);
      let eights = v128.load(start, 48);
      let reached = i32x4.splat(0);
      for (let at = site.links, end = site.end; at < end; at += 2 * offsetof<Link>()) {
        const first = changetype<Link>(at);
        const second = changetype<Link>(at + offsetof<Link>());
        const a = v128.xor(v128.xor(v128.load(rows + first.row), first.weights), signs);
        const b = v128.xor(v128.xor(v128.load(rows + second.row), second.weights), signs);
        const one = v128.xor(a, b);
        const two = v128.or(v128.and(a, b), v128.and(one, ones));
        const four = v128.and(two, twos);
        const eight = v128.and(four, fours);
        reached = v128.or(reached, v128.and(eight, eights));
        ones = v128.xor(ones, one);
        twos = v128.xor(twos, two);
        fours = v128.xor(fours, four);
        eights = v128.xor(eights, eight);
      }
      v128.store(rows + site.row, v128.xor(reached, signs));
    }
  }
}

/** Spreads one bit of every byte over the byte, which makes rows of 16 of the replicas. */
export function spreadBit(from: usize, bit: i32, to: usize): void {
  const mask = i8x16.shl(i8x16.splat(1), bit);
  for (let at: usize = 0, end = <usize>vertexCount * ROW_BYTES; at < end; at += ROW_BYTES) {
    v128.store(to + at, i8x16.eq(v128.and(v128.load(from + at), mask), mask));
  }
}
