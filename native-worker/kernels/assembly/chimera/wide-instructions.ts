// The instructions for messages that depend on several big vertices. Such a table has lanes for the states of
// the vertex that is summed out next, and rows for those of up to three others, its axes.
import { ROW_UNIT, STRIDE_BITS } from '../codes';
import { Blocks } from './blocks';
import { Cells } from './cells';
import { Draw } from './draw';
import { Row, Scratch, SPARE_ROW, State, Vertex } from './instructions';

/** The two tables that an instruction multiplies. Each has a stride, in rows, for each of the instruction's axes. */
@unmanaged
class Factors {
  left: Row;
  leftStrides: u32;
  right: Row;
  rightStrides: u32;

  @inline protected static gap<T>(strides: u32, axis: u32): usize {
    return ((strides >> (STRIDE_BITS * axis)) & ((1 << STRIDE_BITS) - 1)) * (16 * sizeof<T>());
  }

  /** A factor's row where the axes are in the states i, j and k. */
  @inline protected static rowAt<T>(first: usize, strides: u32, i: usize, j: usize, k: usize): usize {
    return (
      first + i * Factors.gap<T>(strides, 0) + j * Factors.gap<T>(strides, 1) + k * Factors.gap<T>(strides, 2)
    );
  }
}

const enum Combination {
  Product,
  Step,
  Sum,
}

/** An operation on the product of two factors, in blocks of 16 rows along the first axis. */
@unmanaged
class Combine extends Factors {
  blocks: u32;
  out: Row;

  @inline protected combine<T, Kind>(how: Combination, scratch: Scratch<T>, chain: usize): void {
    const rows = changetype<Blocks<T, Kind>>(0);
    const aGap = Factors.gap<T>(this.leftStrides, 0);
    const bGap = Factors.gap<T>(this.rightStrides, 0);
    let out = scratch.at(this.out);
    for (let block: usize = 0; block < this.blocks; block++) {
      let a = Factors.rowAt<T>(scratch.at(this.left), this.leftStrides, 0, block & 15, block >> 4);
      let b = Factors.rowAt<T>(scratch.at(this.right), this.rightStrides, 0, block & 15, block >> 4);
      if (how === Combination.Sum) {
        rows.contract(out, a, b, aGap, bGap);
        out += rows.bytes;
        continue;
      }
      for (const end = out + 16 * rows.bytes; out < end; out += rows.bytes, a += aGap, b += bGap) {
        if (how === Combination.Product) rows.multiply(out, a, b);
        else rows.stepProduct(out, a, b, chain);
      }
    }
  }
}

@unmanaged
export class Product extends Combine {
  apply<T, Kind>(_tables: Cells<T, Kind>, scratch: Scratch<T>): void {
    this.combine<T, Kind>(Combination.Product, scratch, 0);
  }
}

/** The product with its lanes summed out, which leaves one row of each block. */
@unmanaged
export class Sum extends Combine {
  apply<T, Kind>(_tables: Cells<T, Kind>, scratch: Scratch<T>): void {
    this.combine<T, Kind>(Combination.Sum, scratch, 0);
  }
}

/** The product, sent along a chain edge: its lanes become those of the vertex at the other end. */
@unmanaged
export class Step extends Combine {
  edge: Vertex;

  apply<T, Kind>(tables: Cells<T, Kind>, scratch: Scratch<T>): void {
    this.combine<T, Kind>(Combination.Step, scratch, tables.chain(this.edge));
  }
}

/** Exchanges the lanes with the first axis. */
@unmanaged
export class Transpose {
  table: Row;
  blocks: u32;

  apply<T, Kind>(_tables: Cells<T, Kind>, scratch: Scratch<T>): void {
    for (let block: u32 = 0; block < this.blocks; block++)
      changetype<Blocks<T, Kind>>(0).transpose(scratch.at(this.table + 16 * ROW_UNIT * block));
  }
}

/** Divides a table by the gauge of its first row. */
@unmanaged
export class Normalise {
  table: Row;
  rows: u32;

  apply<T, Kind>(tables: Cells<T, Kind>, scratch: Scratch<T>): void {
    const first = scratch.at(this.table);
    const factor = tables.gauge(first);
    for (let row = first, end = first + <usize>this.rows * tables.bytes; row < end; row += tables.bytes)
      tables.scale(row, factor);
  }
}

/** Writes a chain edge as a block. */
@unmanaged
export class ExpandChain {
  edge: Vertex;
  out: Row;

  apply<T, Kind>(tables: Cells<T, Kind>, scratch: Scratch<T>): void {
    for (let other: u32 = 0; other < 16; other++)
      tables.multiplyChain(
        scratch.at(this.out + ROW_UNIT * other),
        scratch.at(0),
        tables.chain(this.edge),
        other,
      );
  }
}

/** Writes a cell as a block, with lanes for the vertex and rows for its partner. */
@unmanaged
export class ExpandCell {
  vertex: Vertex;
  out: Row;

  apply<T, Kind>(tables: Cells<T, Kind>, scratch: Scratch<T>): void {
    tables.expand(scratch.at(this.out), this.vertex);
  }
}

/** See `Cells.sendRung`. */
@unmanaged
export class SendRung {
  first: Vertex;
  second: Vertex;
  firstOuter: Row;
  secondOuter: Row;
  out: Row;

  apply<T, Kind>(tables: Cells<T, Kind>, scratch: Scratch<T>): void {
    const out = scratch.at(this.out);
    tables.sendRung(out, this.first, this.second, scratch.at(this.firstOuter), scratch.at(this.secondOuter));
  }
}

/** Draws the sender of a Sum or a Step from its factors, once the states of their axes are known. */
@unmanaged
export class DrawWide extends Factors {
  vertex: Vertex;
  /** The far end of a Step's edge. After a Sum it is the vertex itself. */
  stepTo: Vertex;
  firstAxis: Vertex;
  secondAxis: Vertex;
  thirdAxis: Vertex;

  draw<T, Kind>(tables: Draw<T, Kind>, scratch: Scratch<T>, state: State, random: usize): void {
    const i = state.of(this.firstAxis);
    const j = state.of(this.secondAxis);
    const k = state.of(this.thirdAxis);
    const left = Factors.rowAt<T>(scratch.at(this.left), this.leftStrides, i, j, k);
    tables.multiply(SPARE_ROW, left, Factors.rowAt<T>(scratch.at(this.right), this.rightStrides, i, j, k));
    if (this.stepTo !== this.vertex)
      tables.multiplyChain(
        SPARE_ROW,
        SPARE_ROW,
        tables.chain(min(this.vertex, this.stepTo)),
        state.of(this.stepTo),
      );
    state.put(this.vertex, tables.from(SPARE_ROW, load<u32>(random)));
  }
}
