import type { Convention } from '../../model/instance';
import { looksLikeJson } from '../../text/json-syntax';
import {
  endsInBracket,
  isContainer,
  List,
  looksLikeLiteral,
  parseLiterals,
  type Literal,
} from '../../text/literal';
import { parseDecimal } from '../../text/numbers';
import { counted } from '../../text/place';
import { conventionOfVartype, isMaximum } from '../comments';
import { asContainer, COUPLINGS, FIELDS, LABELS, LINEAR, Parts, type Pairs } from '../literal-parts';
import { LiteralTerms } from '../literal-terms';
import { looksNumeric } from '../number-reader';
import type { Reader, Source } from '../source';
import type { FoundModel } from '../terms';
import { COMMENT_LENGTH, type Comment, type Row } from '../text-file';
import { matrixDoubt } from './matrix';

/** Other JSON files that are given in place of an instance, by their keys. */
const OTHER_FILES: readonly (readonly [keys: RegExp, what: string])[] = [
  [/^subgraphs$/, 'a collection'],
  [/^(?:instances|methods)$/, 'an experiment'],
  [/^(?:state|temperatures)$/, 'a result'],
];

const asList = (value: Literal): List | undefined => (value instanceof List ? value : undefined);
const asSense = (value: Literal): boolean | undefined =>
  typeof value === 'string' ? isMaximum(value) : undefined;

function asNumber(value: Literal): number | undefined {
  const number = typeof value === 'string' ? parseDecimal(value) : value;
  return typeof number === 'number' && Number.isFinite(number) ? number : undefined;
}

function asConvention(value: Literal): Convention | undefined {
  if (typeof value !== 'string') return undefined;
  return (
    conventionOfVartype(value) ?? (['ising', 'qubo'] as const).find((name) => name === value.toLowerCase())
  );
}

function addPairs(found: LiteralTerms, parts: Parts, { value, hint }: Pairs): void {
  const terms = hint === 'list' ? asList(value)?.items : undefined;
  // OpenQAOA keeps the weights of its terms in a list of their own.
  const weights =
    terms &&
    parts.take(/^weights$/, (list) =>
      asList(list)?.items.length === terms.length ? asList(list) : undefined,
    );
  if (!weights) return found.addPairs(value, hint);
  terms.forEach((ends, t) => found.add(asList(ends)?.items ?? [ends], weights.items[t], value.line));
}

function commentsIn(text: string): Comment[] {
  const lines = text
    .split('\n', 1000)
    .map((line, index) => ({ line: index + 1, text: line.slice(0, COMMENT_LENGTH) }));
  return lines.filter((line) => /^\s*(?:#|\/\/)/.test(line.text));
}

function readPython(source: Source): FoundModel {
  if (source.hasJsonKey('sample_data'))
    throw source.fault(undefined, "this is one of dimod's SampleSets, which holds states and no instance.");
  const parts = new Parts(source, parseLiterals(source.text, source.name));
  const other = OTHER_FILES.find(([keys]) => parts.has(keys));
  const pairs = parts.takePairs();
  // Beside a QUBO, h and J are the same model again.
  const fields =
    pairs?.usual === 'qubo' && parts.has(COUPLINGS) ? undefined : parts.take(FIELDS, asContainer);
  const linear = fields ?? parts.take(LINEAR, asContainer);
  if (other && !pairs?.usual) throw source.fault(1, `this is ${other[1]}, not an instance.`);
  if (!pairs && !linear)
    throw source.fault(
      1,
      'this is not an instance: it has no matrix, no dict of pairs, and no key such as Q, J, quadratic or edges.',
    );

  const found = new LiteralTerms(source);
  const labels = parts.take(LABELS, asList);
  if (labels) found.name(labels);
  if (linear) found.addLinear(linear);
  const listed = linear instanceof List && !linear.items.some(isContainer) ? found.terms.size : 0;
  if (pairs) addPairs(found, parts, pairs);
  if (listed > 0 && found.terms.size > listed) {
    source.notices.push(
      `The list of fields is for the variables 0 to ${listed - 1}, but the couplers name ` +
        `${counted(found.terms.size - listed, 'other')}. Do they count from 1?`,
    );
  }

  const declared = parts.take(/^(?:vartype|variabletype|type|domain)$/, asConvention);
  const convention = declared ?? (fields && pairs?.usual !== 'qubo' ? 'ising' : (pairs?.usual ?? 'qubo'));
  const maximise = parts.take(/^(?:objective|sense|objectivesense)$/, asSense);
  const offset = parts.take(
    new RegExp(`^(?:objective|energy|${convention})?(?:offset|const(?:ant)?)(?:term)?$`),
    asNumber,
  );
  parts.finish();
  const named = found.terms.finish();
  return {
    format: 'python',
    ...named,
    convention,
    declared: declared !== undefined,
    maximise,
    offset: found.constant + (offset ?? 0),
    shape: found.isMatrix ? 'matrix' : undefined,
    doubt: found.isMatrix && convention === 'qubo' && !linear ? matrixDoubt(named.terms) : undefined,
    comments: commentsIn(source.text),
  };
}

/** A term whose labels have brackets closes them within a cell, which `(0, 1),2` does not. */
function isRowOfTerm({ cells }: Row): boolean {
  const isSetting = cells.some((cell) => /[=:]$/.test(cell));
  return (
    !isSetting &&
    cells.length > 2 &&
    looksNumeric(cells[cells.length - 1]) &&
    !/[([{][^)\]}]*$/.test(cells[0])
  );
}

export const python: Reader = {
  formats: ['python'],
  detect(source) {
    const { text } = source;
    if (looksLikeJson(text)) return true;
    if (!looksLikeLiteral(text)) return false;
    // A bracket near the top may also be that of a title, or of a label.
    return endsInBracket(text) || 2 * source.lines.head.filter(isRowOfTerm).length < source.lines.head.length;
  },
  read: readPython,
};
