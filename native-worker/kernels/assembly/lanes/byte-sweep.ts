// The single-site heat bath for fields of bytes, sixteen replicas at a time.
import { vertexCount } from '../machine';
import { fillWords, Random, words } from '../random';
import { fillLogistic } from '../vector-math';
import { Block, Groups, LaneSums } from './block';
import { CHUNK, LANES, NEAR_LEVELS } from './codes';
import { FIELDS, OPEN_DRAWS, OpenDraw, runs, Site, sites } from './sites';

/** A size that a field of bytes can have, and each lane's chance that a spin lies against it, to 8 bits. */
@unmanaged
class Level {
  sizes: v128;
  chances: v128;
}

/**
 * Sets one lane's chances for fields of up to `most`. `parities` has bit 0 set if a field can be even, and bit 1
 * if one can be odd. Only the sizes whose leading bits are not all 0 in some lane get a level.
 */
export function fillChances(block: Block, lane: i32, slope: f64, most: i32, parities: i32): void {
  const rests = block.tables + offsetof<Level>() * (most + NEAR_LEVELS);
  let level = block.tables;
  for (let size = 0; size <= most; size++) {
    if (!((parities >> (size & 1)) & 1)) continue;
    const chance = 256 / (1 + Math.exp(slope * size));
    changetype<Level>(level).sizes = i8x16.splat(<i8>size);
    store<u8>(level + lane, <u8>chance, offsetof<Level>('chances'));
    store<u64>(rests + 8 * (LANES * size + lane), <u64>((chance - floor(chance)) * 18446744073709551616.0));
    level += offsetof<Level>();
    if (chance >= 1) block.levelsEnd = max(block.levelsEnd, level);
  }
  block.rests = rests;
}

class Levels {
  @inline static at(block: Block, index: i32): Level {
    return changetype<Level>(block.tables + offsetof<Level>() * index);
  }

  @inline static chances(sizes: v128, levelSizes: v128, levelChances: v128): v128 {
    return v128.and(i8x16.eq(sizes, levelSizes), levelChances);
  }
}

/** An open lane's spin lies along its field. With 64 more bits of its chance, it may turn against it. */
function settle(block: Block, draw: OpenDraw): void {
  v128.store(FIELDS, i8x16.abs(draw.site.pairedByteFields(block.rows)));
  for (let open = draw.lanes & block.used; open; open &= open - 1) {
    const lane = ctz(open);
    const size = <i32>load<u8>(FIELDS + lane);
    const turns = <i32>(Random.bits() < load<u64>(block.rests + 8 * (LANES * size + lane)));
    const spin = block.rows + draw.site.row + lane;
    store<i8>(spin, load<i8>(spin) ^ -turns);
    block.setEnergy(lane, block.energy(lane) + 2 * size * turns);
  }
}

/**
 * Draws `count` sites, and returns the next. A lane is open if its random byte equals the leading bits of its chance.
 * If Far is u8, the near levels are all that there are.
 */
