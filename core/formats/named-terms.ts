import type { InputError } from '../errors';
import { LIMITS, overLimit } from './limits';
import { Terms, type FoundModel } from './terms';

interface Faulting {
  fault(line: number | undefined, cause: string): InputError;
}

/** Adds a term that is already a number, within the limits. */
export function addChecked(
  file: Faulting,
  terms: Terms,
  first: number,
  second: number,
  weight: number,
  line?: number,
): void {
  if (terms.count === LIMITS.terms) throw file.fault(line, overLimit('terms'));
  if (!Number.isFinite(weight))
    throw file.fault(line, `a weight is ${weight}, which is not a finite number.`);
  terms.add(first, second, weight);
}

/** Terms whose variables go by their labels. */
export class NamedTerms {
  private readonly terms = new Terms();
  private readonly places = new Map<string, number>();

  constructor(private readonly file: Faulting) {}

  get size(): number {
    return this.places.size;
  }

  has(label: string): boolean {
    return this.places.has(label);
  }

  /** A new label makes a new variable. */
  placeOf(label: string, line?: number): number {
    const known = this.places.get(label);
    if (known !== undefined) return known;
    if (this.size === LIMITS.spins) throw this.file.fault(line, overLimit('spins'));
    return this.places.set(label, this.size).size - 1;
  }

  add(first: string, second: string, weight: number, line?: number): void {
    addChecked(this.file, this.terms, this.placeOf(first, line), this.placeOf(second, line), weight, line);
  }

  /**
   * Labels keep the order of their first mention, unless all are whole numbers, whose order shows a lattice.
   */
  finish(): Pick<FoundModel, 'labels' | 'terms'> {
    const { terms } = this;
    const labels = [...this.places.keys()];
    if (!labels.every((label) => /^\d{1,15}$/.test(label))) return { labels, terms };
    const order = [...labels.keys()].sort((a, b) => Number(labels[a]) - Number(labels[b]));
    const places = new Int32Array(order.length);
    order.forEach((old, place) => (places[old] = place));
    const { firsts, seconds } = terms.lists();
    for (const list of [firsts, seconds]) list.forEach((old, t) => (list[t] = places[old]));
    return { labels: order.map((old) => labels[old]), terms };
  }
}
