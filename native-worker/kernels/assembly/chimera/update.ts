// Runs a plan: messages up the elimination order, then one draw a vertex on the way back.
import { ChimeraOp, Format, TEMPERATURE_BYTES } from '../codes';
import { fillWords, words } from '../random';
import { Temperature } from '../temperature';
import { setBeta } from '../vector-math';
import { Draw } from './draw';
import { fillChances, heatBath } from './heat-bath';
import { Energies, FreeEnergies, Weights } from './lanes';
import { Rows } from './rows';
import { fillTables } from './tables';

let scratchRows: usize = 0;

export function setScratch(address: usize): void {
  scratchRows = address;
}

const SPARE_ROW: usize = memory.data(128, 64);

/** By the states of a leaf's two held neighbours, which of its rows each of its four spins takes. */
const LEAF_ROWS: usize = memory.data(1024, 16);
for (let i = 0; i < 1024; i++) {
  const k = i & 3;
  store<u8>(LEAF_ROWS + i, 4 * k + ((i >> (2 + k)) & 1) + 2 * ((i >> (6 + k)) & 1));
}

/** An instruction of the plan, with its operands read for rows of T. */
@unmanaged
class Instruction<T> {
  op: ChimeraOp;

  @inline word(index: usize): i32 {
    return load<i32>(changetype<usize>(this) + 4 * index);
  }

  /** An operand that counts rows, in bytes. */
  @inline rows(index: usize): usize {
    return this.word(index) * 16 * sizeof<T>();
  }

  @inline stateOf(index: usize, state: usize): usize {
    return load<u8>(state + this.word(index));
  }

  /** The row of the factor at `index` where its three axes are at i, j and k. */
  @inline factor(index: usize, tables: usize, i: usize, j: usize, k: usize): usize {
    const row = this.word(index);
    const first = row < 0 ? tables + ~row * 16 * sizeof<T>() : scratchRows + this.rows(index);
    return first + i * this.rows(index + 1) + j * this.rows(index + 2) + k * this.rows(index + 3);
  }

  @inline after(length: usize): Instruction<T> {
    return changetype<Instruction<T>>(changetype<usize>(this) + 4 * length);
  }
}

function runWide<T, Kind>(at: Instruction<T>, tables: usize): void {
  const rows = changetype<Rows<T, Kind>>(0);
  const aGap = at.rows(4);
  const bGap = at.rows(8);
  let out = scratchRows + at.rows(1);
  for (let block: usize = 0; block < <usize>at.word(2); block++) {
    let a = at.factor(3, tables, 0, block & 15, block >> 4);
    let b = at.factor(7, tables, 0, block & 15, block >> 4);
    if (at.op === ChimeraOp.Sum) {
      rows.contract(out, a, b, aGap, bGap);
      out += rows.bytes;
      continue;
    }
    const first = out;
    for (; out < first + 16 * rows.bytes; out += rows.bytes, a += aGap, b += bGap) rows.multiply(out, a, b);
    if (at.op === ChimeraOp.Product) continue;
    const chain = tables + at.rows(11);
    for (let row = first; row < out; row += rows.bytes) rows.step(row, row, chain, false);
  }
}

function drawWide<T, Kind>(at: Instruction<T>, tables: usize, state: usize, word: u32): void {
  const rows = changetype<Rows<T, Kind>>(0);
  const i = at.stateOf(12, state);
  const j = at.stateOf(13, state);
  const k = at.stateOf(14, state);
  rows.multiply(SPARE_ROW, at.factor(4, tables, i, j, k), at.factor(8, tables, i, j, k));
  if (at.word(2) >= 0) rows.multiplyChain(SPARE_ROW, SPARE_ROW, tables + at.rows(2), at.stateOf(3, state));
  store<u8>(state + at.word(1), changetype<Draw<T, Kind>>(0).from(SPARE_ROW, word));
}

