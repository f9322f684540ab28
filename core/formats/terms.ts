import type { Convention } from '../model/instance';
import type { Topology } from '../topology/topology';
import type { Format } from './format';
import type { Comment } from './text-file';

/** The terms `first second weight` as a file lists them. A term that names one variable twice is linear. */
export class Terms {
  count = 0;
  /** Typed, because plain arrays of a million numbers keep the garbage collector busy. */
  private columns = [0, 1, 2].map(() => new Float64Array(64));

  add(first: number, second: number, weight: number): void {
    if (this.count === this.columns[0].length) {
      this.columns = this.columns.map((column) => {
        const longer = new Float64Array(2 * this.count);
        longer.set(column);
        return longer;
      });
    }
    this.columns[0][this.count] = first;
    this.columns[1][this.count] = second;
    this.columns[2][this.count++] = weight;
  }

  /** For a first row that turns out to be a header. */
  dropFirst(): void {
    for (const column of this.columns) column.copyWithin(0, 1, this.count);
    this.count--;
  }

  /** Views, through which the terms can be renumbered. */
  lists(): { firsts: Float64Array; seconds: Float64Array; weights: Float64Array } {
    const [firsts, seconds, weights] = this.columns.map((column) => column.subarray(0, this.count));
    return { firsts, seconds, weights };
  }
}

/** The labels of `size` variables that are numbered from `first`. */
export function numberLabels(size: number, first: 0 | 1): string[] {
  return Array.from({ length: size }, (_, i) => String(first + i));
}

/** All that a reader found in a file of two-state variables, before the user's options are applied. */
export interface FoundModel {
  readonly format: Format;
  /** The terms name variables by their places in this list. */
  readonly labels: readonly string[];
  readonly terms: Terms;
  /** The file's own if `declared`, else the usual one for its format. */
  readonly convention: Convention;
  readonly declared: boolean;
  /** Why even the usual convention is only a guess for this file. */
  readonly doubt?: string;
  readonly maximise?: boolean;
  /** What to say about the sense if the user has not given one, where it is only the usual one. */
  readonly senseDoubt?: string;
  /** Where a pair that is given in both directions is one entry of each triangle, or one edge twice. */
  readonly shape?: 'matrix' | 'graph';
  readonly comments?: readonly Comment[];
  readonly offset?: number;
  /** Multiplies the terms and the offset. */
  readonly scale?: number;
  /** Where the format itself places the variables. Otherwise it is recognised from labels and edges. */
  readonly topology?: Topology;
  /** The columns of the Chimera frame that the labels count in, where the file says. */
  readonly frameColumns?: number;
}

/**
 * Replaces the file's numbers in `terms` by places in the list of those numbers, which is returned in
 * increasing order. Time and memory go by how many numbers there are, never by how large they are.
 */
export function renumber(terms: Terms): number[] {
  const { firsts, seconds } = terms.lists();
  const mentions = new Float64Array(2 * terms.count);
  mentions.set(firsts);
  mentions.set(seconds, terms.count);
  const largest = mentions.reduce((most, number) => Math.max(most, number), -1);
  const numbers: number[] = [];
  let placeOf = (number: number): number => placeIn(numbers, number);
  if (largest < 2 * mentions.length) {
    const places = new Int32Array(largest + 1);
    for (let k = 0; k < mentions.length; k++) places[mentions[k]] = 1;
    places.forEach((used, number) => (places[number] = used && numbers.push(number) - 1));
    placeOf = (number) => places[number];
  } else {
    for (const number of mentions.sort()) if (number !== numbers.at(-1)) numbers.push(number);
  }
  for (let t = 0; t < terms.count; t++) {
    firsts[t] = placeOf(firsts[t]);
    seconds[t] = placeOf(seconds[t]);
  }
  return numbers;
}

function placeIn(sorted: readonly number[], number: number): number {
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
