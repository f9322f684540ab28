// The update of section 2 for spins, sixteen replicas at a time, all on the same subgraph.
//
// A message holds half a free energy for each setting of its scope, as an i32 in fixed point. Its entries may wrap
// round, because only one kind of difference is ever read: the gap between a spin's two states. Turning a spin
// changes the energy of any state by at most 2 (|h| + sum |J|), so the same bounds that gap, at any width and beta.
//
// As in the paper, the way up chooses each spin for every setting of its scope, and the way down picks one choice.
import { fillWords, words } from '../random';
import { fillLogistic, Vector } from '../vector-math';
import { Block, Groups } from './block';
import { CHUNK, ENTRY_BYTES, FieldFormat, LANES, ROW_BYTES } from './codes';
import { Fields, FIELDS, format, Site } from './sites';

/** A plan is this, its buckets, and then its draws in the opposite order. */
@unmanaged
class Header {
  buckets: i32;
}

/** It is followed by a Site with the held neighbours, by the later neighbours, and by the children. */
@unmanaged
class Bucket {
  /** 2 to the size of the scope. */
  entries: i32;
  /** Offsets in the scratch memory. */
  message: usize;
  choices: usize;
  laterBytes: usize;
  childBytes: usize;
}

@unmanaged
class Later {
  /** The bit of an entry's number that says whether the neighbour is up, and what it then adds to the field. */
  bit: i32;
  weight: i32;
}

@unmanaged
class Child {
  /** The halves of its message for this spin down and up, and for each entry here, 8 times its place there. */
  down: usize;
  up: usize;
  places: usize;
}

/** It is followed by the rows of the scope, from the highest bit of an entry's number to the lowest. */
@unmanaged
class Draw {
  row: usize;
  choices: usize;
  entries: i32;
}

let scratch: usize = 0;
let lists: usize = 0;
/** Fields of bytes are shifted this far, to make room for the entropy's fraction. */
export let byteShift: i32 = 0;

export function setSubgraphs(scratchAt: usize, listsAt: usize, shift: i32): void {
  scratch = scratchAt;
  lists = listsAt;
  byteShift = shift;
}

/** The fourth power of the ratio of the polynomials' leading coefficients, in `Entry.entropy`. */
const ENTROPY_FACTOR: f64 = 0.000322784646;

/** `slope` is the log-odds for one step of the messages' fixed point. */
export function setEntropyScale(block: Block, lane: i32, slope: f64): void {
  // Rounding gives 23 bits. Above 2^32 a step is 0, as any entropy is then far too large to matter.
  const bits = max(0.0, ceil(-Math.log2(slope)) - 23);
  store<i32>(block.entropySteps + 4 * lane, bits < 32 ? 1 << (<i32>bits) : 0);
  store<f32>(block.entropyScales + 4 * lane, bits < 32 ? <f32>(ENTROPY_FACTOR / (slope * 2 ** bits)) : 0);
}

class Entry {
  /**
   * ln(1 + exp(-|x|)) / ENTROPY_FACTOR, as the fourth power of a minimax ratio of quartics. The fit is within
   * 6e-8 up to 17, where the function is below that, and rounding adds up to 6e-7.
   */
  @inline static entropy(odds: v128): v128 {
    const x = f32x4.pmin(f32x4.abs(odds), f32x4.splat(17));
    let above = Vector.horner(f32x4.add(x, f32x4.splat(-38.635777)), x, 422.55838);
    let below = Vector.horner(f32x4.add(x, f32x4.splat(7.36959)), x, 90.76205);
    above = Vector.horner(Vector.horner(above, x, -271.25845), x, 6741.759);
    below = Vector.horner(Vector.horner(below, x, 138.75064), x, 990.3645);
    const ratio = f32x4.div(above, below);
    const square = f32x4.mul(ratio, ratio);
    return f32x4.mul(square, square);
  }

  /** Sums the spin out in one group of lanes, adding to `down` at `message`. Returns where the spin is chosen up. */
  @inline static sum(
    block: Block,
    group: usize,
    gap: v128,
    down: v128,
    message: usize,
    variates: usize,
  ): v128 {
    const odds = f32x4.mul(f32x4.convert_i32x4_s(gap), v128.load(block.slopes + 16 * group));
    const scaled = f32x4.mul(Entry.entropy(odds), v128.load(block.entropyScales + 16 * group));
    // Adding 2^23 rounds, and leaves in the high bits a constant that no gap can see.
    const entropy = i32x4.mul(
      f32x4.add(scaled, f32x4.splat(8388608)),
      v128.load(block.entropySteps + 16 * group),
    );
    v128.store(message + 16 * group, i32x4.sub(i32x4.add(down, i32x4.min_s(gap, i32x4.splat(0))), entropy));
    return f32x4.lt(odds, v128.load(variates + 16 * group));
  }

  /** The same at zero temperature. Returns the gap. */
  @inline static least(group: usize, gap: v128, down: v128, message: usize): v128 {
    v128.store(message + 16 * group, i32x4.add(down, i32x4.min_s(gap, i32x4.splat(0))));
    return gap;
  }

