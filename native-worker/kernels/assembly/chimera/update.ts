// Runs a plan: messages up the elimination order, then one draw a vertex on the way back.
import { ChimeraOp, Format, ROW_UNIT, TEMPERATURE_BYTES } from '../codes';
import { fillWords, words } from '../random';
import { Temperature } from '../temperature';
import { setBeta } from '../vector-math';
import { Blocks } from './blocks';
import { fillChances } from './byte-draw';
import { Draw } from './draw';
import { heatBath } from './heat-bath';
import { Energies, FreeEnergies, Weights } from './lanes';
import { fillTables } from './tables';

let scratchRows: usize = 0;

export function setScratch(address: usize): void {
  scratchRows = address;
}

const SPARE_ROW: usize = memory.data(128, 64);

/** By the states of a leaf's two held neighbours, which of its rows each of its four spins takes. */
const LEAF_ROWS: usize = memory.data(2048, 16);
for (let i = 0; i < 1024; i++) {
  const k = i & 3;
  store<u16>(LEAF_ROWS + 2 * i, ROW_UNIT * (4 * k + ((i >> (2 + k)) & 1) + 2 * ((i >> (6 + k)) & 1)));
}

/** The operands of an instruction, read for rows of T. */
@unmanaged
class Operands<T> {
  @inline word(index: usize): i32 {
    return load<i32>(changetype<usize>(this) + 4 * index);
  }

  /** An operand that counts rows, in bytes. */
  @inline rows(index: usize): usize {
    return this.word(index) * ((16 * sizeof<T>()) / ROW_UNIT);
  }

  @inline stateOf(index: usize, state: usize): usize {
    return load<u8>(state + this.word(index));
  }

  /** The row of the factor at `index` where its three axes are at i, j and k. */
  @inline factor(index: usize, tables: usize, i: usize, j: usize, k: usize): usize {
    const row = this.word(index);
    const first = row < 0 ? tables + ~row * ((16 * sizeof<T>()) / ROW_UNIT) : scratchRows + this.rows(index);
    return first + i * this.rows(index + 1) + j * this.rows(index + 2) + k * this.rows(index + 3);
  }

  @inline after(length: usize): Operands<T> {
    return changetype<Operands<T>>(changetype<usize>(this) + 4 * length);
  }
}

function runWide<T, Kind>(op: ChimeraOp, at: Operands<T>, tables: usize): void {
  const rows = changetype<Blocks<T, Kind>>(0);
  const aGap = at.rows(3);
  const bGap = at.rows(7);
  let out = scratchRows + at.rows(0);
  for (let block: usize = 0; block < <usize>at.word(1); block++) {
    let a = at.factor(2, tables, 0, block & 15, block >> 4);
    let b = at.factor(6, tables, 0, block & 15, block >> 4);
    if (op === ChimeraOp.Sum) {
      rows.contract(out, a, b, aGap, bGap);
      out += rows.bytes;
      continue;
    }
    const end = out + 16 * rows.bytes;
    if (op === ChimeraOp.Product) {
      for (; out < end; out += rows.bytes, a += aGap, b += bGap) rows.multiply(out, a, b);
      continue;
    }
    const chain = tables + at.rows(10);
    for (; out < end; out += rows.bytes, a += aGap, b += bGap) rows.stepProduct(out, a, b, chain);
  }
}

function drawWide<T, Kind>(at: Operands<T>, tables: usize, state: usize, word: u32): void {
  const draw = changetype<Draw<T, Kind>>(0);
  const i = at.stateOf(11, state);
  const j = at.stateOf(12, state);
  const k = at.stateOf(13, state);
  draw.multiply(SPARE_ROW, at.factor(3, tables, i, j, k), at.factor(7, tables, i, j, k));
  if (at.word(1) >= 0) draw.multiplyChain(SPARE_ROW, SPARE_ROW, tables + at.rows(1), at.stateOf(2, state));
  store<u8>(state + at.word(0), draw.from(SPARE_ROW, word));
}

