// One temperature's tables: a record of a few rows for each big vertex (see codes.ts), and one for "no vertex".
import { EnergyRow, WeightRow } from '../codes';
import { cellCoupling, chainCoupling, chainEnergy, field, spin, vertexCount } from './disorder';
import { Rows } from './rows';

/** The quads of the row WeightRow.Parts. */
const enum Part {
  HeldDown,
  HeldUp,
  DownLow,
  DownHigh,
}

/** For each state, a quad that is all ones in the lanes of the spins that are up: 16 for f32, then 16 for f64. */
const UP_MASKS: usize = memory.data(768, 64);
for (let i = 0; i < 64; i++) {
  const mask = -(((i >> 2) >> (i & 3)) & 1);
  store<i32>(UP_MASKS + 4 * i, mask);
  store<i64>(UP_MASKS + 8 * i, mask, 256);
}

/** Room for the five rows of a cell. */
const CELL_ROWS: usize = memory.data(640, 64);

/**
 * The field on spin k from two of its partner's spins, the low pair (0) or the high one (1), in the state
 * `bits`. The spin's own field counts with the low pair.
 */
function pairField(vertex: i32, k: i32, pair: i32, bits: i32): f64 {
  const first = cellCoupling(vertex, k, 2 * pair) * spin(bits, 0);
  return (pair ? 0 : field(vertex, k)) + first + cellCoupling(vertex, k, 2 * pair + 1) * spin(bits, 1);
}

/** That pair's share of the energy of the cell, with all the vertex's spins down. */
function pairEnergy(vertex: i32, pair: i32, bits: i32): f64 {
  let sum = field(vertex ^ 1, 2 * pair) * spin(bits, 0) + field(vertex ^ 1, 2 * pair + 1) * spin(bits, 1);
  for (let k = 0; k < 4; k++) sum -= pairField(vertex, k, pair, bits);
  return sum;
}

/**
 * The tables, read in the format of their lanes. A quad has one lane for each of a vertex's four spins, and
 * holds the ratio of the spin's weight when up to that when down. A quad of f64 is two vectors, its halves.
 *
 * Tempering keeps tables for many temperatures, and waits for any that miss the cache. So weights are stored as
 * short factors, which are multiplied out as they are needed. Energies are stored whole.
 */
@unmanaged
export class Tables<T, Kind> extends Rows<T, Kind> {
  @inline get quadBytes(): usize {
    return 4 * sizeof<T>();
  }

  @inline row(vertex: usize, row: i32): usize {
    const recordRows = <usize>(this.holdsWeights ? WeightRow.Count : EnergyRow.Count);
    return changetype<usize>(this) + vertex * (recordRows * this.bytes) + <usize>row * this.bytes;
  }

  @inline chain(edge: usize): usize {
    return this.row(edge, 0);
  }

  @inline private part(vertex: usize, part: Part): usize {
    return this.row(vertex, WeightRow.Parts) + <usize>part * this.quadBytes;
  }

  /** The quad that a chain edge gives either end, when the other is in `state`. */
  @inline fromChain(edge: usize, state: usize, half: usize): v128 {
    if (!this.holdsWeights)
      return v128.load(this.row(edge, EnergyRow.FromChain) + state * this.quadBytes + half);
    const mask = v128.load(state * this.quadBytes + half, sizeof<T>() === 4 ? UP_MASKS : UP_MASKS + 256);
    return v128.bitselect(v128.load(this.part(edge, Part.HeldUp) + half), this.flips(edge, half), mask);
  }

  /** For each spin, the weight of differing from its neighbour along the edge, over that of agreeing. */
  @inline flips(edge: usize, half: usize): v128 {
    return v128.load(this.flipsAt(edge) + half);
  }

  @inline flipsAt(edge: usize): usize {
    return this.holdsWeights ? this.part(edge, Part.HeldDown) : this.row(edge, EnergyRow.FromChain);
  }

  /** The quad that a vertex has from its fields and from its partner in `state`. */
  @inline fromCell(vertex: usize, state: usize, half: usize): v128 {
    if (!this.holdsWeights)
      return v128.load(this.row(vertex, EnergyRow.FromCell) + state * this.quadBytes + half);
    const low = this.row(vertex, WeightRow.Low) + (state & 3) * this.quadBytes;
    return this.pair(low + half, this.row(vertex, WeightRow.High) + (state >> 2) * this.quadBytes + half);
  }

  /**
   * The weight of a whole cell, as five rows over the partner's states: that with all the vertex's spins down,
   * and the ratio for each spin. It is the first, times the ratios of the spins that are up. The address holds
   * until the next call.
   */
  @inline cell(vertex: usize): usize {
    if (!this.holdsWeights) return this.row(vertex, EnergyRow.Cell);
    this.multiplyOut(vertex);
    return CELL_ROWS;
  }

