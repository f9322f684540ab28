// The instructions of a plan that work on single rows and quads, with their operands in the planner's order.
// A `Row` is a place in the scratch memory, where row 0 is all ones. An edge is named by its earlier vertex.
// A message along a chain is left in the row after the belief that it is made from.
import { ROW_UNIT } from '../codes';
import { Cells } from './cells';
import { Draw } from './draw';

export type Row = u32;
export type Vertex = u32;

@unmanaged
export class Scratch<T> {
  @inline at(row: Row): usize {
    return changetype<usize>(this) + row * ((16 * sizeof<T>()) / ROW_UNIT);
  }
}

@unmanaged
export class State {
  @inline of(vertex: Vertex): usize {
    return load<u8>(changetype<usize>(this) + vertex);
  }

  @inline put(vertex: Vertex, value: u32): void {
    store<u8>(changetype<usize>(this) + vertex, value);
  }
}

export const SPARE_ROW: usize = memory.data(128, 64);

/** The quad that a vertex has from a held neighbour along its chain. */
@unmanaged
export class HoldSpins {
  edge: Vertex;
  held: Vertex;
  out: Row;

  @inline run<T, Kind>(tables: Cells<T, Kind>, scratch: Scratch<T>, state: State): void {
    const out = scratch.at(this.out);
    v128.store(out, tables.fromChain(this.edge, state.of(this.held), 0));
    if (sizeof<T>() === 8) v128.store(out, tables.fromChain(this.edge, state.of(this.held), 16), 16);
  }
}

/** With its partner's state known, multiplies an arriving quad by the cell's, and sends it along a chain edge. */
@unmanaged
export class SendSpins {
  vertex: Vertex;
  arriving: Row;
  edge: Vertex;
  belief: Row;

  @inline run<T, Kind>(tables: Cells<T, Kind>, scratch: Scratch<T>, state: State): void {
    const vertex = this.vertex;
    const edge = this.edge;
    const partner = state.of(vertex ^ 1);
    const arriving = scratch.at(this.arriving);
    const belief = scratch.at(this.belief);
    tables.stepSpins(belief, arriving, tables.fromCell(vertex, partner, 0), tables.flips(edge, 0));
    if (sizeof<T>() < 8) return;
    tables.stepSpins(
      belief + 16,
      arriving + 16,
      tables.fromCell(vertex, partner, 16),
      tables.flips(edge, 16),
    );
  }
}

/** The message to its partner of a vertex between two held ones. It follows `outer`, which keeps their quad. */
@unmanaged
export class SendLeaf {
  vertex: Vertex;
  previous: Vertex;
  next: Vertex;
  outer: Row;

  @inline run<T, Kind>(tables: Cells<T, Kind>, scratch: Scratch<T>, state: State): void {
    const vertex = this.vertex;
    const previous = this.previous;
    const before = state.of(previous);
    const after = state.of(this.next);
    const outer = tables.times(tables.fromChain(previous, before, 0), tables.fromChain(vertex, after, 0));
    let second = outer;
    if (sizeof<T>() === 8)
      second = tables.times(tables.fromChain(previous, before, 16), tables.fromChain(vertex, after, 16));
    const out = scratch.at(this.outer);
    v128.store(out, outer);
    if (sizeof<T>() === 8) v128.store(out, second, 16);
    tables.sendSpins(out + tables.bytes, vertex, outer, second);
  }
}

/** The message to its partner of a vertex at which two quads arrive. */
@unmanaged
export class SendHub {
  vertex: Vertex;
  left: Row;
  right: Row;
  out: Row;

  @inline apply<T, Kind>(tables: Cells<T, Kind>, scratch: Scratch<T>): void {
    const left = scratch.at(this.left);
    const right = scratch.at(this.right);
    const outer = tables.pair(left, right);
    const second = sizeof<T>() === 8 ? tables.pair(left + 16, right + 16) : outer;
    tables.sendSpins(scratch.at(this.out), this.vertex, outer, second);
  }
}

/** The row that a vertex has from its cell, when its partner is held. */
@unmanaged
export class HoldCell {
  vertex: Vertex;
  out: Row;

  @inline run<T, Kind>(tables: Cells<T, Kind>, scratch: Scratch<T>, state: State): void {
    tables.select(scratch.at(this.out), this.vertex, state.of(this.vertex ^ 1), scratch.at(0));
  }
}

/** A row, times a chain edge to a held vertex. */
@unmanaged
export class HoldChain {
  edge: Vertex;
  held: Vertex;
  row: Row;
  out: Row;

  @inline run<T, Kind>(tables: Cells<T, Kind>, scratch: Scratch<T>, state: State): void {
    tables.multiplyChain(
      scratch.at(this.out),
      scratch.at(this.row),
      tables.chain(this.edge),
      state.of(this.held),
    );
  }
}

