// The single-site sweep for fields of words, sixteen replicas at a time. A spin is drawn up if its field is below a
// random threshold, a logistic variate over 2 beta, which is the heat bath.
//
// Nearly every draw is settled by upper halves alone. Summing the weights' upper halves falls short of the field's by
// less than one for each term, and each threshold is known to lie between two bounds. Only if those two ranges meet
// are the field and the threshold worked out in full, so nothing is rounded.
import { fillWords, Random, words } from '../random';
import { fillLogistic } from '../vector-math';
import { Block, Groups } from './block';
import { BOUNDS_BYTES_A_LANE, CHUNK, LANES } from './codes';
import { FIELDS, Link, OPEN_DRAWS, OpenDraw, runs, Site, sites } from './sites';

/** What 1 in an upper half stands for. */
const HALF: f64 = 65536;

/** Bounds on a threshold, in upper halves. A spin is surely up below the first, and may be up below the second. */
@unmanaged
class Bounds {
  lower: i16;
  upper: i16;
}

/** For tempering: the bounds that each leading byte of a uniform variate sets, in one lane. */
export function fillBounds(block: Block, lane: i32, slope: f64): void {
  let above: f64 = i16.MAX_VALUE - 1;
  for (let byte = 0; byte < 256; byte++) {
    const threshold = Math.log(256 / <f64>(byte + 1) - 1) / (slope * HALF);
    const below = min<f64>(max<f64>(floor(threshold), i16.MIN_VALUE), i16.MAX_VALUE - 1);
    const bounds = changetype<Bounds>(block.tables + BOUNDS_BYTES_A_LANE * lane + offsetof<Bounds>() * byte);
    bounds.lower = <i16>below;
    bounds.upper = <i16>(above + 1);
    above = below;
  }
}

class Coarse {
  /** What two links add in the first eight lanes, and in the last. */
  @inline static first(row: usize, weight: v128, otherRow: usize, otherWeight: v128): v128 {
    return i16x8.add(v128.and(v128.load8x8_s(row), weight), v128.and(v128.load8x8_s(otherRow), otherWeight));
  }

  @inline static second(row: usize, weight: v128, otherRow: usize, otherWeight: v128): v128 {
    return i16x8.add(
      v128.and(v128.load8x8_s(row, 8), weight),
      v128.and(v128.load8x8_s(otherRow, 8), otherWeight),
    );
  }

  /** The bounds of four lanes, for their random bytes. */
  @inline static bounds(tables: usize, bytes: usize, group: usize): v128 {
    const first = group << 2;
    let bounds = v128.load32_zero(Coarse.entry(tables, bytes, first));
    bounds = v128.load32_lane(Coarse.entry(tables, bytes, first + 1), bounds, 1);
    bounds = v128.load32_lane(Coarse.entry(tables, bytes, first + 2), bounds, 2);
    return v128.load32_lane(Coarse.entry(tables, bytes, first + 3), bounds, 3);
  }

  @inline static entry(tables: usize, bytes: usize, lane: usize): usize {
    return tables + offsetof<Bounds>() * <usize>load<u8>(bytes + lane) + lane * BOUNDS_BYTES_A_LANE;
  }

  /** Holds the ends of four fields' ranges against their bounds: -1 is up, 0 is down, and -65536 is open. */
  @inline static low(bounds: v128, most: v128, least: v128): v128 {
    return i16x8.gt_s(bounds, v128.shuffle<u16>(most, least, 0, 8, 1, 9, 2, 10, 3, 11));
  }

  @inline static high(bounds: v128, most: v128, least: v128): v128 {
    return i16x8.gt_s(bounds, v128.shuffle<u16>(most, least, 4, 12, 5, 13, 6, 14, 7, 15));
  }
}

/** The end of the last run's open draws. */
let openEnd: usize = 0;

/**
 * Draws `count` sites, and returns the next. `at` runs over 16 random bytes a site if T is u8, and otherwise over
 * bounds, of which each site takes 16 but moves on by one.
 */
