// TW0's whole sweep, for weights that are small whole numbers. No two spins of a plane are coupled, so sixteen
// are drawn at once without a gather.
import { SWEEP_BATCH } from '../codes';
import { fillWords, words } from '../random';
import { Temperature } from '../temperature';
import { Integers } from '../vector-math';
import { ByteDraw } from './byte-draw';
import { cellCoupling, chainCoupling, columns, field, previousInChain, vertexCount } from './disorder';
import {
  bytesOfPlane,
  bytesOfSlots,
  colourOf,
  join,
  planeBytes,
  planesAt,
  setSlots,
  SLOTS,
  split,
} from './planes';

/**
 * A vector of spins has these vectors of weights. A neighbour adds twice its coupling if it is up, so
 * each sum starts from a base. The first base goes with the neighbours that the sweep has already drawn.
 */
const enum Weight {
  EarlierBase = 0,
  LaterBase = 16,
  Cell = 32,
  Before = 96,
  After = 112,
  /** Only along a row: the neighbour that has the same place in the other colour's plane. */
  Level = 128,
  Bytes = 144,
}

let weights: usize = 0;

export function sweepBytes(): usize {
  return bytesOfPlane() * Weight.Bytes + bytesOfSlots();
}

function addWeight(at: usize, weight: Weight, coupling: f64, isEarlier: bool): void {
  const base = at + (isEarlier ? Weight.EarlierBase : Weight.LaterBase);
  store<i8>(at + weight, <i32>(2 * coupling));
  store<i8>(base, load<i8>(base) - <i32>coupling);
}

export function fillSweep(address: usize): void {
  weights = address;
  setSlots(weights + bytesOfPlane() * Weight.Bytes);
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    const cell = vertex >> 1;
    const place = cell >> 1;
    const colour = colourOf(cell);
    const vertical = <bool>(vertex & 1);
    const odd = <bool>(cell & 1);
    for (let k = 0; k < 4; k++) {
      const vector = (2 * (vertex & 1) + colour) * <i32>(planeBytes >> 2) + 4 * (place >> 4) + k;
      const at = weights + vector * Weight.Bytes + (place & 15);
      store<i8>(at + Weight.EarlierBase, <i32>field(vertex, k));
      for (let j = 0; j < 4; j++) addWeight(at, Weight.Cell + 16 * j, cellCoupling(vertex, k, j), vertical);
      const before = chainCoupling(previousInChain(vertex), k);
      addWeight(at, vertical || !odd ? Weight.Before : Weight.Level, before, colour === 1);
      addWeight(at, vertical || odd ? Weight.After : Weight.Level, chainCoupling(vertex, k), colour === 1);
    }
  }
}

export function hasSweep(): bool {
  return weights !== 0;
}

/** One of the states that are swept together. */
@unmanaged
export class Swept {
  /** Four parts of its energy, and a fifth. */
  energies: v128;
  correction: i32;
  slot: i32;
  temperature: Temperature;

  @inline static at(index: i32): Swept {
    return changetype<Swept>(SWEPT + 32 * index);
  }

  /** After a sweep. */
  @inline get energy(): f64 {
    return Integers.total(this.energies) + this.correction;
  }

  @inline prepare(slot: i32, temperature: Temperature): void {
    this.energies = i32x4.splat(0);
    this.correction = 0;
    this.slot = slot;
    this.temperature = temperature;
  }
}

const SWEPT: usize = memory.data(32 * SLOTS, 64);
/** For the 64 spins that were drawn last: their fields, and the energies of their terms with earlier spins. */
const FIELDS: usize = memory.data(64, 64);
const ENERGIES: usize = memory.data(64, 64);

/** Settles the open ones among the last 64 spins, whose first plane is at `own`. */
function settle(open: u64, own: usize, swept: Swept): void {
  do {
    const spin = <usize>ctz(open);
    const turned = -ByteDraw.turns(load<i8>(FIELDS + spin), swept.temperature);
    const at = own + (spin >> 4) * planeBytes + (spin & 15);
    store<i8>(at, load<i8>(at) ^ turned);
    swept.correction -= turned & (2 * <i32>load<i8>(ENERGIES + spin));
  } while ((open &= open - 1));
}

/** One of the sweep's four turns. Its place in the sweep is a compile-time constant, held in the type's size. */
@unmanaged
class Turn<Size> {
  @inline get vertical(): bool {
    return sizeof<Size>() > 2;
  }

  @inline get colour(): usize {
    return <usize>(sizeof<Size>() === 2 || sizeof<Size>() === 8);
  }

  @inline term(spins: v128, weight: usize): v128 {
    return v128.and(spins, v128.load(weight));
  }

