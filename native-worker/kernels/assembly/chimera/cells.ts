import { WeightRow } from '../codes';
import { Tables } from './tables';

const SPARE_ROW: usize = memory.data(128, 64);
const RUNG_ROWS: usize = memory.data(640, 64);

/** Messages over cell edges. Each carries the whole cell: its edge, and the fields of both its vertices. */
@unmanaged
export class Cells<T, Kind> extends Tables<T, Kind> {
  @inline private ratio(cell: usize, k: usize): v128 {
    return v128.load(cell + (1 + k) * this.bytes);
  }

  /** The row of a vertex whose partner is in `state`. `ones` is a row of ones. */
  select(out: usize, vertex: usize, state: usize, ones: usize): void {
    const cell = this.cell(vertex ^ 1);
    this.multiply(out, cell, select<usize>(cell + this.bytes, ones, state & 1));
    this.multiply(out, out, select<usize>(cell + 2 * this.bytes, ones, state & 2));
    this.multiply(out, out, select<usize>(cell + 3 * this.bytes, ones, state & 4));
    this.multiply(out, out, select<usize>(cell + 4 * this.bytes, ones, state & 8));
  }

  /** The vertex's row for each state of its partner. */
  expand(out: usize, vertex: usize): void {
    let ratio = this.cell(vertex ^ 1);
    this.copy(out, ratio);
    for (let done = this.bytes; done < 16 * this.bytes; done *= 2) {
      ratio += this.bytes;
      for (let at = out; at < out + done; at += this.bytes) this.multiply(at + done, at, ratio);
    }
  }

  /** Sums out the two low spins, for the four entries of a row that start at `entries`. */
  @inline private lowSpins(entries: usize, down: v128, up: v128, second: v128): v128 {
    const next = entries + 2 * sizeof<T>();
    return this.butterfly(this.firstSpin(entries, down, up), this.firstSpin(next, down, up), second);
  }

  @inline private firstSpin(entries: usize, down: v128, up: v128): v128 {
    const whenDown = this.times(down, v128.load_splat<T>(entries));
    return this.butterfly(whenDown, up, v128.load_splat<T>(entries, sizeof<T>()));
  }

  /** out(t) = sum over s of a(s) * b(s) * cell(s, t), scaled. It sums out one spin after another, by Horner's rule. */
  sendRow(out: usize, vertex: usize, a: usize, b: usize): void {
    this.multiply(SPARE_ROW, a, b);
    this.scale(SPARE_ROW, this.gauge(SPARE_ROW));
    const quad = this.quadBytes;
    for (let cell = this.cell(vertex), end = out + this.bytes; out < end; out += 16, cell += 16) {
      const down = v128.load(cell);
      const up = this.times(down, this.ratio(cell, 0));
      const second = this.ratio(cell, 1);
      const third = this.ratio(cell, 2);
      let low = this.lowSpins(SPARE_ROW, down, up, second);
      // The store keeps V8 from loading all 16 entries first, and spilling them.
      v128.store(out, (low = this.butterfly(low, this.lowSpins(SPARE_ROW + quad, down, up, second), third)));
      let high = this.lowSpins(SPARE_ROW + 2 * quad, down, up, second);
      high = this.butterfly(high, this.lowSpins(SPARE_ROW + 3 * quad, down, up, second), third);
      v128.store(out, this.butterfly(low, high, this.ratio(cell, 3)));
    }
  }

  @inline private sumSpinsAt(out: usize, cell: usize, down: v128, a: v128, b: v128, c: v128, d: v128): void {
    let product = this.times(down, this.plus(this.ratio(cell, 0), a));
    product = this.times(product, this.plus(this.ratio(cell, 1), b));
    product = this.times(product, this.plus(this.ratio(cell, 2), c));
    v128.store(out, this.times(product, this.plus(this.ratio(cell, 3), d)));
  }

  @inline private downAt(cell: usize, scale: v128, scaled: bool): v128 {
    return scaled ? this.times(v128.load(cell), scale) : v128.load(cell);
  }

  /** Sums out four independent spins: the first of five rows, times each other plus a number. These lie a gap apart. */
  @inline private sumSpins(
    out: usize,
    cell: usize,
    numbers: usize,
    gap: usize,
    scale: v128,
    scaled: bool,
  ): void {
    const a = v128.load_splat<T>(numbers);
    const b = v128.load_splat<T>(numbers + gap);
    const c = v128.load_splat<T>(numbers + 2 * gap);
    const d = v128.load_splat<T>(numbers + 3 * gap);
    this.sumSpinsAt(out, cell, this.downAt(cell, scale, scaled), a, b, c, d);
    if (sizeof<T>() === 1) return;
    if (sizeof<T>() === 2)
      this.sumSpinsAt(out + 16, cell + 16, this.downAt(cell + 16, scale, scaled), a, b, c, d);
    else {
      for (let at: usize = 16; at < this.bytes; at += 16)
        this.sumSpinsAt(out + at, cell + at, this.downAt(cell + at, scale, scaled), a, b, c, d);
    }
  }

