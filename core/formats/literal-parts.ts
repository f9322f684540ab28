// Finds the parts of a model (couplers, fields, offset) in printed Python or JSON, by their names or their order.
import type { Convention } from '../model/instance';
import { Dict, isContainer, labelOf, List, type Entry, type Literal } from '../text/literal';
import { quoted } from '../text/place';
import { endsOfKey, sparseLists, type PairsHint } from './literal-terms';
import type { Source } from './source';

export interface Pairs {
  readonly value: List | Dict;
  /** The convention that their name suggests. */
  readonly usual?: Convention;
  readonly hint?: PairsHint;
}

const KIND = '(?:matrix|mat|dict|dictionary|terms?|biases|coeff(?:icient)?s|values)?';
const named = (stems: string): RegExp => new RegExp(`^(?:${stems})${KIND}$`);

export const COUPLINGS = named('j|jij|ising|isingj|couplings?|couplers?|interactions?');
export const FIELDS = named('h|hi|isingh|fields?|biases');
export const LINEAR = named('linear|lin');
export const LABELS = /^(?:(?:variable|var|node)?(?:labels|names)|variables|nodes|columns)$/;

/** In order of preference, since a file may hold a QUBO beside the graph that it came from. */
const PAIR_NAMES: readonly (readonly [names: RegExp, usual: Convention, hint?: PairsHint])[] = [
  [named('q|qubo|matrix'), 'qubo', 'matrix'],
  [COUPLINGS, 'ising', 'matrix'],
  [named('quadratic|quad'), 'qubo'],
  [/^(?:terms|entries)$/, 'qubo', 'list'],
  [/^(?:edges|edgelist|links)$/, 'maxcut', 'list'],
  [named('adjacency|adj|weight'), 'maxcut'],
  [/^data$/, 'qubo'],
];
const TERM_NAMES = [FIELDS, LINEAR, ...PAIR_NAMES.map(([names]) => names)];

function nameOf({ key }: Entry): string {
  return typeof key === 'string' ? key.toLowerCase().replace(/[\s_.-]/g, '') : '';
}

function hasNameOfTerms(entry: Entry): boolean {
  return isContainer(entry.value) && TERM_NAMES.some((names) => names.test(nameOf(entry)));
}

/** For each entry of a dict of dicts, whether its label heads a row too. Any other dict gives nothing. */
function innerLabelsAreRows({ entries }: Dict): boolean[] {
  const rows = entries.map(({ value }) => value);
  if (!rows.every((row) => row instanceof Dict)) return [];
  const labels = new Set(entries.map(({ key }) => labelOf(key)));
  return rows.flatMap((row) => row.entries.map(({ key }) => labels.has(labelOf(key))));
}

function looksLikePairs(value: Literal): boolean {
  if (value instanceof List) return value.items.length > 0 && value.items.every(isContainer);
  if (!(value instanceof Dict)) return false;
  const hasPairKey = value.entries.some((entry) => !(entry.value instanceof List) && endsOfKey(entry.key));
  return hasPairKey || sparseLists(value) !== undefined || innerLabelsAreRows(value).includes(true);
}

/** Whether a dict holds parts by name, at any depth. A matrix by label may have rows called `h` and `j`. */
function holdsParts(value: Literal): value is Dict {
  if (!(value instanceof Dict) || sparseLists(value)) return false;
  const inner = innerLabelsAreRows(value);
  if (inner.length > 0 && !inner.includes(false)) return false;
  return value.entries.some(
    (entry) => typeof entry.key === 'string' && (hasNameOfTerms(entry) || holdsParts(entry.value)),
  );
}

/**
 * Names what dimod gives in order: `(Q, offset)`, `(h, J, offset)` or `(linear, quadratic, offset,
 * vartype)`.
 */