  private multiplyOut(vertex: usize): void {
    const high = this.row(vertex, WeightRow.High);
    for (let half: usize = 0; half < this.quadBytes; half += 16) {
      const low = this.row(vertex, WeightRow.Low) + 4 * half;
      const a = v128.load(low);
      const b = v128.load(low, 16);
      const c = v128.load(low, 32);
      const d = v128.load(low, 48);
      const out = CELL_ROWS + half;
      this.spread(out, this.downLow(vertex, half), this.downHighAt(vertex), sizeof<T>());
      this.spread(out + this.bytes, this.column(0, a, b, c, d), high, this.quadBytes);
      this.spread(out + 2 * this.bytes, this.column(1, a, b, c, d), high + sizeof<T>(), this.quadBytes);
      this.spread(out + 3 * this.bytes, this.column(2, a, b, c, d), high + 2 * sizeof<T>(), this.quadBytes);
      this.spread(out + 4 * this.bytes, this.column(3, a, b, c, d), high + 3 * sizeof<T>(), this.quadBytes);
    }
  }

  /** A vector over the low pair's states, times each of four numbers over the high pair's, a gap apart. */
  @inline private spread(out: usize, low: v128, high: usize, gap: usize): void {
    v128.store(out, this.times(low, v128.load_splat<T>(high)));
    v128.store(out + this.quadBytes, this.times(low, v128.load_splat<T>(high + gap)));
    v128.store(out + 2 * this.quadBytes, this.times(low, v128.load_splat<T>(high + 2 * gap)));
    v128.store(out + 3 * this.quadBytes, this.times(low, v128.load_splat<T>(high + 3 * gap)));
  }

  @inline protected downLow(vertex: usize, half: usize): v128 {
    return v128.load(this.part(vertex, Part.DownLow) + half);
  }

  @inline protected downHighAt(vertex: usize): usize {
    return this.part(vertex, Part.DownHigh);
  }

  /** Lane k of each of the quads in four vectors. */
  @inline protected column(k: i32, a: v128, b: v128, c: v128, d: v128): v128 {
    if (sizeof<T>() === 8) return k < 2 ? this.zip(k & 1, a, c) : this.zip(k & 1, b, d);
    return this.zip(k & 1, this.zip(k >> 1, a, c), this.zip(k >> 1, b, d));
  }

  @inline private zip(high: i32, a: v128, b: v128): v128 {
    return high ? this.zipHigh(a, b) : this.zipLow(a, b);
  }

  private put(start: usize, lane: i32, energy: f64): void {
    store<T>(start + lane * sizeof<T>(), this.encode(energy));
  }

  private fillFactors(vertex: i32): void {
    for (let i = 0; i < 4; i++) {
      this.put(this.part(vertex, Part.HeldDown), i, -2 * chainCoupling(vertex, i));
      this.put(this.part(vertex, Part.HeldUp), i, 2 * chainCoupling(vertex, i));
      this.put(this.part(vertex, Part.DownLow), i, pairEnergy(vertex, 0, i));
      this.put(this.part(vertex, Part.DownHigh), i, pairEnergy(vertex, 1, i));
      for (let k = 0; k < 4; k++) {
        this.put(this.row(vertex, WeightRow.Low), 4 * i + k, 2 * pairField(vertex, k, 0, i));
        this.put(this.row(vertex, WeightRow.High), 4 * i + k, 2 * pairField(vertex, k, 1, i));
      }
    }
  }

  private fillWhole(vertex: i32): void {
    const cell = this.row(vertex, EnergyRow.Cell);
    for (let state = 0; state < 16; state++) {
      this.put(cell, state, pairEnergy(vertex, 0, state & 3) + pairEnergy(vertex, 1, state >> 2));
      for (let k = 0; k < 4; k++) {
        const gap = 2 * (pairField(vertex, k, 0, state & 3) + pairField(vertex, k, 1, state >> 2));
        this.put(cell, 16 * (1 + k) + state, gap);
        this.put(this.row(vertex, EnergyRow.FromCell), 4 * state + k, gap);
        this.put(
          this.row(vertex, EnergyRow.FromChain),
          4 * state + k,
          2 * chainCoupling(vertex, k) * spin(state, k),
        );
      }
    }
  }

  /** For the beta that is set. */
  fill(): void {
    for (let vertex = 0; vertex <= vertexCount; vertex++) {
      // Relative to equal states, so that the entries at 1, 2, 4 and 8 are the one-spin steps' weights.
      const equal = chainEnergy(vertex, 0);
      for (let s = 0; s < 16; s++) this.put(this.chain(vertex), s, chainEnergy(vertex, s) - equal);
      if (this.holdsWeights) this.fillFactors(vertex);
      else this.fillWhole(vertex);
    }
  }
}