  /** One vector of `sendSpins` for weights, where the partner's high pair is in the state `bits`. */
  @inline private weighSpins(
    out: usize,
    vertex: usize,
    bits: usize,
    down: v128,
    a: v128,
    b: v128,
    c: v128,
    d: v128,
  ): void {
    const one = this.one();
    const high = this.row(vertex, WeightRow.High) + bits * this.quadBytes;
    let product = this.times(down, v128.load_splat<T>(this.downHighAt(vertex) + bits * sizeof<T>()));
    product = this.times(product, this.butterfly(one, a, v128.load_splat<T>(high)));
    product = this.times(product, this.butterfly(one, b, v128.load_splat<T>(high, sizeof<T>())));
    product = this.times(product, this.butterfly(one, c, v128.load_splat<T>(high, 2 * sizeof<T>())));
    v128.store(
      out + bits * this.quadBytes,
      this.times(product, this.butterfly(one, d, v128.load_splat<T>(high, 3 * sizeof<T>()))),
    );
  }

  @inline private weighHalf(
    out: usize,
    vertex: usize,
    half: usize,
    first: v128,
    second: v128,
    scale: v128,
  ): void {
    const low = this.row(vertex, WeightRow.Low) + 4 * half;
    const w = this.times(v128.load(low), first);
    const x = this.times(v128.load(low, 16), second);
    const y = this.times(v128.load(low, 32), first);
    const z = this.times(v128.load(low, 48), second);
    const a = this.column(0, w, x, y, z);
    const b = this.column(1, w, x, y, z);
    const c = this.column(2, w, x, y, z);
    const d = this.column(3, w, x, y, z);
    const down = this.times(this.downLow(vertex, half), scale);
    this.weighSpins(out + half, vertex, 0, down, a, b, c, d);
    this.weighSpins(out + half, vertex, 1, down, a, b, c, d);
    this.weighSpins(out + half, vertex, 2, down, a, b, c, d);
    this.weighSpins(out + half, vertex, 3, down, a, b, c, d);
  }

  /**
   * The message of a vertex whose spins are independent but for its partner, given the quad `outer` that they
   * have from their chains: the cell's weight with them all down, times 1 + outer * ratio for each. `second` is
   * the quad's second half, or the first again. Weights are divided by the same product without the cell.
   */
  @inline sendSpins(out: usize, vertex: usize, outer: v128, second: v128): void {
    const one = this.one();
    if (!this.holdsWeights) {
      v128.store(SPARE_ROW, this.over(one, outer));
      if (sizeof<T>() === 8) v128.store(SPARE_ROW, this.over(one, second), 16);
      this.sumSpins(out, this.cell(vertex), SPARE_ROW, sizeof<T>(), one, false);
      return;
    }
    let total = this.plus(one, outer);
    total = this.times(total, sizeof<T>() === 8 ? this.plus(one, second) : this.swap(total, 4));
    const scale = this.over(one, this.times(total, this.swap(total, 8)));
    this.weighHalf(out, vertex, 0, outer, second, scale);
    if (sizeof<T>() === 8) this.weighHalf(out, vertex, 16, outer, second, scale);
  }

  /**
   * The message of a rung: two neighbours along a chain, whose other chain neighbours are held and give them the
   * quads `firstOuter` and `secondOuter`. Given both partners, they are four independent pairs of spins. The
   * message has lanes for the first one's partner, and a row for each state of the second one's.
   */
  sendRung(out: usize, first: usize, second: usize, firstOuter: usize, secondOuter: usize): void {
    const one = this.one();
    const flips = this.flipsAt(min(first, second));
    let cell = this.cell(first);
    this.copy(RUNG_ROWS, cell);
    // With the first spin of each pair summed out, the second is independent, and differs only in its rows.
    for (let k: usize = 0; k < 4; k++) {
      const flip = v128.load_splat<T>(flips + k * sizeof<T>());
      const outer = v128.load_splat<T>(firstOuter + k * sizeof<T>());
      const beyond = v128.load_splat<T>(secondOuter + k * sizeof<T>());
      const total = this.butterfly(this.butterfly(one, outer, flip), this.plus(flip, outer), beyond);
      for (let at: usize = 0; at < this.bytes; at += 16) {
        const ratio = this.times(this.ratio(cell + at, k), outer);
        const up = this.times(this.plus(flip, ratio), beyond);
        v128.store(RUNG_ROWS + at + (1 + k) * this.bytes, this.over(this.butterfly(one, ratio, flip), up));
        v128.store(RUNG_ROWS + at, this.times(v128.load(RUNG_ROWS + at), this.over(up, total)));
      }
    }
    cell = this.cell(second);
    for (const end = out + 16 * this.bytes; out < end; out += this.bytes, cell += sizeof<T>())
      this.sumSpins(out, RUNG_ROWS, cell + this.bytes, this.bytes, v128.load_splat<T>(cell), true);
  }
}
