import type { Convention } from '../../model/instance';
import { looksLikeJson } from '../../text/json-syntax';
import {
  Dict,
  isContainer,
  labelOf,
  List,
  looksLikeLiteral,
  parseLiterals,
  type Entry,
  type Literal,
} from '../../text/literal';
import { counted, quoted } from '../../text/place';
import { conventionOfVartype, isMaximum } from '../comments';
import { LiteralTerms, sparseLists } from '../literal-terms';
import { looksNumeric } from '../number-reader';
import type { Reader, Source } from '../source';
import type { Draft } from '../terms';
import { COMMENT_LENGTH, type Comment } from '../text-file';
import { matrixDoubt } from './matrix';

/** A name for couplers, with the convention and the form that it suggests. */
type PairName = readonly [name: RegExp, usual: Convention, hint?: 'matrix' | 'list'];

const KIND = '(?:matrix|mat|dict|dictionary|terms?|biases|coeff(?:icient)?s|values)?';
const named = (stems: string): RegExp => new RegExp(`^(?:${stems})${KIND}$`);

/** In order of preference, since a file may hold a QUBO beside the graph that it came from. */
const PAIR_NAMES: readonly PairName[] = [
  [named('q|qubo|matrix'), 'qubo', 'matrix'],
  [named('j|jij|ising|isingj|couplings?|couplers?|interactions?'), 'ising', 'matrix'],
  [named('quadratic|quad'), 'qubo'],
  [/^(?:terms|entries)$/, 'qubo', 'list'],
  [/^(?:edges|edgelist|links)$/, 'maxcut', 'list'],
  [named('adjacency|adj|weight'), 'maxcut'],
  [/^data$/, 'qubo'],
];
const [FIELDS, LINEAR] = [named('h|hi|isingh|fields?|biases'), named('linear|lin')];
const LABELS = /^(?:(?:variable|var|node)?(?:labels|names)|variables|nodes|columns)$/;
const VARTYPE = /^(?:vartype|variabletype|type|domain)$/;

function nameOf({ key }: Entry): string {
  return typeof key === 'string' ? key.toLowerCase().replace(/[\s_.-]/g, '') : '';
}

function isPart(entry: Entry): boolean {
  const name = nameOf(entry);
  return (
    isContainer(entry.value) &&
    [FIELDS, LINEAR, ...PAIR_NAMES.map(([names]) => names)].some((names) => names.test(name))
  );
}

/** Rows under the same labels as their entries, among which may be an `h` or a `j`. */
function isMatrixByLabel({ entries }: Dict): boolean {
  const labels = new Set(entries.map(({ key }) => labelOf(key)));
  return entries.every(({ value }) => value instanceof Dict && value.entries.every(({ key }) => labels.has(labelOf(key))));
}

/** Whether a dict holds the parts of a model by name, at any depth, as opposed to being terms itself. */
function holdsParts(value: Literal): value is Dict {
  if (!(value instanceof Dict) || sparseLists(value) || isMatrixByLabel(value)) return false;
  return value.entries.some(
    (entry) =>
      typeof entry.key === 'string' && isContainer(entry.value) && (isPart(entry) || holdsParts(entry.value)),
  );
}

function isRecordOfTerm(value: Literal): boolean {
  return (
    value instanceof Dict &&
    value.entries.length > 0 &&
    value.entries.every(({ key }) => typeof key === 'string' && /^[a-z_]+$/i.test(key))
  );
}

/** Names what dimod gives in order: `(Q, offset)`, `(h, J, offset)`, or a model's `(linear, quadratic, offset, vartype)`. */
function inOrder(values: readonly Literal[], line: number): Entry[] | undefined {
  const containers = values.filter(isContainer);
  const rest = values.slice(containers.length);
  if (containers.length === 0 || containers.length > 2 || rest.length > 2 || rest.some(isContainer))
    return undefined;
  const isModel =
    rest.length > 0 ||
    (containers.length === 2 && containers[1] instanceof Dict && !isRecordOfTerm(containers[1]));
  if (!isModel) return undefined;
  const keys = [
    ...(containers.length === 2 ? ['h', 'J'] : ['Q']),
    ...rest.map((value) => (typeof value === 'string' ? 'vartype' : 'offset')),
  ];
  return values.map((value, k) => ({ key: keys[k], value, line }));
}

