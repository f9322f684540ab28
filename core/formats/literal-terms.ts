import { Dict, isContainer, labelOf, List, parseLiterals, type Literal } from '../text/literal';
import { parseDecimal } from '../text/numbers';
import { counted, quoted } from '../text/place';
import { namedEnds, namedWeight, weightColumn } from './columns';
import { NamedTerms } from './named-terms';
import { looksNumeric } from './number-reader';
import type { Source } from './source';

/** What the name of a list of lists says that it is. */
export type PairsHint = 'matrix' | 'list';

const LONGEST_KEY = 1000;
const SINGLE_END = /^(?:id|i|index|label|name|var|variable|node|qubit|spin)$/i;
const SPARSE_KEYS = [/^(?:rows?|i)$/i, /^(?:cols?|columns?|j)$/i, /^(?:data|val(?:ue)?s?|v|w|weights)$/i];

/** The lists of rows, columns and values in which SciPy keeps a sparse matrix. */
export function sparseLists({ entries }: Dict): List[] | undefined {
  const lists = SPARSE_KEYS.map((name) => entries.find(({ key }) => name.test(labelOf(key)))?.value);
  return lists.every((list) => list instanceof List) ? lists : undefined;
}

/**
 * The variables of a term, if its key is a tuple. JSON has only texts for keys: `"(0, 1)"`, `"a,b"`,
 * `"0-1"`.
 */
export function endsOfKey(key: Literal): readonly Literal[] | undefined {
  if (typeof key !== 'string') return key instanceof List ? key.items : undefined;
  if (key.length > LONGEST_KEY) return undefined;
  try {
    const value = /^[([].*[)\]]$/.test(key) && parseLiterals(key, '')[0].value;
    if (value instanceof List) return value.items;
  } catch {
    // Its names are not in quotes, as in `(a, b)`.
  }
  const body = key.replace(/^\((.*)\)$/, '$1');
  // A comma in brackets is part of one label, as in `x[0,1]`.
  const parts = body.split(/,(?![^([]*[)\]])/).map((part) => part.trim());
  return parts.length > 1 ? parts : /^(\d+)[ _|:-]+(\d+)$/.exec(body)?.slice(1);
}

function isRow(value: Literal): value is List {
  return value instanceof List && !value.items.some(isContainer);
}

/** Collects the terms in the dicts, lists and matrices in which programs keep them. */
export class LiteralTerms {
  readonly terms: NamedTerms;
  /** The terms on no variable. */
  constant = 0;
  isMatrix = false;
  /** Names for the variables that go by their places. */
  private labels: readonly string[] = [];
  private readonly weightColumns = new Map<string, number | undefined>();

  constructor(private readonly source: Source) {
    this.terms = new NamedTerms(source);
  }

  name({ items, line }: List): void {
    this.labels = items.map((item) => labelOf((item instanceof Dict ? item.get('id') : undefined) ?? item));
    for (const label of this.labels) this.terms.placeOf(label, line);
    if (this.terms.size < items.length) throw this.source.fault(line, 'a label is given twice.');
  }

  number(value: Literal | undefined, line: number): number {
    const number =
      typeof value === 'string'
        ? parseDecimal(value.trim())
        : isContainer(value)
          ? NaN
          : Number(value ?? NaN);
    if (Number.isFinite(number)) return number;
    const found = value instanceof Dict ? 'a dict' : quoted(labelOf(value ?? null));
    throw this.source.fault(line, `expected a number, but found ${found}.`);
  }

  /** A term on the variables `ends`. */
  add(ends: readonly Literal[], value: Literal, line: number): void {
    if (ends.length > 2)
      throw this.source.fault(
        line,
        `this is a k-local term, on ${ends.length} variables. Only pairwise models can be read.`,
      );
    const weight = value instanceof Dict ? this.weightIn(value, []) : this.number(value, line);
    const [first, second = first] = ends.map((end) => this.labelFor(end, line));
    if (first === undefined) this.constant += weight;
    else this.terms.add(first, second, weight, line);
  }

  /** Fields: a dict by label, a list by place, or a list of pairs or records. */
  addLinear(value: List | Dict): void {
    if (value instanceof Dict) {
      for (const { key, value: weight, line } of value.entries)
        this.add(key instanceof List && key.items.length === 1 ? key.items : [key], weight, line);
      return;
    }
    value.items.forEach((item, i) => {
      if (item instanceof Dict) this.addRecord(item);
      else if (item instanceof List && item.items.length === 2)
        this.add([item.items[0]], item.items[1], item.line);
      else this.add([this.labels[i] ?? i], item, value.line);
    });
  }

  /** Couplers in any form. */
  addPairs(value: List | Dict, hint?: PairsHint): void {
    if (value instanceof Dict) return this.addDict(value);
    if (hint !== 'list' && this.addMatrix(value, hint === 'matrix')) return;
    for (const item of value.items) {
      if (item instanceof Dict) this.addRecord(item);
      else if (item instanceof List) this.addItem(item, value.items.length);
      else
        throw this.source.fault(
          value.line,
          'expected a square matrix or a list of terms, but found a list of single values.',
        );
    }
  }

  private labelFor(end: Literal, line: number): string {
    if (end instanceof Dict || end === null)
      throw this.source.fault(line, 'expected the label of a variable.');
    const label = labelOf(end);
    return /^\d+$/.test(label) && !this.terms.has(label) ? (this.labels[Number(label)] ?? label) : label;
  }

