// States as the fused sweep holds them. The cells are coloured like a chessboard, and spin k of one orientation
// and colour forms a plane with a byte for each cell: -1 if it is up, else 0. A state has 16 planes, in the order
// of colour, orientation and k. States in their usual form are read and written in blocks of 64 bytes.
import { Integers } from '../vector-math';
import { columns, vertexCount } from './disorder';

/** How many states can be held as planes at once. */
export const SLOTS: i32 = 128;

export let planeBytes: usize = 0;
let slots: usize = 0;
/** For each pair of cells, -1 if its first cell has colour 1. */
let swaps: usize = 0;

export function bytesOfPlane(): usize {
  return ((vertexCount + 63) >> 6) << 4;
}

/** A sweep reads up to a row of cells beyond a plane, where it has no weights. */
export function bytesOfSlots(): usize {
  return bytesOfPlane() * (16 * SLOTS + 1) + 2 * (columns + 16);
}

export function colourOf(cell: i32): i32 {
  return (cell / columns + (cell % columns)) & 1;
}

export function setSlots(address: usize): void {
  planeBytes = bytesOfPlane();
  swaps = address;
  slots = (swaps + planeBytes + columns + 15) & ~15;
  for (let cell = 0; 2 * cell < vertexCount; cell += 2) store<i8>(swaps + (cell >> 1), -colourOf(cell));
}

export function planesAt(slot: i32): usize {
  return slots + 16 * planeBytes * slot;
}

class CellBytes {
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
    v128.store(state, v128.and(CellBytes.zipLow(cells, high), v128.load(live)));
    v128.store(state, v128.and(CellBytes.zipHigh(cells, high), v128.load(live, 16)), 16);
  }
}

export function split(slot: i32, state: usize): void {
  const planes = planesAt(slot);
  const gap = planeBytes;
  const zero = i8x16.splat(0);
  for (let place: usize = 0; place < gap; place += 16, state += 64) {
    const a = CellBytes.cellsAt(state);
    const b = CellBytes.cellsAt(state + 32);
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

/** Only the bits of `live` are set in the state. */
export function join(slot: i32, state: usize, live: usize): void {
  const planes = planesAt(slot);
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
    CellBytes.storeCells(state, live, CellBytes.zipLow(even, odd));
    CellBytes.storeCells(state + 32, live + 32, CellBytes.zipHigh(even, odd));
  }
}