/** Values that stand one after another with no names: the parts of a model, `key value` pairs, or rows. */
function gathered(entries: readonly Entry[]): Literal {
  const [{ value: first, line }] = entries;
  if (entries.length === 1) return first;
  const arePairs =
    entries.length % 2 === 0 &&
    entries.every(({ value }, k) =>
      k % 2 ? typeof value === 'number' : value instanceof List && value.isTuple,
    );
  if (!arePairs)
    return new List(
      entries.map(({ value }) => value),
      line,
    );
  return new Dict(
    entries.flatMap((entry, k) =>
      k % 2 ? [] : [{ ...entry, key: entry.value, value: entries[k + 1].value }],
    ),
    line,
  );
}

/** All that a file holds, as one level of named parts. Terms that have no name get the key null. */
function partsOf(entries: readonly Entry[]): Entry[] {
  const unnamed = entries.filter(({ key }) => key === null);
  const whole = unnamed.length > 0 ? [{ ...unnamed[0], value: gathered(unnamed) }] : [];
  return [...whole, ...entries.filter(({ key }) => key !== null)].flatMap((entry) => {
    const { value, line } = entry;
    if (holdsParts(value)) return partsOf(value.entries);
    return (value instanceof List && !LABELS.test(nameOf(entry)) && inOrder(value.items, line)) || [entry];
  });
}

class Parts {
  readonly unused: Set<Entry>;

  constructor(
    private readonly source: Source,
    entries: readonly Entry[],
  ) {
    this.unused = new Set(entries);
  }

  /** The part with one of these names, if `accept` makes something of its value. */
  take<Value>(names: RegExp, accept: (value: Literal) => Value | undefined): Value | undefined {
    const [part, again] = [...this.unused].filter(
      (entry) => names.test(nameOf(entry)) && accept(entry.value) !== undefined,
    );
    if (again && again.key === part.key && isContainer(again.value))
      throw this.source.fault(
        again.line,
        `${quoted(labelOf(again.key))} is given again. Save each model in a file of its own.`,
      );
    this.unused.delete(part);
    return part && accept(part.value);
  }
}

const container = (value: Literal): List | Dict | undefined => (isContainer(value) ? value : undefined);
const list = (value: Literal): List | undefined => (value instanceof List ? value : undefined);

function notAnInstance(source: Source, parts: Parts): Error {
  const names = [...parts.unused].flatMap(({ key, value }) =>
    key === null && value instanceof Dict ? value.entries.map((entry) => entry.key) : [key],
  );
  const has = (...keys: string[]): boolean => keys.some((key) => names.includes(key));
  let cause =
    'this is not an instance: it has no matrix, no dict of pairs, and no key such as Q, J, quadratic or edges.';
  if (has('subgraphs')) cause = 'this is a collection, not an instance.';
  if (has('instances', 'methods')) cause = 'this is an experiment, not an instance.';
  if (has('state', 'temperatures')) cause = 'this is a result, not an instance.';
  return source.fault(1, cause);
}

/** The couplers under their usual name or, if nothing has one, the only thing that can be couplers. */
function takePairs(parts: Parts, found: LiteralTerms): [List | Dict, PairName?] | undefined {
  for (const name of PAIR_NAMES) {
    const value = parts.take(name[0], container);
    if (value) return [value, name];
  }
  const areTerms = (value: Literal): boolean =>
    value instanceof Dict
      ? !!sparseLists(value) ||
        value.entries.some((entry) => !(entry.value instanceof List) && found.endsOf(entry)) ||
        (value.entries.length > 1 &&
          value.entries.every(
            (row) =>
              row.value instanceof Dict &&
              row.value.entries.every(
                (cell) => typeof cell.value !== 'string' && !(cell.value instanceof List),
              ),
          ))
      : value instanceof List && value.items.length > 0 && value.items.every(isContainer);
  const candidates = [...parts.unused].filter(
    (entry) => !isPart(entry) && !LABELS.test(nameOf(entry)) && areTerms(entry.value),
  );
  if (candidates.length !== 1 || !isContainer(candidates[0].value)) return undefined;
  parts.unused.delete(candidates[0]);
  return [candidates[0].value];
}