function namedByOrder({ items, line }: List): Entry[] | undefined {
  const count = items.filter(isContainer).length;
  const rest = items.slice(count);
  if (count === 0 || count > 2 || rest.length > 2 || rest.some(isContainer)) return undefined;
  // Two lists alone are two terms, or the rows of a matrix.
  if (rest.length === 0 && !(items[1] instanceof Dict && looksLikePairs(items[1]))) return undefined;
  const keys = [
    ...(count === 2 ? ['h', 'J'] : ['Q']),
    ...rest.map((value) => (typeof value === 'string' ? 'vartype' : 'offset')),
  ];
  return items.map((value, k) => ({ key: keys[k], value, line }));
}

/** Makes one value of several that have no names: a dict of lines `(i, j): w`, and a list of any others. */
function gathered(entries: readonly Entry[]): Literal {
  const values = entries.map(({ value }) => value);
  if (values.length === 1) return values[0];
  const isInTurn = (value: Literal, k: number): boolean =>
    k % 2 ? typeof value === 'number' : value instanceof List && value.isTuple;
  const [{ line }] = entries;
  if (values.length % 2 || !values.every(isInTurn)) return new List(values, line);
  const keys = entries.filter((_, k) => k % 2 === 0);
  return new Dict(
    keys.map(({ value, line }, t) => ({ key: value, value: values[2 * t + 1], line })),
    line,
  );
}

/** Brings the parts to one level. Terms that have no name keep the key null. */
function flattened(entries: readonly Entry[]): Entry[] {
  const unnamed = entries.filter(({ key }) => key === null);
  const whole = unnamed.length > 0 ? [{ ...unnamed[0], value: gathered(unnamed) }] : [];
  return [...whole, ...entries.filter(({ key }) => key !== null)].flatMap((entry) => {
    const { key, value } = entry;
    const isFile = key === null && value instanceof Dict && !looksLikePairs(value);
    if (isFile || holdsParts(value)) return flattened(value.entries);
    return (value instanceof List && !LABELS.test(nameOf(entry)) && namedByOrder(value)) || [entry];
  });
}

export const asContainer = (value: Literal): List | Dict | undefined =>
  isContainer(value) ? value : undefined;

/** The values of a file, each of which can be taken once. */
export class Parts {
  private readonly unused: Set<Entry>;

  constructor(
    private readonly source: Source,
    entries: readonly Entry[],
  ) {
    this.unused = new Set(flattened(entries));
  }

  has(names: RegExp): boolean {
    return [...this.unused].some((entry) => names.test(nameOf(entry)));
  }

  /** The first part with one of these names, of which `accept` makes something. */
  take<Value>(names: RegExp, accept: (value: Literal) => Value | undefined): Value | undefined {
    const [part, again] = [...this.unused].filter(
      (entry) => names.test(nameOf(entry)) && accept(entry.value) !== undefined,
    );
    if (again?.key === part?.key && isContainer(again?.value))
      throw this.source.fault(
        again.line,
        `${quoted(labelOf(again.key))} is given again. Save each model in a file of its own.`,
      );
    this.unused.delete(part);
    return part && accept(part.value);
  }

  /** The couplers under a usual name or, failing that, the only thing that can be couplers. */
  takePairs(): Pairs | undefined {
    for (const [names, usual, hint] of PAIR_NAMES) {
      const value = this.take(names, asContainer);
      if (value) return { value, usual, hint };
    }
    const [only, other] = [...this.unused].filter(
      (entry) => !hasNameOfTerms(entry) && !LABELS.test(nameOf(entry)) && looksLikePairs(entry.value),
    );
    if (other) {
      throw this.source.fault(
        other.line,
        `both ${describe(only)} and ${describe(other)} could be the couplers. Name the right one Q, J or edges.`,
      );
    }
    if (only?.key) this.source.notices.push(`The couplers were taken from ${describe(only)}.`);
    this.unused.delete(only);
    return isContainer(only?.value) ? { value: only.value } : undefined;
  }

  /** Says what has not been taken. */
  finish(): void {
    const names = [...this.unused].slice(0, 20).map(describe);
    if (names.length > 0)
      this.source.notices.push(`Not used: ${names.join(', ')}${this.unused.size > 20 ? ', …' : ''}.`);
  }
}

function describe({ key, line }: Entry): string {
  return key === null ? `the value on line ${line}` : quoted(labelOf(key));
}
