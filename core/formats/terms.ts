import type { Convention } from '../model/instance';
import type { Topology } from '../topology/topology';
import type { Format } from './format';

/** The terms `first second weight` as a file lists them. A term that names one variable twice is linear. */
export class Terms {
  readonly firsts: number[] = [];
  readonly seconds: number[] = [];
  readonly weights: number[] = [];

  add(first: number, second: number, weight: number): void {
    this.firsts.push(first);
    this.seconds.push(second);
    this.weights.push(weight);
  }

  get count(): number {
    return this.weights.length;
  }
}

/** All that a reader found in a file of two-state variables, before the user's options are applied. */
export interface Draft {
  readonly format: Format;
  /** The terms name variables by their places in this list. */
  readonly labels: readonly string[];
  readonly terms: Terms;
  /** The file's own if `declared`, else the usual one for its format. */
  readonly convention: Convention;
  readonly declared: boolean;
  /** Why even the usual convention is only a guess for this file. */
  readonly doubt?: string;
  /** What to say if the user has not asked for a maximum, where the file looks like one that wants it. */
  readonly usuallyMaximised?: string;
  readonly offset?: number;
  /** Multiplies the terms and the offset. */
  readonly scale?: number;
  /** Where the format itself places the variables. Otherwise it is recognised from labels and edges. */
  readonly topology?: Topology;
  /** The columns of the Chimera frame that the labels count in, where the file says. */
  readonly frameColumns?: number;
  readonly notices?: readonly string[];
}

/**
 * Replaces the file's numbers in `terms` by places in the list of those numbers, which is returned in
 * increasing order. Time and memory go by how many numbers there are, never by how large they are.
 */
export function renumber(terms: Terms): Float64Array {
  const lists = [terms.firsts, terms.seconds];
  const largest = Math.max(...lists.map((list) => list.reduce((most, x) => Math.max(most, x), -1)));
  if (largest < 4 * terms.count) {
    const places = new Int32Array(largest + 1);
    for (const list of lists) for (const number of list) places[number] = 1;
    const numbers: number[] = [];
    places.forEach((used, number) => (places[number] = used && numbers.push(number) - 1));
    for (const list of lists) list.forEach((number, t) => (list[t] = places[number]));
    return Float64Array.from(numbers);
  }
  const numbers = Float64Array.from(terms.firsts.concat(terms.seconds))
    .sort()
    .filter((number, i, all) => number !== all[i - 1]);
  for (const list of lists) list.forEach((number, t) => (list[t] = placeIn(numbers, number)));
  return numbers;
}

function placeIn(sorted: Float64Array, number: number): number {
  let [low, high] = [0, sorted.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < number) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** For each pair, the place of the first pair with the same two variables in either order. Linear time. */
export function firstOccurrences(
  size: number,
  firsts: ArrayLike<number>,
  seconds: ArrayLike<number>,
): Int32Array {
  // The pairs with the same lower variable are chained in the order of the file.
  const start = new Int32Array(size).fill(-1);
  const following = new Int32Array(firsts.length);
  for (let t = firsts.length - 1; t >= 0; t--) {
    const low = Math.min(firsts[t], seconds[t]);
    following[t] = start[low];
    start[low] = t;
  }
  const earliest = new Int32Array(firsts.length);
  const [seenFrom, seenAt] = [new Int32Array(size).fill(-1), new Int32Array(size)];
  for (let low = 0; low < size; low++) {
    for (let t = start[low]; t >= 0; t = following[t]) {
      const high = Math.max(firsts[t], seconds[t]);
      if (seenFrom[high] !== low) {
        seenFrom[high] = low;
        seenAt[high] = t;
      }
      earliest[t] = seenAt[high];
    }
  }
  return earliest;
}