function commentsIn(text: string): Comment[] {
  return text
    .split('\n', 1000)
    .flatMap((line, index) =>
      /^\s*(?:#|\/\/)/.test(line) ? [{ line: index + 1, text: line.slice(0, COMMENT_LENGTH) }] : [],
    );
}

/** A dict with no name may be a whole file's worth of named values, one of which has the terms. */
function opened(entries: Entry[], found: LiteralTerms): Entry[] {
  const [{ key, value }] = entries;
  const isRecord =
    key === null &&
    value instanceof Dict &&
    !sparseLists(value) &&
    value.entries.some((entry) => isContainer(entry.value)) &&
    value.entries.every((entry) => typeof entry.key === 'string' && !found.endsOf(entry)) &&
    !(value.entries.length > 1 && value.entries.every((entry) => entry.value instanceof Dict));
  return isRecord ? [...value.entries, ...entries.slice(1)] : entries;
}

function readPython(source: Source): Draft {
  if (source.hasJsonKey('sample_data'))
    throw source.fault(undefined, "this is one of dimod's SampleSets, which holds states and no instance.");
  const found = new LiteralTerms(source);
  const entries = partsOf(parseLiterals(source.text, source.name));
  if (entries.length === 0) throw source.fault(undefined, 'the file has nothing but comments.');
  const parts = new Parts(source, opened(entries, found));
  const hasJ = entries.some((entry) => PAIR_NAMES[1][0].test(nameOf(entry)));
  const [pairs, [, byName, hint] = []] = takePairs(parts, found) ?? [];
  // Beside a QUBO, h and J are the same model again.
  const fields = byName === 'qubo' && hasJ ? undefined : parts.take(FIELDS, container);
  const linear = fields ?? parts.take(LINEAR, container);
  if (!pairs && !linear) throw notAnInstance(source, parts);

  const labels = parts.take(LABELS, list);
  if (labels) found.name(labels);
  if (linear) found.addLinear(linear);
  const listed = found.terms.size;
  // OpenQAOA keeps the weights of its terms in a list of their own.
  const weights =
    hint === 'list' && pairs instanceof List
      ? parts.take(/^weights$/, (value) =>
          list(value)?.items.length === pairs.items.length ? list(value) : undefined,
        )
      : undefined;
  if (weights && pairs instanceof List)
    pairs.items.forEach((ends, t) => found.add(list(ends)?.items ?? [ends], weights.items[t], pairs.line));
  else if (pairs) found.addPairs(pairs, hint);
  if (linear instanceof List && !linear.items.some(isContainer) && listed > 0 && found.terms.size > listed) {
    source.notices.push(
      `The list of fields is for the variables 0 to ${listed - 1}, but the couplers name ${counted(found.terms.size - listed, 'other')}. Do they count from 1?`,
    );
  }

  const declared = parts.take(VARTYPE, (value) =>
    typeof value === 'string'
      ? (conventionOfVartype(value) ??
        (['ising', 'qubo'] as const).find((name) => name === value.toLowerCase()))
      : undefined,
  );
  const convention = declared ?? (fields && byName !== 'qubo' ? 'ising' : (byName ?? 'qubo'));
  const maximise = parts.take(/^(?:objective)?sense$|^objective$/, (value) =>
    typeof value === 'string' ? isMaximum(value) : undefined,
  );
  const offset = parts.take(
    new RegExp(`^(?:objective|energy|${convention})?(?:offset|const(?:ant)?)(?:term)?$`),
    (value) => (isContainer(value) || !looksNumeric(labelOf(value)) ? undefined : found.number(value, 1)),
  );
  if (parts.unused.size > 0) {
    const names = [...parts.unused].map(({ key, line }) =>
      key === null ? `the value on line ${line}` : quoted(labelOf(key)),
    );
    source.notices.push(`Not used: ${names.slice(0, 20).join(', ')}${names.length > 20 ? ', …' : ''}.`);
  }
  const terms = found.terms.finish();
  return {
    format: 'python',
    ...terms,
    convention,
    declared: declared !== undefined,
    maximise,
    offset: found.constant + (offset ?? 0),
    shape: found.isMatrix ? 'matrix' : undefined,
    doubt: found.isMatrix && convention === 'qubo' && !linear ? matrixDoubt(terms.terms) : undefined,
    comments: commentsIn(source.text),
  };
}

/** Terms whose labels or title have brackets are still rows of text. */
function isMostlyRows({ lines }: Source): boolean {
  const isRow = (cells: readonly string[]): boolean =>
    cells.length > 2 && looksNumeric(cells[cells.length - 1]) && !/[([{][^)\]}]*$/.test(cells[0]);
  return 2 * lines.head.filter(({ cells }) => isRow(cells)).length >= lines.head.length;
}

export const python: Reader = {
  formats: ['python'],
  detect: (source) =>
    looksLikeJson(source.text) ||
    (looksLikeLiteral(source.text) &&
      (/[\])}][\s;]*$/.test(source.text.slice(-200)) || !isMostlyRows(source))),
  read: readPython,
};
