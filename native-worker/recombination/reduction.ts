// Removes the spins whose best value follows from their neighbours', without changing the least energy.
// A field counts as a coupling to one more spin, which is always +1.
import { settingUp } from '../../core/set-up';
import type { IsingForm } from '../../core/model/ising';
import type { State } from '../../core/model/instance';
import { linksOf, type Links } from './links';

/** Edge e joins the spins heads[e] < tails[e]. */
export interface SpinModel extends IsingForm {
  readonly heads: Int32Array;
  readonly tails: Int32Array;
}

export interface Reduction {
  readonly model: SpinModel;
  /** For each spin of the model, its number in the original. */
  readonly kept: Int32Array;
  /** A state of the original whose energy is that of this state of the model. */
  expand(state: State): State;
}

/** Another spin, and the coupling to it. */
type Term = readonly [spin: number, weight: number];

const ALWAYS_UP = -1;
/** A spin with more terms is left alone, so that a hub is not examined again for each neighbour that goes. */
const MOST_TERMS = 64;

class Reducer {
  readonly removed: { spin: number; terms: Term[] }[] = [];
  readonly isRemoved: Uint8Array;
  readonly fields: Float64Array;
  constant: number;
  /** The couplings of each spin that has been touched. The others' are still the original's. */
  readonly rows: (Map<number, number> | undefined)[];
  private readonly links: Links;

  constructor(private readonly original: SpinModel) {
    const count = original.fields.length;
    this.links = linksOf(count, original.heads, original.tails);
    this.fields = original.fields.slice();
    this.constant = original.constant;
    this.isRemoved = new Uint8Array(count);
    this.rows = new Array<undefined>(count);
    const waiting = Array.from({ length: count }, (_, i) => i);
    for (let at = 0; at < waiting.length; at++) {
      if (at % 4096 === 0) settingUp('removing the spins that follow their neighbours', at / waiting.length);
      for (const [other] of this.tryToRemove(waiting[at])) if (other !== ALWAYS_UP) waiting.push(other);
    }
  }

  private originalTerms(spin: number): Term[] {
    const { first, neighbours, edges } = this.links;
    const terms: Term[] = [];
    for (let link = first[spin]; link < first[spin + 1]; link++) {
      const weight = this.original.couplings[edges[link]];
      if (weight !== 0) terms.push([neighbours[link], weight]);
    }
    return terms;
  }

  private row(spin: number): Map<number, number> {
    return (this.rows[spin] ??= new Map(this.originalTerms(spin)));
  }

  /** Adds weight * s_a * s_b to the energy. */
  private add(a: number, b: number, weight: number): void {
    if (a === ALWAYS_UP || b === ALWAYS_UP) {
      this.fields[Math.max(a, b)] += weight;
      return;
    }
    const sum = (this.row(a).get(b) ?? 0) + weight;
    for (const [from, to] of [
      [a, b],
      [b, a],
    ]) {
      if (sum === 0) this.row(from).delete(to);
      else this.row(from).set(to, sum);
    }
  }

  /** Returns the spin's terms if it is removed, and otherwise none. */
  private tryToRemove(spin: number): Term[] {
    const [row, { first }] = [this.rows[spin], this.links];
    if (this.isRemoved[spin] || (row?.size ?? first[spin + 1] - first[spin]) > MOST_TERMS) return [];
    const terms: Term[] = row ? [...row] : this.originalTerms(spin);
    if (this.fields[spin] !== 0) terms.push([ALWAYS_UP, this.fields[spin]]);
    let [strongest, total]: [Term, number] = [[ALWAYS_UP, 0], 0];
    for (const term of terms) {
      total += Math.abs(term[1]);
      if (Math.abs(term[1]) > Math.abs(strongest[1])) strongest = term;
    }
    const follows = 2 * Math.abs(strongest[1]) >= total;
    if (!follows && terms.length > 3) return [];
    for (const [other] of terms) if (other !== ALWAYS_UP) this.row(other).delete(spin);
    if (follows) this.follow(strongest, terms);
    else this.starToTriangle(terms);
    this.isRemoved[spin] = 1;
    this.removed.push({ spin, terms });
    return terms;
  }

  /** A term that outweighs all the spin's others is satisfied in some ground state. Its other end takes them over. */
  private follow([leader, strength]: Term, terms: readonly Term[]): void {
    this.constant -= Math.abs(strength);
    for (const [other, weight] of terms)
      if (other !== leader) this.add(leader, other, -Math.sign(strength) * weight);
  }

  /** At its best the spin adds -|ax + by + cz|, which is a constant and three couplings among x, y and z. */
  private starToTriangle(terms: readonly Term[]): void {
    const sum = terms.reduce((total, [, weight]) => total + weight, 0);
    const alike = -Math.abs(sum);
    const apart = terms.map(([, weight]) => -Math.abs(sum - 2 * weight));
    this.constant += (alike + apart[0] + apart[1] + apart[2]) / 4;
    for (let z = 0; z < 3; z++) {
      const [x, y] = [(z + 1) % 3, (z + 2) % 3];
      this.add(terms[x][0], terms[y][0], (alike + apart[z] - apart[x] - apart[y]) / 4);
    }
  }
}

export function unreduced(model: SpinModel): Reduction {
  return { model, kept: Int32Array.from(model.fields.keys()), expand: (state) => state };
}

export function reduce(original: SpinModel): Reduction {
  const { removed, isRemoved, fields, constant, rows } = new Reducer(original);
  if (removed.length === 0) return unreduced(original);
  const kept = Int32Array.from(fields.keys()).filter((spin) => !isRemoved[spin]);
  const index = new Int32Array(fields.length);
  kept.forEach((spin, i) => (index[spin] = i));
  const [heads, tails, couplings]: number[][] = [[], [], []];
  const keep = (head: number, tail: number, weight: number): void => {
    if (weight === 0 || isRemoved[head]) return;
    heads.push(index[head]);
    tails.push(index[tail]);
    couplings.push(weight);
  };
  original.heads.forEach((head, e) => rows[head] ?? keep(head, original.tails[e], original.couplings[e]));
  rows.forEach((row, head) => row?.forEach((weight, tail) => head < tail && keep(head, tail, weight)));
  return {
    model: {
      fields: Float64Array.from(kept, (spin) => fields[spin]),
      heads: Int32Array.from(heads),
      tails: Int32Array.from(tails),
      couplings: Float64Array.from(couplings),
      constant,
    },
    kept,
    expand(state) {
      const whole = new Uint8Array(fields.length);
      kept.forEach((spin, i) => (whole[spin] = state[i]));
      for (let i = removed.length - 1; i >= 0; i--) {
        let field = 0;
        for (const [other, weight] of removed[i].terms)
          field += other === ALWAYS_UP || whole[other] ? weight : -weight;
        whole[removed[i].spin] = Number(field < 0);
      }
      return whole;
    },
  };
}