  /** `(i, j)`, `(i, j, w)`, `(i, j, {'weight': w})` or `((i, j), w)`. */
  private addItem({ items, line }: List, rows: number): void {
    const [first, second] = items;
    if (items.length === 2 && first instanceof List && !(second instanceof List))
      return this.add(first.items, second, line);
    if (items.length === 2 || items.length === 3)
      return this.add([first, second], items.length === 3 ? items[2] : new Dict([], line), line);
    throw this.source.fault(
      line,
      `this row has ${counted(items.length, 'value')}, in a list of ${rows}. That is neither a square matrix nor a term on two variables.`,
    );
  }

  private addMatrix({ items, line }: List, isNamed: boolean): boolean {
    const side = Math.sqrt(items.length);
    const isFlat = isNamed && Number.isInteger(side) && items.every((item) => typeof item === 'number');
    const rows = isFlat
      ? Array.from({ length: side }, (_, r) => new List(items.slice(r * side, (r + 1) * side), line))
      : items;
    const size = rows.length;
    if (size === 0 || !rows.every(isRow) || (size <= 3 && rows[0].isTuple)) return false;
    // Among a few entries, a text is the label in a term.
    if (
      size <= 3 &&
      rows.some((row) =>
        row.items.some((item) => typeof item === 'string' && !(isNamed && looksNumeric(item))),
      )
    )
      return false;
    const hasWidths = (width: (r: number) => number): boolean =>
      rows.every((row, r) => row.items.length === width(r));
    const isUpper = hasWidths((r) => size - r);
    if (!isUpper && !hasWidths(() => size) && !hasWidths((r) => r + 1)) return false;
    if (this.labels.length > 0 && this.labels.length !== size)
      throw this.source.fault(
        line,
        `the matrix has ${counted(size, 'row')}, but there are ${counted(this.labels.length, 'label')}.`,
      );
    const isIndex = (item: Literal): boolean => Number.isInteger(item) && Number(item) >= 0;
    if (size === 3 && rows.every((row) => row.items.length === 3 && row.items.slice(0, 2).every(isIndex))) {
      this.source.notices.push(
        'Three lists of three numbers may be triples "i j w" or a 3 x 3 matrix. They were read as a matrix. For triples, put them under the key "terms".',
      );
    }
    const labels = rows.map((_, i) => this.labels[i] ?? String(i));
    for (const label of labels) this.terms.placeOf(label, line);
    rows.forEach((row, i) =>
      row.items.forEach((item, c) => {
        const weight = item === null ? 0 : this.number(item, row.line);
        if (weight !== 0) this.terms.add(labels[i], labels[isUpper ? i + c : c], weight, row.line);
      }),
    );
    return (this.isMatrix = true);
  }

  private addDict(dict: Dict): void {
    const sparse = sparseLists(dict);
    if (sparse) {
      const [rows, columns, values] = sparse.map(({ items }) => items);
      if (rows.length !== values.length || columns.length !== values.length)
        throw this.source.fault(dict.line, 'the lists of rows, columns and values differ in length.');
      values.forEach((value, t) => this.add([rows[t], columns[t]], value, dict.line));
      this.isMatrix = true;
      return;
    }
    for (const { key, value, line } of dict.entries) {
      // Beside a node that is a tuple stand its neighbours, and beside an edge its attributes.
      const isNode = value instanceof Dict && value.entries.some((inner) => inner.key instanceof List);
      const ends = isNode ? undefined : endsOfKey(key);
      if (ends || !(value instanceof Dict)) this.add(ends ?? [key], value, line);
      else this.addNeighbours(key, value);
    }
  }

  /** A row of a matrix by label, as pandas and networkx write one. */
  private addNeighbours(key: Literal, { entries, line }: Dict): void {
    this.terms.placeOf(this.labelFor(key, line), line);
    for (const entry of entries)
      if (entry.value !== 0 && entry.value !== null) this.add([key, entry.key], entry.value, entry.line);
    this.isMatrix = true;
  }

  /** `{"i": 0, "j": 1, "value": 2}`, `{"label": "a", "bias": 2}` or `{"ids": [0, 1], "c": 2}`. */
  private addRecord(record: Dict): void {
    const { entries, line } = record;
    const names = entries.map(({ key }) => labelOf(key));
    const hasNumber = entries.some(({ value }) => typeof value === 'number');
    const single = hasNumber && entries.length === 2 ? names.findIndex((name) => SINGLE_END.test(name)) : -1;
    const listed = hasNumber ? entries.findIndex(({ value }) => value instanceof List) : -1;
    const ends = namedEnds(names) ?? [listed, single].filter((c) => c >= 0).slice(0, 1);
    if (ends.length === 0 && !(hasNumber && entries.length === 1))
      throw this.source.fault(
        line,
        'expected a term with keys for its variables, such as "i" and "j", or "source" and "target".',
      );
    const values = ends.map((c) => entries[c].value);
    const [list] = values;
    const isListed = ends.length === 1 && list instanceof List && single !== listed;
    this.add(isListed ? list.items : values, this.weightIn(record, ends), line);
  }

  /** The weight among the attributes of an edge. Records with the same keys have it under the same one. */
  private weightIn({ entries, line }: Dict, ends: readonly number[]): number {
    const names = entries.map(({ key }) => labelOf(key));
    const signature = names.join();
    if (!this.weightColumns.has(signature)) {
      const isNumeric = (c: number): boolean => typeof entries[c].value === 'number';
      const hasNone =
        namedWeight(names, ends) === undefined && !entries.some((_, c) => isNumeric(c) && !ends.includes(c));
      if (hasNone) this.source.notices.push('An edge that has no weight was given the weight 1.');
      this.weightColumns.set(
        signature,
        hasNone ? undefined : weightColumn(this.source, { names, ends, line, isNumeric }),
      );
    }
    const column = this.weightColumns.get(signature);
    return column === undefined ? 1 : this.number(entries[column].value, line);
  }
}
