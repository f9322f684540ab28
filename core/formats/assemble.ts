import type { Convention, QuadraticInstance } from '../model/instance';
import { counted, faultIn } from '../text/place';
import { recogniseTopology } from '../topology/recognise';
import type { ReadOptions, ReadResult } from './format';
import { LIMITS, overLimit } from './limits';
import { firstOccurrences, type Draft } from './terms';

export const CONVENTION_MEANINGS: Readonly<Record<Convention, string>> = {
  ising: 'E = +Σ w s s + Σ w s, with s = ±1',
  physics: 'E = −Σ w s s − Σ w s, with s = ±1',
  qubo: 'E = Σ w x x, with x = 0 or 1',
  'qubo-symmetric': 'E = Σ w x x, with x = 0 or 1 and each off-diagonal term counted twice',
  maxcut: 'the weight of the cut, maximised',
};

type Couplings = Pick<QuadraticInstance, 'heads' | 'tails' | 'weights' | 'linear'>;

/** Adds up the terms on each variable and each pair. Couplers keep the order of their first mention. */
function merge({ labels, terms, scale = 1 }: Draft, options: ReadOptions, notices: string[]): Couplings {
  const { firsts, seconds, weights: given } = terms.lists();
  const earliest = firstOccurrences(labels.length, firsts, seconds);
  // At the place of a pair's first term: its sums as `low high w` and as `high low w`, and which were seen.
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
    directions[first] |= firsts[t] < seconds[t] ? 1 : 2;
  });

  const isMirrored = (t: number): boolean => directions[t] === 3 && forward[t] === backward[t];
  const mirrored = couplers.filter(isMirrored).length;
  const once = options.bothDirections === 'once';
  if (mirrored > 0 && !options.bothDirections) {
    notices.push(
      `${mirrored === couplers.length ? 'Every coupler is' : `${mirrored} of ${couplers.length} couplers are`} ` +
        'listed in both directions with equal weights. The two were added, which doubles the weight. ' +
        'Use --both-directions once to count each once.',
    );
  }
  if (repeats > mirrored) {
    notices.push(`Terms on the same spins were added together (${counted(repeats - mirrored, 'repeat')}).`);
  }
  const [heads, tails] = [new Int32Array(couplers.length), new Int32Array(couplers.length)];
  const weights = new Float64Array(couplers.length);
  couplers.forEach((t, e) => {
    heads[e] = Math.min(firsts[t], seconds[t]);
    tails[e] = Math.max(firsts[t], seconds[t]);
    weights[e] = scale * (once && isMirrored(t) ? forward[t] : forward[t] + backward[t]);
  });
  return { heads, tails, weights, linear: linear.map((weight) => scale * weight) };
}

type Declaration = Pick<Draft, 'convention' | 'declared' | 'doubt'> & { readonly maximise?: boolean };

/** The convention and sense that hold once the user has had their say. */
export function chooseConvention(
  file: Declaration,
  options: ReadOptions,
  notices: string[],
): Pick<QuadraticInstance, 'convention' | 'maximise'> {
  const convention = options.convention ?? file.convention;
  if (!options.convention && !file.declared) {
    notices.push(
      `${file.doubt ?? 'The file does not state its convention.'} Assumed ${convention}: ` +
        `${CONVENTION_MEANINGS[convention]}. Use --convention to change it.`,
    );
  } else if (file.declared && convention !== file.convention) {
    notices.push(`The file says that it is ${file.convention}, but was read as ${convention}, as asked.`);
  }
  const kept = convention === file.convention && file.maximise === true;
  return { convention, maximise: convention === 'maxcut' || (options.maximise ?? kept) };
}

export function assemble(draft: Draft, fileName: string, options: ReadOptions): ReadResult {
  const { labels, format, scale = 1 } = draft;
  if (labels.length > LIMITS.spins) throw faultIn(fileName, undefined, overLimit('spins'));
  const notices: string[] = [];
  const sense = chooseConvention(draft, options, notices);
  if (draft.usuallyMaximised && !sense.maximise) notices.push(draft.usuallyMaximised);
  const couplings = merge(draft, options, notices);
  const { heads, tails, linear, weights } = couplings;
  const offset = scale * (draft.offset ?? 0);
  const tooLarge = (weight: number): boolean => Math.abs(weight) > LIMITS.weight;
  if (tooLarge(offset) || linear.some(tooLarge) || weights.some(tooLarge)) {
    throw faultIn(fileName, undefined, `a weight comes to more than ${LIMITS.weight}, which is the limit.`);
  }
  if (sense.convention === 'maxcut' && linear.some((weight) => weight !== 0)) {
    notices.push('The terms "i i w" count for nothing in max-cut, because a loop is never cut.');
  }
  if (labels.length === 0) notices.push('The file has no spins.');
  const topology = draft.topology ?? recogniseTopology({ labels, heads, tails }, draft.frameColumns);
  return {
    format,
    notices,
    instance: { kind: 'quadratic', labels, ...sense, ...couplings, offset, topology },
  };
}
