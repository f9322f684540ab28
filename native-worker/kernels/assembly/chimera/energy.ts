import { Integers } from '../vector-math';
import {
  cellEnergies,
  chainCoupling,
  chainEnergy,
  columns,
  fieldEnergy,
  small,
  vertexCount,
} from './disorder';

const ENERGIES: usize = memory.data(128, 16);
/** For each cell, 256 energies of its edge and fields: i16 for small weights, and otherwise f64. */
let cells: usize = 0;
/**
 * The chain edges onwards. With small weights, each 16 vertices have a vector of couplings for each spin.
 * Otherwise each vertex has 16 energies (f64), by the xor of the states at the edge's ends.
 */
let chains: usize = 0;
/** The energy of the chain edges when their ends agree. */
let agreeing: i32 = 0;

function cellBytes(): usize {
  return small
    ? ((vertexCount + 15) >> 4) * 8 * 256 * sizeof<i16>()
    : (vertexCount >> 1) * 256 * sizeof<f64>();
}

export function energyTableBytes(): usize {
  return cellBytes() + (small ? 4 * (vertexCount + 15) : 128 * vertexCount);
}

function fillCells<T>(): void {
  for (let h = 0, at = cells; h < vertexCount; h += 2) {
    for (let v = 0; v < 16; v++) {
      cellEnergies(ENERGIES, h, v);
      const ofV = fieldEnergy(h + 1, v);
      for (let s = 0; s < 16; s++, at += sizeof<T>()) store<T>(at, <T>(load<f64>(ENERGIES + 8 * s) + ofV));
    }
  }
}

export function fillEnergyTables(address: usize): void {
  cells = address;
  chains = cells + cellBytes();
  if (!small) {
    fillCells<f64>();
    for (let i = 0; i < 16 * vertexCount; i++) store<f64>(chains + 8 * i, chainEnergy(i >> 4, i & 15));
    return;
  }
  fillCells<i16>();
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    agreeing += <i32>chainEnergy(vertex, 0);
    for (let k = 0; k < 4; k++)
      store<i8>(chains + 4 * (vertex & ~15) + 16 * k + (vertex & 15), <i32>chainCoupling(vertex, k));
  }
}

function realEnergy(state: usize): f64 {
  const below = 2 * columns + 1;
  let ofCells: f64 = 0;
  let ofChains: f64 = 0;
  for (let cell = cells, chain = chains; cell < chains; state += 2, cell += 2048, chain += 256) {
    const h = <usize>load<u8>(state);
    const v = <usize>load<u8>(state, 1);
    ofCells += load<f64>(cell + 8 * (16 * v + h));
    ofChains +=
      load<f64>(chain + 8 * (h ^ load<u8>(state, 2))) +
      load<f64>(chain + 8 * (v ^ load<u8>(state + below)), 128);
  }
  return ofCells + ofChains;
}

class Block {
  /** The couplings of the spins whose bit is set in `differences`, once that is shifted to the top. */
  @inline static broken(differences: v128, shift: i32, couplings: usize): v128 {
    return v128.and(i8x16.lt_s(i16x8.shl(differences, shift), i8x16.splat(0)), v128.load(couplings));
  }

  /** Of two cells, whose offsets in their tables are the halves of `offsets`. */
  @inline static twoCells(tables: usize, offsets: u32): i32 {
    return <i32>load<i16>(tables + (offsets & 0xffff)) + load<i16>(tables + (offsets >> 16), 512);
  }
}

/** Eight cells at a time. */
function smallEnergy(state: usize): f64 {
  const below = 2 * columns;
  const horizontal = i16x8.splat(255);
  let ofCells = 0;
  let broken = i32x4.splat(0);
  for (let cell = cells, chain = chains, end = chains; cell < end; state += 16, cell += 4096, chain += 64) {
    const own = v128.load(state);
    const differences = v128.xor(
      own,
      v128.bitselect(v128.load(state, 2), v128.load(state + below), horizontal),
    );
    const sums = i8x16.add(
      i8x16.add(Block.broken(differences, 7, chain), Block.broken(differences, 6, chain + 16)),
      i8x16.add(Block.broken(differences, 5, chain + 32), Block.broken(differences, 4, chain + 48)),
    );
    broken = i32x4.add(broken, i32x4.extadd_pairwise_i16x8_s(i16x8.extadd_pairwise_i8x16_s(sums)));
    const offsets = i16x8.shl(Integers.cells(own), 1);
    ofCells +=
      Block.twoCells(cell, i32x4.extract_lane(offsets, 0)) +
      Block.twoCells(cell + 1024, i32x4.extract_lane(offsets, 1)) +
      Block.twoCells(cell + 2048, i32x4.extract_lane(offsets, 2)) +
      Block.twoCells(cell + 3072, i32x4.extract_lane(offsets, 3));
  }
  return ofCells + agreeing - 2 * Integers.total(broken);
}

/** It reads past the last row and column, where the state is 0 and so are the tables. */
export function chimeraEnergy(state: usize): f64 {
  return small ? smallEnergy(state) : realEnergy(state);
}
