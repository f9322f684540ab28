// TW0's whole sweep, for weights that are small whole numbers. The cells are coloured like a chessboard,
// and spin k of one orientation and colour forms a plane with a byte for each cell: -1 if it is up, else 0.
// No two spins of a colour and orientation are coupled, so sixteen are drawn at once without a gather.
import { fillWords, words } from '../random';
import { Temperature } from '../temperature';
import { Integers } from '../vector-math';
import { ByteDraw } from './byte-draw';
import { cellCoupling, chainCoupling, columns, field, previousInChain, vertexCount } from './disorder';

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
/** Ordered by colour, orientation and k. Their neighbours' padding is read, and has no weight. */
let planes: usize = 0;
let planeBytes: usize = 0;
/** For each pair of cells, -1 if its first cell has colour 1. */
let swaps: usize = 0;

function bytesOfPlane(): usize {
  return ((vertexCount + 63) >> 6) << 4;
}

export function sweepBytes(): usize {
  return bytesOfPlane() * (Weight.Bytes + 16 + 1) + 2 * (columns + 16);
}

function colourOf(cell: i32): i32 {
  return (cell / columns + (cell % columns)) & 1;
}

function addWeight(at: usize, weight: Weight, coupling: f64, isEarlier: bool): void {
  const base = at + (isEarlier ? Weight.EarlierBase : Weight.LaterBase);
  store<i8>(at + weight, <i32>(2 * coupling));
  store<i8>(base, load<i8>(base) - <i32>coupling);
}

export function fillSweep(address: usize): void {
  weights = address;
  planeBytes = bytesOfPlane();
  swaps = weights + planeBytes * Weight.Bytes;
  planes = (swaps + planeBytes + columns + 15) & ~15;
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    const cell = vertex >> 1;
    const place = cell >> 1;
    const colour = colourOf(cell);
    const vertical = <bool>(vertex & 1);
    const odd = <bool>(cell & 1);
    store<i8>(swaps + place, -(colour ^ (cell & 1)));
    for (let k = 0; k < 4; k++) {
      const vector = (2 * (vertex & 1) + colour) * (planeBytes >> 2) + 4 * (place >> 4) + k;
      const at = weights + vector * Weight.Bytes + (place & 15);
      store<i8>(at + Weight.EarlierBase, <i32>field(vertex, k));
      for (let j = 0; j < 4; j++) addWeight(at, Weight.Cell + 16 * j, cellCoupling(vertex, k, j), vertical);
      const before = chainCoupling(previousInChain(vertex), k);
      addWeight(at, vertical || !odd ? Weight.Before : Weight.Level, before, colour === 1);
      addWeight(at, vertical || odd ? Weight.After : Weight.Level, chainCoupling(vertex, k), colour === 1);
    }
  }
}

class Planes {
  /** Sixteen cells of a state, each as one byte with its H below its V. */
  @inline static cellsAt(state: usize): v128 {
    return i8x16.narrow_i16x8_u(Integers.cells(v128.load(state)), Integers.cells(v128.load(state, 16)));
  }