  /** Draws spin k of 16 vertices, whose partners' spins are p0 to p3. Returns a bit for each that is left open. */
  @inline spins(
    k: usize,
    own: usize,
    toOther: usize,
    after: usize,
    before: usize,
    p0: v128,
    p1: v128,
    p2: v128,
    p3: v128,
    weights: usize,
    random: usize,
    at: Temperature,
  ): u64 {
    const other = own + toOther;
    const weight = weights + k * Weight.Bytes;
    const cell = i8x16.add(
      i8x16.add(this.term(p0, weight + Weight.Cell), this.term(p1, weight + Weight.Cell + 16)),
      i8x16.add(this.term(p2, weight + Weight.Cell + 32), this.term(p3, weight + Weight.Cell + 48)),
    );
    // The store keeps V8 from loading all the weights first, and spilling them.
    v128.store(FIELDS + 16 * k, cell);
    let chain = i8x16.add(
      this.term(v128.load(other + before), weight + Weight.Before),
      this.term(v128.load(other + after), weight + Weight.After),
    );
    if (!this.vertical) chain = i8x16.add(chain, this.term(v128.load(other), weight + Weight.Level));
    let earlier = v128.load(weight, Weight.EarlierBase);
    if (this.vertical) earlier = i8x16.add(earlier, cell);
    if (this.colour) earlier = i8x16.add(earlier, chain);
    let fields = earlier;
    if (!this.vertical) fields = i8x16.add(fields, cell);
    if (!this.colour) fields = i8x16.add(fields, chain);
    if (!(this.vertical && this.colour)) fields = i8x16.add(fields, v128.load(weight, Weight.LaterBase));
    v128.store(FIELDS + 16 * k, fields);
    const bytes = v128.load(random + 16 * k);
    const up = ByteDraw.leading(fields, bytes, at);
    v128.store(own, up);
    v128.store(ENERGIES + 16 * k, i8x16.sub(up, v128.xor(earlier, up)));
    return ByteDraw.open(bytes);
  }

  /** In i16 lanes, of 32 of the last spins. */
  @inline energies(at: usize): v128 {
    return i16x8.extadd_pairwise_i8x16_s(i8x16.add(v128.load(at), v128.load(at, 16)));
  }
}

/** Draws one orientation and colour of `count` states, from fresh random words. */
function drawTurn<Size>(first: i32, count: i32): void {
  const turn = changetype<Turn<Size>>(0);
  const gap = planeBytes;
  const toOther = <usize>(turn.colour ? -8 : 8) * gap;
  const after: usize = turn.vertical ? (<usize>columns + turn.colour) >> 1 : 1;
  const before: usize = turn.vertical ? after - columns : -1;
  const firstWeight = weights + (2 * <usize>turn.vertical + turn.colour) * (gap >> 2) * Weight.Bytes;
  fillWords(count * <i32>gap);
  let random = words;
  do {
    const swept = Swept.at(first++);
    const at = swept.temperature;
    let weight = firstWeight;
    let own = planesAt(swept.slot) + (8 * turn.colour + 4 * <usize>turn.vertical) * gap;
    const end = own + gap;
    do {
      const partner = turn.vertical ? own - 4 * gap : own + 4 * gap;
      const p0 = v128.load(partner);
      const p1 = v128.load(partner + gap);
      const p2 = v128.load(partner + 2 * gap);
      const p3 = v128.load(partner + 3 * gap);
      let open = turn.spins(0, own, toOther, after, before, p0, p1, p2, p3, weight, random, at);
      open |= turn.spins(1, own + gap, toOther, after, before, p0, p1, p2, p3, weight, random, at) << 16;
      open |= turn.spins(2, own + 2 * gap, toOther, after, before, p0, p1, p2, p3, weight, random, at) << 32;
      open |= turn.spins(3, own + 3 * gap, toOther, after, before, p0, p1, p2, p3, weight, random, at) << 48;
      const energies = i16x8.add(turn.energies(ENERGIES), turn.energies(ENERGIES + 32));
      swept.energies = i32x4.add(swept.energies, i32x4.extadd_pairwise_i16x8_s(energies));
      if (open) settle(open, own, swept);
      weight += 4 * Weight.Bytes;
      random += 64;
    } while ((own += 16) < end);
  } while (--count);
}

/**
 * Sweeps the first `count` of the `Swept`. A turn reads its neighbours' planes out of line, and would wait for
 * any that has only just been written, so several states take each turn together.
 */
export function sweepAll(count: i32): void {
  for (let first = 0; first < count;) {
    // Two even batches are better than a full one and a lone state.
    const left = count - first;
    const batch = left <= SWEEP_BATCH ? left : min(SWEEP_BATCH, left >> 1);
    drawTurn<u8>(first, batch);
    drawTurn<u16>(first, batch);
    drawTurn<u32>(first, batch);
    drawTurn<u64>(first, batch);
    first += batch;
  }
}

/** Sweeps one state in its usual form, and returns its new energy. */
export function sweep(state: usize, live: usize, at: Temperature): f64 {
  split(0, state);
  Swept.at(0).prepare(0, at);
  sweepAll(1);
  join(0, state, live);
  return Swept.at(0).energy;
}
