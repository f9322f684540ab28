import type { Convention, QuadraticInstance } from '../model/instance';
import { counted } from '../text/place';
import type { ReadOptions } from './format';
import { firstOccurrences, type FoundModel } from './terms';

type Couplings = Pick<QuadraticInstance, 'heads' | 'tails' | 'weights' | 'linear'>;

/** Whether a pair was given as `low high w`, as `high low w`, or both: in a matrix, its triangles. */
const [UPPER, LOWER, BOTH] = [1, 2, 3];

interface Directions {
  readonly couplers: number;
  /** How many are given in both directions with equal weights. */
  readonly mirrored: number;
  /** Of all couplers together. */
  readonly seen: number;
  /** Whether the mirrored ones count once. */
  readonly once: boolean;
}

function triangleNotice({ couplers, mirrored, seen, once }: Directions, convention: Convention): string {
  if (seen !== BOTH) {
    const times = convention === 'qubo-symmetric' ? 'twice, for the empty triangle too' : 'once';
    return `The matrix is ${seen === UPPER ? 'upper' : 'lower'} triangular. Each entry off the diagonal was counted ${times}.`;
  }
  if (mirrored < couplers) {
    const but = once && mirrored > 0 ? `, but for the ${counted(mirrored, 'equal pair')}, counted once` : '';
    return `The matrix is neither triangular nor symmetric. The entries (i, j) and (j, i) of its two triangles were added${but}.`;
  }
  return once
    ? 'The matrix is symmetric, and one of its two triangles gave the terms. Use --both-directions add to add the other.'
    : "The matrix is symmetric. Its two triangles were added, as in xᵀQx, so a pair's weight is twice its entry. " +
        'Use --both-directions once to count one triangle.';
}

function mirrorNotice({ couplers, mirrored, once }: Directions): string {
  return (
    `${mirrored === couplers ? 'Every coupler is' : `${mirrored} of ${couplers} couplers are`} ` +
    'listed in both directions with equal weights. ' +
    (once
      ? 'Each was counted once. Use --both-directions add to add the two.'
      : 'The two were added, which doubles the weight. Use --both-directions once to count each once.')
  );
}

/** Adds up the terms on each variable and each pair. Couplers keep the order of their first mention. */
export function merge(
  { labels, terms, shape, scale = 1 }: FoundModel,
  convention: Convention,
  options: ReadOptions,
  notices: string[],
): Couplings {
  const { firsts, seconds, weights: given } = terms.lists();
  const earliest = firstOccurrences(labels.length, firsts, seconds);
  // At the place of a pair's first term: its sums in the two directions, and which were seen.
  const [forward, backward] = [new Float64Array(terms.count), new Float64Array(terms.count)];
  const directions = new Uint8Array(terms.count);
  const linear = new Float64Array(labels.length);
  const couplers: number[] = [];
  let repeats = 0;
  earliest.forEach((first, t) => {
    if (first !== t) repeats++;
    if (firsts[t] === seconds[t]) {
      linear[firsts[t]] += given[t];
      return;
    }
    if (first === t) couplers.push(t);
    (firsts[t] < seconds[t] ? forward : backward)[first] += given[t];
    directions[first] |= firsts[t] < seconds[t] ? UPPER : LOWER;
  });

  const isMirrored = (t: number): boolean => directions[t] === BOTH && forward[t] === backward[t];
  const mirrored = couplers.filter(isMirrored).length;
  // An adjacency matrix has each edge in both triangles, and qubo-symmetric stands for the second itself.
  const isHalved =
    mirrored === couplers.length && (convention === 'maxcut' || convention === 'qubo-symmetric');
  const usual = shape === 'graph' || (shape === 'matrix' && isHalved) ? 'once' : 'add';
  const once = (options.bothDirections ?? usual) === 'once';
  const found = {
    couplers: couplers.length,
    mirrored,
    once,
    seen: couplers.reduce((all, t) => all | directions[t], 0),
  };
  if (shape === 'matrix') {
    if (couplers.length > 0) notices.push(triangleNotice(found, convention));
    repeats -= couplers.filter((t) => directions[t] === BOTH).length;
  } else {
    if (mirrored > 0 && !options.bothDirections) notices.push(mirrorNotice(found));
    repeats -= mirrored;
  }
  if (repeats > 0)
    notices.push(`Terms on the same spins were added together (${counted(repeats, 'repeat')}).`);

  const [heads, tails] = [new Int32Array(couplers.length), new Int32Array(couplers.length)];
  const weights = new Float64Array(couplers.length);
  couplers.forEach((t, e) => {
    heads[e] = Math.min(firsts[t], seconds[t]);
    tails[e] = Math.max(firsts[t], seconds[t]);
    weights[e] = scale * (once && isMirrored(t) ? forward[t] : forward[t] + backward[t]);
  });
  return { heads, tails, weights, linear: linear.map((weight) => scale * weight) };
}