@unmanaged
export class Join {
  left: Row;
  right: Row;
  out: Row;

  @inline apply<T, Kind>(tables: Cells<T, Kind>, scratch: Scratch<T>): void {
    tables.multiply(scratch.at(this.out), scratch.at(this.left), scratch.at(this.right));
  }
}

/** Multiplies a belief by an arriving message, and sends it along a chain edge. */
@unmanaged
export class SendChain {
  arriving: Row;
  edge: Vertex;
  belief: Row;

  @inline apply<T, Kind>(tables: Cells<T, Kind>, scratch: Scratch<T>): void {
    tables.send(scratch.at(this.belief), scratch.at(this.arriving), tables.chain(this.edge));
  }
}

/** Sends the product of two rows to the vertex's partner. */
@unmanaged
export class SendCell {
  vertex: Vertex;
  left: Row;
  right: Row;
  out: Row;

  @inline apply<T, Kind>(tables: Cells<T, Kind>, scratch: Scratch<T>): void {
    tables.sendRow(scratch.at(this.out), this.vertex, scratch.at(this.left), scratch.at(this.right));
  }
}

// Each draw is given the address of its random words.

@unmanaged
export class DrawRoot {
  vertex: Vertex;
  belief: Row;

  @inline draw<T, Kind>(tables: Draw<T, Kind>, scratch: Scratch<T>, state: State, random: usize): void {
    state.put(this.vertex, tables.from(scratch.at(this.belief), load<u32>(random)));
  }
}

/** Draws the sender of a SendChain. */
@unmanaged
export class DrawChain {
  vertex: Vertex;
  parent: Vertex;
  edge: Vertex;
  belief: Row;

  @inline draw<T, Kind>(tables: Draw<T, Kind>, scratch: Scratch<T>, state: State, random: usize): void {
    const belief = scratch.at(this.belief);
    state.put(
      this.vertex,
      tables.alongChain(belief, tables.chain(this.edge), state.of(this.parent), load<u32>(random)),
    );
  }
}

/** Draws the sender of a SendCell. */
@unmanaged
export class DrawCell {
  vertex: Vertex;
  left: Row;
  right: Row;

  @inline draw<T, Kind>(tables: Draw<T, Kind>, scratch: Scratch<T>, state: State, random: usize): void {
    tables.select(SPARE_ROW, this.vertex, state.of(this.vertex ^ 1), scratch.at(0));
    tables.multiply(SPARE_ROW, SPARE_ROW, scratch.at(this.left));
    tables.multiply(SPARE_ROW, SPARE_ROW, scratch.at(this.right));
    state.put(this.vertex, tables.from(SPARE_ROW, load<u32>(random)));
  }
}

/** Draws a vertex at which two quads arrive, once its partner's state is known. */
@unmanaged
export class DrawHub {
  vertex: Vertex;
  left: Row;
  right: Row;

  @inline private ratios<T, Kind>(
    tables: Draw<T, Kind>,
    scratch: Scratch<T>,
    state: State,
    half: usize,
  ): v128 {
    const outer = tables.pair(scratch.at(this.left) + half, scratch.at(this.right) + half);
    return tables.times(outer, tables.fromCell(this.vertex, state.of(this.vertex ^ 1), half));
  }

  @inline draw<T, Kind>(tables: Draw<T, Kind>, scratch: Scratch<T>, state: State, random: usize): void {
    const first = this.ratios<T, Kind>(tables, scratch, state, 0);
    const second = sizeof<T>() === 8 ? this.ratios<T, Kind>(tables, scratch, state, 16) : first;
    state.put(this.vertex, tables.spins(first, second, random));
  }
}

/** Draws the sender of a SendSpins. */
@unmanaged
export class DrawSpins {
  vertex: Vertex;
  parent: Vertex;
  edge: Vertex;
  belief: Row;

  @inline private ratios<T, Kind>(
    tables: Draw<T, Kind>,
    scratch: Scratch<T>,
    state: State,
    half: usize,
  ): v128 {
    const belief = v128.load(scratch.at(this.belief) + half);
    return tables.times(belief, tables.fromChain(this.edge, state.of(this.parent), half));
  }

  @inline draw<T, Kind>(tables: Draw<T, Kind>, scratch: Scratch<T>, state: State, random: usize): void {
    const first = this.ratios<T, Kind>(tables, scratch, state, 0);
    const second = sizeof<T>() === 8 ? this.ratios<T, Kind>(tables, scratch, state, 16) : first;
    state.put(this.vertex, tables.spins(first, second, random));
  }
}
