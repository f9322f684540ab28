// A ladder's replicas in lanes. Rung r, counted through both copies, is lane r % 16 of block r / 16 for good, so that
// a lane's temperature never changes. An exchange moves the states, which is one shuffle of each row.
import { vertexCount } from '../machine';
import { Block, LaneSums } from './block';
import { CHUNK, LANES, ROW_BYTES } from './codes';

let blocks: usize = 0;
export let blockCount: i32 = 0;

export function setBlocks(addresses: usize, count: i32): void {
  blocks = addresses;
  blockCount = count;
}

export function blockAt(index: i32): Block {
  return changetype<Block>(load<usize>(blocks + 4 * index));
}

/** For each lane, the rung that `gather` reads, as i32. */
export const SOURCES: usize = memory.data(4 * LANES, 16);

class Shuffle {
  @inline static get same(): v128 {
    return i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  }

  /** Takes the lanes of SOURCES that lie in one block. The others are out of range, and give 0. */
  @inline static from(block: i32): v128 {
    const first = i32x4.splat(LANES * block);
    const low = i16x8.narrow_i32x4_s(
      i32x4.sub(v128.load(SOURCES), first),
      i32x4.sub(v128.load(SOURCES, 16), first),
    );
    const high = i16x8.narrow_i32x4_s(
      i32x4.sub(v128.load(SOURCES, 32), first),
      i32x4.sub(v128.load(SOURCES, 48), first),
    );
    return i8x16.narrow_i16x8_s(low, high);
  }

  @inline static lanesOf(shuffle: v128): i32 {
    return i8x16.bitmask(i8x16.lt_u(shuffle, i8x16.splat(<i8>LANES)));
  }
}

/** Fills a block's spare rows from SOURCES. If `differences`, they mark where its own rows differ from those. */
export function gather(index: i32, differences: bool): void {
  const block = blockAt(index);
  const spare = block.spare;
  let first = block.rows;
  let firstShuffle = differences ? Shuffle.same : Shuffle.from(index);
  let missing = block.used & ~(differences ? 0 : Shuffle.lanesOf(firstShuffle));
  if (!missing) {
    for (let at: usize = 0, end = block.rowBytes; at < end; at += ROW_BYTES) {
      v128.store(spare + at, v128.swizzle(v128.load(first + at), firstShuffle));
    }
  }
  for (; missing; first = spare, firstShuffle = Shuffle.same) {
    const source = load<i32>(SOURCES + 4 * ctz(missing)) / LANES;
    const second = blockAt(source).rows;
    const secondShuffle = Shuffle.from(source);
    missing &= ~Shuffle.lanesOf(secondShuffle);
    for (let at: usize = 0, end = block.rowBytes; at < end; at += ROW_BYTES) {
      const lanes = v128.swizzle(v128.load(first + at), firstShuffle);
      v128.store(spare + at, v128.xor(lanes, v128.swizzle(v128.load(second + at), secondShuffle)));
    }
  }
}

const COUNTS: usize = memory.data(8 * LANES, 16);

/** Writes to a list of f64 how many of the rows are up, in each of the first `lanes` lanes. */
export function countUps(rows: usize, lanes: i32, list: usize): void {
  for (let lane = 0; lane < LANES; lane++) store<f64>(COUNTS + 8 * lane, 0);
  for (let left = vertexCount; left > 0; left -= CHUNK) {
    let sums = i8x16.splat(0);
    for (let i = min(left, CHUNK); i; i--, rows += ROW_BYTES) sums = i8x16.add(sums, v128.load(rows));
    LaneSums.add(COUNTS, -1, LaneSums.even(sums), LaneSums.odd(sums));
  }
  for (let lane = 0; lane < min(lanes, LANES); lane++)
    store<f64>(list + 8 * lane, load<f64>(COUNTS + 8 * lane));
}

/** Writes to a list of f64 how many spins differ between the two copies, at each of `count` temperatures. */
export function measureDistances(count: i32, list: usize): void {
  for (let t = 0; t < count; t += LANES) {
    for (let lane = 0; lane < LANES; lane++) store<i32>(SOURCES + 4 * lane, count + min(t + lane, count - 1));
    gather(t / LANES, true);
    countUps(blockAt(t / LANES).spare, count - t, list + 8 * t);
  }
}