function drawRun<T>(block: Block, site: Site, count: i32, at: usize): Site {
  const rows = block.rows;
  const tables = block.tables;
  const used = block.used;
  const looksUp = sizeof<T>() === 1;
  const stride: usize = looksUp ? LANES : offsetof<Bounds>();
  const end = at + stride * count;
  let opened = OPEN_DRAWS;
  do {
    let first = v128.load16_splat(changetype<usize>(site), offsetof<Site>('bias') + 2);
    let second = first;
    let next = site.links;
    const linksEnd = site.end;
    do {
      const link = changetype<Link>(next);
      const other = changetype<Link>(next + offsetof<Link>());
      const row = rows + link.row;
      const otherRow = rows + other.row;
      const weight = link.upperHalves;
      const otherWeight = other.upperHalves;
      first = i16x8.add(first, Coarse.first(row, weight, otherRow, otherWeight));
      second = i16x8.add(second, Coarse.second(row, weight, otherRow, otherWeight));
    } while ((next += 2 * offsetof<Link>()) < linksEnd);
    const shortfall = i16x8.splat(<i16>(site.linkBytes / offsetof<Link>()));
    const firstMost = i16x8.add(first, shortfall);
    const secondMost = i16x8.add(second, shortfall);
    const up = Groups.row(
      Coarse.low(looksUp ? Coarse.bounds(tables, at, 0) : v128.load(at), firstMost, first),
      Coarse.high(looksUp ? Coarse.bounds(tables, at, 1) : v128.load(at, 16), firstMost, first),
      Coarse.low(looksUp ? Coarse.bounds(tables, at, 2) : v128.load(at, 32), secondMost, second),
      Coarse.high(looksUp ? Coarse.bounds(tables, at, 3) : v128.load(at, 48), secondMost, second),
    );
    v128.store(rows + site.row, up);
    changetype<OpenDraw>(opened).random = at;
    // An open lane has become -128, and only its sign changes when it is doubled.
    opened = OpenDraw.note(opened, site, i8x16.bitmask(v128.xor(up, i8x16.add(up, up))) & used);
    site = changetype<Site>(next);
  } while ((at += stride) < end);
  openEnd = opened;
  return site;
}

const SHARED_BOUNDS: usize = memory.data(4 * (CHUNK + LANES), 16);

/** Makes the open draws in full. T is as in `drawRun`, and an anneal's thresholds are in the random words. */
function settle<T>(block: Block): void {
  for (let at = OPEN_DRAWS; at < openEnd; at += offsetof<OpenDraw>()) {
    const draw = changetype<OpenDraw>(at);
    draw.site.wordFields(block.rows);
    let open = draw.lanes;
    do {
      const lane = ctz(open);
      const field = <f64>load<i32>(FIELDS + 4 * lane);
      let up: bool;
      if (sizeof<T>() === 1) {
        const uniform = (<f64>load<u8>(draw.random + lane) + Random.uniform()) / 256;
        up = uniform * (1 + Math.exp(block.slope(lane) * field)) < 1;
      } else up = field < HALF * load<f32>(words + (draw.random - SHARED_BOUNDS) + 4 * lane);
      store<i8>(block.rows + draw.site.row + lane, -(<i32>up));
    } while ((open &= open - 1));
  }
}

/** For tempering, where every lane has random numbers of its own. */
export function sweepWords(block: Block): void {
  for (let run = runs, site = sites; load<i32>(run); run += 4) {
    fillWords(4 * load<i32>(run));
    site = drawRun<u8>(block, site, load<i32>(run), words);
    settle<u8>(block);
  }
}

/** The lanes read one list of thresholds, each a place further on. No lane meets one twice, so each is exact. */
export function annealWords(block: Block, slope: f32): void {
  const scale = f32x4.splat(1 / (slope * <f32>HALF));
  for (let run = runs, site = sites; load<i32>(run); run += 4) {
    const count = load<i32>(run);
    fillLogistic(count + LANES);
    let offset: usize = 0;
    do {
      const thresholds = f32x4.mul(v128.load(words + offset), scale);
      v128.store(words + offset, thresholds);
      const lower = v128.and(Groups.floor(thresholds, i16.MAX_VALUE - 1), i32x4.splat(0xffff));
      v128.store(SHARED_BOUNDS + offset, v128.or(lower, i32x4.shl(i32x4.add(lower, i32x4.splat(1)), 16)));
    } while ((offset += 16) < <usize>(4 * (count + LANES)));
    site = drawRun<Bounds>(block, site, count, SHARED_BOUNDS);
    settle<Bounds>(block);
  }
}