  @inline static zipLow(a: v128, b: v128): v128 {
    return i8x16.shuffle(a, b, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
  }

  @inline static zipHigh(a: v128, b: v128): v128 {
    return i8x16.shuffle(a, b, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31);
  }

  @inline static storeCells(state: usize, live: usize, cells: v128): void {
    const high = i16x8.shr_u(cells, 4);
    v128.store(state, v128.and(Planes.zipLow(cells, high), v128.load(live)));
    v128.store(state, v128.and(Planes.zipHigh(cells, high), v128.load(live, 16)), 16);
  }

  @inline static term(spins: v128, weight: usize): v128 {
    return v128.and(spins, v128.load(weight));
  }
}

function split(state: usize): void {
  const gap = planeBytes;
  const zero = i8x16.splat(0);
  for (let place: usize = 0; place < gap; place += 16, state += 64) {
    const a = Planes.cellsAt(state);
    const b = Planes.cellsAt(state + 32);
    const low = i16x8.splat(255);
    const even = i8x16.narrow_i16x8_u(v128.and(a, low), v128.and(b, low));
    const odd = i8x16.narrow_i16x8_u(i16x8.shr_u(a, 8), i16x8.shr_u(b, 8));
    const swap = v128.and(v128.xor(even, odd), v128.load(swaps + place));
    let first = v128.xor(even, swap);
    let second = v128.xor(odd, swap);
    for (let bottom = planes + place, at = bottom + 7 * gap; at >= bottom; at -= gap) {
      v128.store(at, i8x16.lt_s(first, zero));
      v128.store(at + 8 * gap, i8x16.lt_s(second, zero));
      first = i8x16.add(first, first);
      second = i8x16.add(second, second);
    }
  }
}

function join(state: usize, live: usize): void {
  const gap = planeBytes;
  for (let place: usize = 0; place < gap; place += 16, state += 64, live += 64) {
    let first = i8x16.splat(0);
    let second = first;
    for (let bottom = planes + place, at = bottom + 6 * gap; at >= bottom; at -= 2 * gap) {
      first = i8x16.sub(i8x16.add(first, first), v128.load(at + gap));
      first = i8x16.sub(i8x16.add(first, first), v128.load(at));
      second = i8x16.sub(i8x16.add(second, second), v128.load(at + 9 * gap));
      second = i8x16.sub(i8x16.add(second, second), v128.load(at + 8 * gap));
    }
    const swap = v128.and(v128.xor(first, second), v128.load(swaps + place));
    const even = v128.xor(first, swap);
    const odd = v128.xor(second, swap);
    Planes.storeCells(state, live, Planes.zipLow(even, odd));
    Planes.storeCells(state + 32, live + 32, Planes.zipHigh(even, odd));
  }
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

  /**
   * Draws spin k of 16 vertices, whose partners' spins are p0 to p3.
   * Returns, in i16 lanes, the energy of its terms with earlier spins.
   */
  @inline spins(
    k: usize,
    first: usize,
    gap: usize,
    after: usize,
    before: usize,
    p0: v128,
    p1: v128,
    p2: v128,
    p3: v128,
    weights: usize,
    random: usize,
    at: Temperature,
  ): v128 {
    const own = first + k * gap;
    const other = this.colour ? own - 8 * gap : own + 8 * gap;
    const weight = weights + k * Weight.Bytes;
    const cell = i8x16.add(
      i8x16.add(Planes.term(p0, weight + Weight.Cell), Planes.term(p1, weight + Weight.Cell + 16)),
      i8x16.add(Planes.term(p2, weight + Weight.Cell + 32), Planes.term(p3, weight + Weight.Cell + 48)),
    );
    let chain = i8x16.add(
      Planes.term(v128.load(other + before), weight + Weight.Before),
      Planes.term(v128.load(other + after), weight + Weight.After),
    );
    if (!this.vertical) chain = i8x16.add(chain, Planes.term(v128.load(other), weight + Weight.Level));
    let earlier = v128.load(weight, Weight.EarlierBase);
    let later = v128.load(weight, Weight.LaterBase);
    if (this.vertical) earlier = i8x16.add(earlier, cell);
    else later = i8x16.add(later, cell);
    if (this.colour) earlier = i8x16.add(earlier, chain);
    else later = i8x16.add(later, chain);
    const up = ByteDraw.spins(i8x16.add(earlier, later), v128.load(random + 16 * k), at);
    v128.store(own, up);
    return i16x8.extadd_pairwise_i8x16_s(i8x16.sub(up, v128.xor(earlier, up)));
  }
}

/** Draws one orientation and colour. Returns, in i32 lanes, the energy of its terms with earlier spins. */
function drawTurn<Size>(at: Temperature): v128 {
  const turn = changetype<Turn<Size>>(0);
  const gap = planeBytes;
  const done = (2 * <usize>turn.vertical + turn.colour) * gap;
  const after: usize = turn.vertical ? (columns + turn.colour) >> 1 : 1;
  const before: usize = turn.vertical ? after - columns : -1;
  let weight = weights + (done >> 2) * Weight.Bytes;
  let random = words + 4 * done;
  let energy = i32x4.splat(0);
  for (let cells = planes + 8 * turn.colour * gap, end = cells + gap; cells < end; cells += 16) {
    const partner = turn.vertical ? cells : cells + 4 * gap;
    const p0 = v128.load(partner);
    const p1 = v128.load(partner + gap);
    const p2 = v128.load(partner + 2 * gap);
    const p3 = v128.load(partner + 3 * gap);
    const own = turn.vertical ? cells + 4 * gap : cells;
    const s0 = turn.spins(0, own, gap, after, before, p0, p1, p2, p3, weight, random, at);
    const s1 = turn.spins(1, own, gap, after, before, p0, p1, p2, p3, weight, random, at);
    const s2 = turn.spins(2, own, gap, after, before, p0, p1, p2, p3, weight, random, at);
    const s3 = turn.spins(3, own, gap, after, before, p0, p1, p2, p3, weight, random, at);
    energy = i32x4.add(
      energy,
      i32x4.extadd_pairwise_i16x8_s(i16x8.add(i16x8.add(s0, s1), i16x8.add(s2, s3))),
    );
    weight += 4 * Weight.Bytes;
    random += 64;
  }
  return energy;
}

export function hasSweep(): bool {
  return weights !== 0;
}

/** Returns the new state's energy. The state is read and written in blocks of 64 bytes. */
export function sweep(state: usize, live: usize, at: Temperature): f64 {
  fillWords(4 * <i32>planeBytes);
  split(state);
  let energy = i32x4.add(drawTurn<u8>(at), drawTurn<u16>(at));
  energy = i32x4.add(energy, i32x4.add(drawTurn<u32>(at), drawTurn<u64>(at)));
  join(state, live);
  return Integers.total(energy);
}