/** A plan starts with the number of its draws. */
function run<T, Kind>(plan: usize, state: usize, temperature: Temperature): void {
  const rows = changetype<Rows<T, Kind>>(0);
  const draw = changetype<Draw<T, Kind>>(0);
  const tables = changetype<usize>(temperature) + TEMPERATURE_BYTES;
  const scratch = scratchRows;
  let random = words;
  fillWords(load<i32>(plan));
  rows.fillOnes(scratch);
  for (let at = changetype<Instruction<T>>(plan + 4); ;) {
    switch (at.op) {
      case ChimeraOp.Times:
      case ChimeraOp.TimesStep: {
        const out = scratch + at.rows(4);
        rows.multiply(out, scratch + at.rows(3), tables + at.rows(1) + at.stateOf(2, state) * rows.bytes);
        if (at.op === ChimeraOp.Times) {
          at = at.after(5);
          break;
        }
        rows.step(out + rows.bytes, out, tables + at.rows(5), true);
        at = at.after(6);
        break;
      }
      case ChimeraOp.Leaf:
      case ChimeraOp.LeafStep: {
        const out = scratch + at.rows(5);
        const leaf = tables + at.rows(1);
        const parts = LEAF_ROWS + 4 * (at.stateOf(2, state) + 16 * at.stateOf(3, state));
        rows.multiplyFive(
          out,
          scratch + at.rows(4),
          leaf + rows.bytes * load<u8>(parts),
          leaf + rows.bytes * load<u8>(parts, 1),
          leaf + rows.bytes * load<u8>(parts, 2),
          leaf + rows.bytes * load<u8>(parts, 3),
        );
        if (at.op === ChimeraOp.Leaf) {
          at = at.after(6);
          break;
        }
        rows.step(out + rows.bytes, out, tables + at.rows(6), true);
        at = at.after(7);
        break;
      }
      case ChimeraOp.Held:
        rows.multiplyChain(
          scratch + at.rows(4),
          scratch + at.rows(3),
          tables + at.rows(1),
          at.stateOf(2, state),
        );
        at = at.after(5);
        break;
      case ChimeraOp.Join:
        rows.multiply(scratch + at.rows(3), scratch + at.rows(1), scratch + at.rows(2));
        at = at.after(4);
        break;
      case ChimeraOp.Expand:
        for (let other: usize = 0; other < 16; other++) {
          rows.multiplyChain(scratch + at.rows(2) + other * rows.bytes, scratch, tables + at.rows(1), other);
        }
        at = at.after(3);
        break;
      case ChimeraOp.Product:
      case ChimeraOp.Step:
      case ChimeraOp.Sum:
        runWide<T, Kind>(at, tables);
        at = at.after(at.op === ChimeraOp.Step ? 12 : 11);
        break;
      case ChimeraOp.Transpose:
        for (let block = 0; block < at.word(2); block++)
          rows.transpose(scratch + at.rows(1) + 16 * block * rows.bytes);
        at = at.after(3);
        break;
      case ChimeraOp.Normalise: {
        const factor = rows.gauge(scratch + at.rows(3));
        for (let row = scratch + at.rows(1), end = row + at.rows(2); row < end; row += rows.bytes)
          rows.scale(row, factor);
        at = at.after(4);
        break;
      }
      case ChimeraOp.Draw:
        store<u8>(state + at.word(1), draw.from(scratch + at.rows(2), load<u32>(random)));
        random += 4;
        at = at.after(3);
        break;
      case ChimeraOp.DrawChain: {
        const row = scratch + at.rows(2);
        rows.multiplyChain(row, row, tables + at.rows(3), at.stateOf(4, state));
        store<u8>(state + at.word(1), draw.from(row, load<u32>(random)));
        random += 4;
        at = at.after(5);
        break;
      }
      case ChimeraOp.DrawWide:
        drawWide<T, Kind>(at, tables, state, load<u32>(random));
        random += 4;
        at = at.after(15);
        break;
      case ChimeraOp.HeatBath:
        heatBath(changetype<usize>(at.after(2)), at.word(1), state, temperature);
        at = at.after(2 + 3 * at.word(1));
        break;
      default:
        return;
    }
  }
}

export function chimeraUpdate(plan: usize, state: usize, at: Temperature): void {
  if (at.format === Format.SumF32) run<f32, Weights>(plan, state, at);
  else if (at.format === Format.SumF64) run<f64, Weights>(plan, state, at);
  else if (at.format === Format.SumLog) run<f64, FreeEnergies>(plan, state, at);
  else if (at.format === Format.MinI16) run<i16, Energies>(plan, state, at);
  else if (at.format === Format.MinI32) run<i32, Energies>(plan, state, at);
  else run<f64, Energies>(plan, state, at);
}

/** Fills a temperature's record, and its rows unless the plans have no use for them. */
export function prepareChimera(at: Temperature, withRows: bool): void {
  setBeta(at.beta);
  fillChances(at);
  if (!withRows) return;
  const tables = changetype<usize>(at) + TEMPERATURE_BYTES;
  if (at.format === Format.SumF32) fillTables<f32, Weights>(tables);
  else if (at.format === Format.SumF64) fillTables<f64, Weights>(tables);
  else if (at.format === Format.SumLog) fillTables<f64, FreeEnergies>(tables);
  else if (at.format === Format.MinI16) fillTables<i16, Energies>(tables);
  else if (at.format === Format.MinI32) fillTables<i32, Energies>(tables);
  else fillTables<f64, Energies>(tables);
}
