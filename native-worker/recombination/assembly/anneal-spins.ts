// Many Metropolis anneals at once, one in each lane: a spin is a cache line of 64, 32 or 16 masks, all ones
// where it is +1. This only proposes states, whose energies are then taken from the true weights. So it may
// round the weights, and read its random thresholds again and again from tables.
import { Random } from '../../kernels/assembly/random';
import { SPIN_BYTES, THRESHOLD_SPAN } from './layout';
import { State } from './memory';
import { firstLink, links, variables } from './model';
import { Effort, Price } from './work';

let laneBytes: i32 = 1;
export let spinLanes: i32 = 0;
let masks: usize = 0;
/** For each link, the address of its neighbour's masks, and 2 J repeated to fill 32 bits. */
let rows: usize = 0;
/** For each spin, its field if all its neighbours are -1, repeated in the same way. */
let bases: usize = 0;
/** For each level of temperature, hottest first: values of -T ln(u) / 2. The last level is T = 0. */
let thresholds: usize = 0;

export function setLanes(
  bytes: i32,
  masksAt: usize,
  rowsAt: usize,
  basesAt: usize,
  thresholdsAt: usize,
): void {
  laneBytes = bytes;
  spinLanes = SPIN_BYTES / bytes;
  masks = masksAt;
  rows = rowsAt;
  bases = basesAt;
  thresholds = thresholdsAt;
}

class Metropolis {
  /** Flipping s in the field f costs -2 s f, and is accepted if half of that is below the threshold. */
  @inline static flip<Lane>(at: usize, field: v128, threshold: usize, offset: usize): void {
    const up = v128.load(at + offset);
    const cost = isFloat<Lane>()
      ? v128.xor(field, i32x4.shl(up, 31))
      : v128.sub<Lane>(v128.xor(field, up), up);
    v128.store(at + offset, v128.xor(up, v128.gt<Lane>(v128.load(threshold + offset), cost)));
  }
}

function sweepLanes<Lane>(table: usize): void {
  const spins = masks;
  const starts = firstLink;
  const firstRow = rows;
  const fields = bases;
  let random = <u32>Random.bits();
  let row = firstRow;
  for (let i = 0, count = variables; i < count; i++) {
    let a = v128.load32_splat(fields + 4 * i);
    let b = a;
    let c = a;
    let d = a;
    for (const end = firstRow + 8 * starts[i + 1]; row < end; row += 8) {
      const other = load<usize>(row);
      const weight = v128.load32_splat(row, 4);
      a = v128.add<Lane>(a, v128.and(weight, v128.load(other)));
      b = v128.add<Lane>(b, v128.and(weight, v128.load(other, 16)));
      c = v128.add<Lane>(c, v128.and(weight, v128.load(other, 32)));
      d = v128.add<Lane>(d, v128.and(weight, v128.load(other, 48)));
    }
    random = random * 1664525 + 1013904223;
    const threshold = table + ((random >> 20) & (THRESHOLD_SPAN - <i32>sizeof<Lane>()));
    const at = spins + SPIN_BYTES * i;
    Metropolis.flip<Lane>(at, a, threshold, 0);
    Metropolis.flip<Lane>(at, b, threshold, 16);
    Metropolis.flip<Lane>(at, c, threshold, 32);
    Metropolis.flip<Lane>(at, d, threshold, 48);
  }
}

export function sweepSpins(level: i32): void {
  const table = thresholds + (THRESHOLD_SPAN + SPIN_BYTES) * level;
  if (laneBytes === 1) sweepLanes<i8>(table);
  else if (laneBytes === 2) sweepLanes<i16>(table);
  else sweepLanes<f32>(table);
  Effort.spend(Price.SweptSpin, variables);
  Effort.spend(Price.SweptLink, links);
}

export function randomiseLanes(): void {
  const zero = i8x16.splat(0);
  for (let at = masks, end = masks + SPIN_BYTES * variables; at < end; at += 16) {
    const bits = i64x2(Random.bits(), Random.bits());
    if (laneBytes === 1) v128.store(at, i8x16.lt_s(bits, zero));
    else v128.store(at, laneBytes === 2 ? i16x8.lt_s(bits, zero) : i32x4.lt_s(bits, zero));
  }
}

export function readLane(lane: i32, state: State): void {
  for (let i = 0, at = masks + lane * laneBytes; i < variables; i++, at += SPIN_BYTES)
    state[i] = load<u8>(at) & 1;
  Effort.spend(Price.ReadLink, variables);
}