  /** Leaves the field of the held neighbours in FIELDS. */
  @inline static hold(site: Site, rows: usize): void {
    if (format !== FieldFormat.Bytes) return site.wordFields(rows);
    const bytes = site.byteFields(rows);
    const first = i16x8.extend_low_i8x16_s(bytes);
    const second = i16x8.extend_high_i8x16_s(bytes);
    v128.store(FIELDS, i32x4.shl(i32x4.extend_low_i16x8_s(first), byteShift));
    v128.store(FIELDS, i32x4.shl(i32x4.extend_high_i16x8_s(first), byteShift), 16);
    v128.store(FIELDS, i32x4.shl(i32x4.extend_low_i16x8_s(second), byteShift), 32);
    v128.store(FIELDS, i32x4.shl(i32x4.extend_high_i16x8_s(second), byteShift), 48);
  }
}

/**
 * Runs `count` buckets from `at`, and returns where they end. Each has a logistic variate for each lane if T is f32,
 * and if T is u8 it minimises, with a random byte for each lane. V8 hoists constants only from `do` loops.
 */
function sumOut<T>(at: usize, count: i32, block: Block): usize {
  const groups = block.groups;
  const tables = scratch;
  const stride = isFloat<T>() ? 16 * groups : LANES;
  if (isFloat<T>()) fillLogistic(4 * groups * count);
  else fillWords(4 * count);
  let variates = words;
  do {
    const bucket = changetype<Bucket>(at);
    const site = changetype<Site>(at + offsetof<Bucket>());
    Entry.hold(site, block.rows);
    const children = site.end + bucket.laterBytes;
    at = children + bucket.childBytes;
    let entry = 0;
    do {
      let pull = 0;
      for (let next = site.end; next < children; next += offsetof<Later>()) {
        const later = changetype<Later>(next);
        pull += later.weight & -((entry >> later.bit) & 1);
      }
      // For each group: the free energy with the spin up, and with it down.
      const pulls = i32x4.splat(pull);
      let upA = i32x4.add(Fields.group(0), pulls);
      let upB = i32x4.add(Fields.group(1), pulls);
      let upC = i32x4.add(Fields.group(2), pulls);
      let upD = i32x4.add(Fields.group(3), pulls);
      let downA = i32x4.splat(0);
      let downB = downA;
      let downC = downA;
      let downD = downA;
      for (let next = children; next < at; next += offsetof<Child>()) {
        const child = changetype<Child>(next);
        const place = tables + (ENTRY_BYTES / 8) * load<u32>(lists + child.places + 4 * entry);
        const up = place + child.up;
        const down = place + child.down;
        upA = i32x4.add(upA, v128.load(up));
        upB = i32x4.add(upB, v128.load(up, 16));
        upC = i32x4.add(upC, v128.load(up, 32));
        upD = i32x4.add(upD, v128.load(up, 48));
        downA = i32x4.add(downA, v128.load(down));
        downB = i32x4.add(downB, v128.load(down, 16));
        downC = i32x4.add(downC, v128.load(down, 32));
        downD = i32x4.add(downD, v128.load(down, 48));
      }
      const message = tables + bucket.message + ENTRY_BYTES * entry;
      let choices: v128;
      if (isFloat<T>()) {
        const a = Entry.sum(block, 0, i32x4.sub(upA, downA), downA, message, variates);
        const b = groups > 1 ? Entry.sum(block, 1, i32x4.sub(upB, downB), downB, message, variates) : a;
        const c = groups > 2 ? Entry.sum(block, 2, i32x4.sub(upC, downC), downC, message, variates) : a;
        const d = groups > 3 ? Entry.sum(block, 3, i32x4.sub(upD, downD), downD, message, variates) : a;
        choices = Groups.row(a, b, c, d);
      } else {
        // Narrowing keeps a gap's sign. A fair coin settles a tie.
        const gaps = Groups.row(
          Entry.least(0, i32x4.sub(upA, downA), downA, message),
          Entry.least(1, i32x4.sub(upB, downB), downB, message),
          Entry.least(2, i32x4.sub(upC, downC), downC, message),
          Entry.least(3, i32x4.sub(upD, downD), downD, message),
        );
        choices = i8x16.lt_s(gaps, v128.and(v128.load(variates), i8x16.splat(1)));
      }
      v128.store(tables + bucket.choices + ROW_BYTES * entry, choices);
    } while (++entry < bucket.entries);
    variates += stride;
  } while (--count);
  return at;
}

/** Each spin of a scope halves the choices, until one is left in each lane. */
function pick(at: usize, count: i32, rows: usize): void {
  for (; count; count--) {
    const draw = changetype<Draw>(at);
    const choices = scratch + draw.choices;
    at += offsetof<Draw>();
    for (let half: usize = (ROW_BYTES / 2) * draw.entries; half >= <usize>ROW_BYTES; half >>= 1, at += 4) {
      const up = v128.load(rows + load<usize>(at));
      for (let low = choices, end = choices + half; low < end; low += ROW_BYTES) {
        v128.store(low, v128.bitselect(v128.load(low + half), v128.load(low), up));
      }
    }
    v128.store(rows + draw.row, v128.load(choices));
  }
}

export function updateSubgraph(plan: usize, block: Block, minimises: bool): void {
  const count = changetype<Header>(plan).buckets;
  let at = plan + offsetof<Header>();
  for (let left = count; left > 0; left -= CHUNK) {
    at = minimises ? sumOut<u8>(at, min(left, CHUNK), block) : sumOut<f32>(at, min(left, CHUNK), block);
  }
  pick(at, count, block.rows);
}
