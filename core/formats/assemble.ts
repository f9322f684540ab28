import type { Convention, QuadraticInstance } from '../model/instance';
import { faultIn } from '../text/place';
import { recogniseTopology } from '../topology/recognise';
import { commentNotices, lookAlikeNotices } from './doubts';
import type { ReadOptions, ReadResult } from './format';
import { LIMITS, overLimit } from './limits';
import { merge } from './merge';
import type { FoundModel } from './terms';

export const CONVENTION_MEANINGS: Readonly<Record<Convention, string>> = {
  ising: 'E = +Σ w s s + Σ w s, with s = ±1',
  physics: 'E = −Σ w s s − Σ w s, with s = ±1',
  qubo: 'E = Σ w x x, with x = 0 or 1',
  'qubo-symmetric': 'E = Σ w x x, with x = 0 or 1 and each off-diagonal term counted twice',
  maxcut: 'the weight of the cut, maximised',
};

type Declaration = Pick<FoundModel, 'convention' | 'declared' | 'doubt' | 'maximise'>;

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
  if (convention === 'maxcut' && options.maximise === false)
    notices.push('A cut is always maximised. For the least cut, read the file with --convention physics.');
  const kept = file.maximise === true && (!file.declared || convention === file.convention);
  return { convention, maximise: convention === 'maxcut' || (options.maximise ?? kept) };
}

export function assemble(found: FoundModel, fileName: string, options: ReadOptions): ReadResult {
  const { labels, format, scale = 1 } = found;
  if (labels.length > LIMITS.spins) throw faultIn(fileName, undefined, overLimit('spins'));
  const notices: string[] = [];
  const sense = chooseConvention(found, options, notices);
  notices.unshift(...commentNotices(found.comments ?? [], sense, options), ...lookAlikeNotices(labels));
  if (found.senseDoubt && options.maximise === undefined && sense.convention.startsWith('qubo'))
    notices.push(found.senseDoubt);
  const couplings = merge(found, sense.convention, options, notices);
  const { heads, tails, linear, weights } = couplings;
  const offset = scale * (found.offset ?? 0);
  const tooLarge = (weight: number): boolean => Math.abs(weight) > LIMITS.weight;
  if (tooLarge(offset) || linear.some(tooLarge) || weights.some(tooLarge)) {
    throw faultIn(fileName, undefined, `a weight comes to more than ${LIMITS.weight}, which is the limit.`);
  }
  if (sense.convention === 'maxcut' && linear.some((weight) => weight !== 0)) {
    notices.push('The terms "i i w" count for nothing in max-cut, because a loop is never cut.');
  }
  if (labels.length === 0) notices.push('The file has no spins.');
  const topology = found.topology ?? recogniseTopology({ labels, heads, tails }, found.frameColumns);
  return {
    format,
    notices,
    instance: { kind: 'quadratic', labels, ...sense, ...couplings, offset, topology },
  };
}