function drawRun<Far>(block: Block, site: Site, count: i32): Site {
  const rows = block.rows;
  const farLevels = changetype<usize>(Levels.at(block, NEAR_LEVELS));
  const levelsEnd = block.levelsEnd;
  const sizes0 = Levels.at(block, 0).sizes;
  const sizes1 = Levels.at(block, 1).sizes;
  const sizes2 = Levels.at(block, 2).sizes;
  const sizes3 = Levels.at(block, 3).sizes;
  const chances0 = Levels.at(block, 0).chances;
  const chances1 = Levels.at(block, 1).chances;
  const chances2 = Levels.at(block, 2).chances;
  const chances3 = Levels.at(block, 3).chances;
  let even = i16x8.splat(0);
  let odd = even;
  let opened = OPEN_DRAWS;
  let random = words;
  const end = random + LANES * count;
  do {
    const next = site.next;
    const fields = site.pairedByteFields(rows);
    const sizes = i8x16.abs(fields);
    let chances = v128.or(
      v128.or(Levels.chances(sizes, sizes0, chances0), Levels.chances(sizes, sizes1, chances1)),
      v128.or(Levels.chances(sizes, sizes2, chances2), Levels.chances(sizes, sizes3, chances3)),
    );
    for (let at = farLevels; sizeof<Far>() > 1 && at < levelsEnd; at += offsetof<Level>()) {
      const level = changetype<Level>(at);
      chances = v128.or(chances, Levels.chances(sizes, level.sizes, level.chances));
    }
    const bytes = v128.load(random);
    // A spin is down if its field is its own size and it lies along it, or neither.
    const up = v128.xor(i8x16.eq(fields, sizes), i8x16.eq(i8x16.max_u(bytes, chances), bytes));
    const row = rows + site.row;
    const gain = i8x16.sub(v128.and(fields, up), v128.and(fields, v128.load(row)));
    v128.store(row, up);
    even = i16x8.add(even, LaneSums.even(gain));
    odd = i16x8.add(odd, LaneSums.odd(gain));
    opened = OpenDraw.note(opened, site, i8x16.bitmask(i8x16.eq(bytes, chances)));
    site = next;
  } while ((random += LANES) < end);
  openEnd = opened;
  v128.store(GAINS, even);
  v128.store(GAINS, odd, 16);
  return site;
}

/** What a run leaves: the end of its open draws, and half its change of energy as the two vectors of LaneSums. */
let openEnd: usize = 0;
const GAINS: usize = memory.data(32, 16);

/**
 * Tempering's sweep, which keeps the energies. A random byte against the leading bits of a chance settles all but 1
 * spin in 256, and that one gets 64 more bits, so nothing is rounded.
 */
export function sweepBytes(block: Block): void {
  const hasFarLevels = block.levelsEnd > changetype<usize>(Levels.at(block, NEAR_LEVELS));
  for (let run = runs, site = sites; load<i32>(run); run += 4) {
    fillWords(4 * load<i32>(run));
    site = hasFarLevels
      ? drawRun<u16>(block, site, load<i32>(run))
      : drawRun<u8>(block, site, load<i32>(run));
    LaneSums.add(block.energies, 2, v128.load(GAINS), v128.load(GAINS, 16));
    for (let at = OPEN_DRAWS; at < openEnd; at += offsetof<OpenDraw>())
      settle(block, changetype<OpenDraw>(at));
  }
}

export const THRESHOLDS: usize = memory.data(CHUNK + 2 * LANES, 16);

class Threshold {
  @inline static four(variates: usize, scale: v128): v128 {
    return Groups.floor(f32x4.mul(v128.load(variates), scale), i8.MAX_VALUE);
  }
}

/** Draws `count` thresholds as i8, at one temperature: the greatest field at which a spin is drawn up. */
export function fillThresholds(count: i32, slope: f32): void {
  fillLogistic(count + LANES);
  const scale = f32x4.splat(1 / slope);
  for (let i = 0, at = words; i < count; i += LANES, at += 4 * LANES) {
    const a = Threshold.four(at, scale);
    const b = Threshold.four(at + 16, scale);
    v128.store(
      THRESHOLDS + i,
      Groups.row(a, b, Threshold.four(at + 32, scale), Threshold.four(at + 48, scale)),
    );
  }
}

/** An anneal's sweep. Its lanes share variates as they do in `annealWords`. */
export function annealBytes(rows: usize, slope: f32): void {
  let site = sites;
  for (let left = vertexCount; left > 0; left -= CHUNK) {
    const count = min(left, CHUNK);
    fillThresholds(count + LANES, slope);
    for (let at = THRESHOLDS, end = at + count; at < end; at++, site = site.next) {
      v128.store(rows + site.row, i8x16.le_s(site.pairedByteFields(rows), v128.load(at)));
    }
  }
}