/** A plan starts with the number of its draws. */
function run<T, Kind>(plan: usize, state: usize, temperature: Temperature): void {
  const rows = changetype<Blocks<T, Kind>>(0);
  const draw = changetype<Draw<T, Kind>>(0);
  const tables = changetype<usize>(temperature) + TEMPERATURE_BYTES;
  const scratch = scratchRows;
  let random = words;
  fillWords(load<i32>(plan));
  rows.fillOnes(scratch);
  for (let next = plan + 4; ;) {
    const op = load<ChimeraOp>(next);
    let at = changetype<Operands<T>>(next + 8);
    next += 8 + load<u32>(next, 4);
    const end = changetype<Operands<T>>(next);
    switch (op) {
      case ChimeraOp.Select:
        do rows.copy(scratch + at.rows(2), tables + at.rows(0) + at.stateOf(1, state) * rows.bytes);
        while ((at = at.after(3)) !== end);
        break;
      case ChimeraOp.Leaf:
        do {
          const leaf = tables + at.rows(0);
          const parts = 8 * (at.stateOf(1, state) + 16 * at.stateOf(2, state));
          rows.multiplyFour(
            scratch + at.rows(3),
            leaf + load<u16>(parts, LEAF_ROWS) * (rows.bytes / ROW_UNIT),
            leaf + load<u16>(parts, LEAF_ROWS + 2) * (rows.bytes / ROW_UNIT),
            leaf + load<u16>(parts, LEAF_ROWS + 4) * (rows.bytes / ROW_UNIT),
            leaf + load<u16>(parts, LEAF_ROWS + 6) * (rows.bytes / ROW_UNIT),
          );
        } while ((at = at.after(4)) !== end);
        break;
      case ChimeraOp.Send:
        do rows.send(scratch + at.rows(1), scratch + at.rows(0), tables + at.rows(2));
        while ((at = at.after(3)) !== end);
        break;
      case ChimeraOp.SendCell:
        do {
          rows.multiply(SPARE_ROW, scratch + at.rows(0), tables + at.rows(1));
          rows.sendOver(scratch + at.rows(3), SPARE_ROW, tables + at.rows(2));
        } while ((at = at.after(4)) !== end);
        break;
      case ChimeraOp.Held:
        do
          rows.multiplyChain(
            scratch + at.rows(3),
            scratch + at.rows(2),
            tables + at.rows(0),
            at.stateOf(1, state),
          );
        while ((at = at.after(4)) !== end);
        break;
      case ChimeraOp.Join:
        do rows.multiply(scratch + at.rows(2), scratch + at.rows(0), scratch + at.rows(1));
        while ((at = at.after(3)) !== end);
        break;
      case ChimeraOp.Expand:
        do {
          for (let other: usize = 0; other < 16; other++) {
            rows.multiplyChain(
              scratch + at.rows(1) + other * rows.bytes,
              scratch,
              tables + at.rows(0),
              other,
            );
          }
        } while ((at = at.after(2)) !== end);
        break;
      case ChimeraOp.Product:
      case ChimeraOp.Step:
      case ChimeraOp.Sum:
        do runWide<T, Kind>(op, at, tables);
        while ((at = at.after(op === ChimeraOp.Step ? 11 : 10)) !== end);
        break;
      case ChimeraOp.Transpose:
        do {
          for (let block = 0; block < at.word(1); block++)
            rows.transpose(scratch + at.rows(0) + 16 * block * rows.bytes);
        } while ((at = at.after(2)) !== end);
        break;
      case ChimeraOp.Normalise:
        do {
          const factor = rows.gauge(scratch + at.rows(0));
          for (let row = scratch + at.rows(0), last = row + at.rows(1); row < last; row += rows.bytes)
            rows.scale(row, factor);
        } while ((at = at.after(2)) !== end);
        break;
      case ChimeraOp.Draw:
        do {
          store<u8>(state + at.word(0), draw.from(scratch + at.rows(1), load<u32>(random)));
          random += 4;
        } while ((at = at.after(2)) !== end);
        break;
      case ChimeraOp.DrawChain:
        do {
          const drawn = draw.alongChain(
            scratch + at.rows(1),
            tables + at.rows(2),
            at.stateOf(3, state),
            load<u32>(random),
          );
          store<u8>(state + at.word(0), drawn);
          random += 4;
        } while ((at = at.after(4)) !== end);
        break;
      case ChimeraOp.DrawCell:
        do {
          const vertex = at.word(0);
          const cell = tables + at.rows(2) + rows.bytes * load<u8>(state + (vertex ^ 1));
          rows.multiply(SPARE_ROW, scratch + at.rows(1), cell);
          store<u8>(state + vertex, draw.from(SPARE_ROW, load<u32>(random)));
          random += 4;
        } while ((at = at.after(3)) !== end);
        break;
      case ChimeraOp.DrawWide:
        do {
          drawWide<T, Kind>(at, tables, state, load<u32>(random));
          random += 4;
        } while ((at = at.after(14)) !== end);
        break;
      case ChimeraOp.HeatBath:
        heatBath(changetype<usize>(at), <i32>(next - changetype<usize>(at)) / 12, state, temperature);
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
