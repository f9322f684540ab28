import { counted } from '../../text/place';
import { headerOf, weightColumn, type Ends } from '../columns';
import { declarations, declaredVartype } from '../comments';
import type { Format } from '../format';
import { addChecked, NamedTerms } from '../named-terms';
import { looksNumeric } from '../number-reader';
import { dropNumericHeader } from '../numeric-header';
import { rowsBelowTitles, skipTitles, titleCount } from '../preamble';
import type { Reader } from '../source';
import { addTerm, checkTriple, isPlainlyField } from '../term-rows';
import { renumber, Terms, type FoundModel } from '../terms';
import type { Row, TextFile } from '../text-file';

/** Where the parts of a term stand in a row. */
interface Columns {
  readonly ends: Ends;
  /** None in a list of unweighted edges. */
  readonly weight?: number;
  readonly count: number;
  /** Whether a header has named them. */
  readonly isNamed: boolean;
}

/** Whether the variables of rows `i j w` go by names. A few names among numbers are typing errors. */
function hasNames(rows: readonly Row[]): boolean {
  const ends = rows
    .filter(({ cells }) => cells.length === 3 && looksNumeric(cells[2]))
    .flatMap(({ cells }) => cells.slice(0, 2));
  return 2 * ends.filter((cell) => !looksNumeric(cell)).length > ends.length;
}

/** Whether the rows are pairs of names that make a graph, and not lines of two words. */
function arePairsOfNames(rows: readonly Row[]): boolean {
  if (rows.length < 3 || rows.some(({ cells }) => cells.length !== 2 || looksNumeric(cells[1]))) return false;
  return new Set(rows.flatMap(({ cells }) => cells)).size <= rows.length + 1;
}

/** The row as `i j w`. */
function arranged(file: TextFile, row: Row, columns: Columns | undefined): Row {
  if (!columns) return row;
  const { line, cells } = row;
  const { ends, weight, count, isNamed } = columns;
  if (cells.length > count && count === 3) checkTriple(file, row);
  if (cells.length > count || cells.length <= Math.max(...ends, weight ?? 0)) {
    const cause = cells.length > count ? 'there are too many values' : 'a value is missing';
    const model = isNamed ? 'the header has' : 'the first rows have';
    throw file.fault(line, `${cause}: ${model} ${count} columns, but this row has ${cells.length}.`);
  }
  return { line, cells: [cells[ends[0]], cells[ends[1]], weight === undefined ? '1' : cells[weight]] };
}

function columnsUnder(file: TextFile, { line, cells: names }: Row, ends: Ends, isGuess = false): Columns {
  const below = file.head.filter((row) => row.line > line);
  const isNumeric = (c: number): boolean => below.some(({ cells }) => looksNumeric(cells[c] ?? ''));
  const weight = weightColumn(file, { names, ends, line, isGuess, isNumeric });
  return { ends, weight, count: names.length, isNamed: true };
}

/** Passes over all that stands above the terms. Plain `i j w` needs no columns. */
function readHeader(file: TextFile, format: Format): Columns | undefined {
  const { header: hasHeader, weightColumn: asked } = file.options;
  const header = hasHeader === 'no' ? undefined : headerOf(file);
  if (header) {
    skipTitles(file, header.place);
    file.next();
    return columnsUnder(file, header.row, header.ends, header.isGuess);
  }
  const firstTerm = file.head.findIndex(({ cells }) => cells.length === 3 && looksNumeric(cells[2]));
  const titles = arePairsOfNames(file.head) ? 0 : hasNames(file.head) ? firstTerm : titleCount(file);
  skipTitles(file, titles);
  const first = file.head.at(titles);
  // Pandas' `,0,1,2` stands above a column of row numbers.
  if (first && first.cells.length > 2 && first.cells.every((cell, c) => cell === (c ? String(c - 1) : ''))) {
    file.next();
    return columnsUnder(file, first, [1, 2]);
  }
  // And `,,0` above a Series whose index is the pairs.
  if (first?.cells.join() === ',,0') file.next();
  else if (hasHeader === 'yes' && (titles === 0 || first?.cells.every(looksNumeric))) file.next();
  const last = file.head.at(-1);
  if (format === 'edges' && !asked) return { ends: [0, 1], count: 2, isNamed: false };
  if (!asked || !last) return undefined;
  const names = last.cells.map((_, c) => String(c + 1));
  return { ...columnsUnder(file, { line: first?.line ?? last.line, cells: names }, [0, 1]), isNamed: false };
}

/** Rows of two are fields, `i h`, only if there are several and one of them can be nothing else. */
function addFields(file: TextFile, rows: readonly Row[], terms: Terms, hasCouplers: boolean): void {
  if (rows.length === 0) return;
  if (!hasCouplers || rows.length === 1 || !rows.some(isPlainlyField)) checkTriple(file, rows[0]);
  for (const { line, cells } of rows) {
    const spin = file.numbers.whole(cells[0], line, 'a spin');
    addChecked(file, terms, spin, spin, file.numbers.weight(cells[1], line), line);
  }
  file.notices.push(
    `The ${rows.length} rows of two numbers, from line ${rows[0].line} on, were taken as fields, "i h".`,
  );
}

function checkSpinCount(file: TextFile, { line, cells }: Row, found: number): void {
  const promised = file.numbers.whole(cells[0], line, 'the number of spins');
  if (found > promised)
    throw file.fault(line, `this line promises ${counted(promised, 'spin')}, but the terms name ${found}.`);
  if (found < promised) {
    file.notices.push(
      `Line ${line} counts ${counted(promised, 'spin')}, but the terms name only ${found}. The others were left out.`,
    );
  }
}

/**
 * dimod's COO, bare triples, CSV and unweighted edge lists, which differ only in their columns and what is
 * above them.
 */
function readEdgeList(file: TextFile, format: Format): FoundModel {
  const columns = readHeader(file, format);
  const sample = file.head.filter(
    ({ line, cells }) => line > (columns?.isNamed ? file.line : 0) && cells.length === (columns?.count ?? 3),
  );
  const names = hasNames(sample.map((row) => arranged(file, row, columns)))
    ? new NamedTerms(file)
    : undefined;
  if (names && !columns?.isNamed)
    file.notices.push('The first two columns were taken as the names of spins.');

  const numbered = new Terms();
  const fields: Row[] = [];
  let spinCount: Row | undefined;
  let firstTerm: Row | undefined;
  for (const given of file.rows()) {
    if (given.cells.length === 1 && !columns?.isNamed && !spinCount && !firstTerm) {
      spinCount = given;
      continue;
    }
    if (given.cells.length === 2 && !columns && !names) {
      fields.push(given);
      continue;
    }
    firstTerm ??= given;
    const row = arranged(file, given, columns);
    checkTriple(file, row);
    const { line, cells } = row;
    if (!names) {
      const first = file.numbers.whole(cells[0], line, 'a spin');
      addTerm(file, numbered, first, file.numbers.whole(cells[1], line, 'a spin'), cells[2]);
    } else if (cells[0] === '' || cells[1] === '') throw file.fault(line, 'the name of a spin is missing.');
    else names.add(cells[0], cells[1], file.numbers.weight(cells[2], line), line);
  }
  if (firstTerm && !columns?.isNamed && !spinCount && !file.options.header)
    dropNumericHeader(file, firstTerm, numbered);
  addFields(file, fields, numbered, firstTerm !== undefined);
  const { labels, terms } = names?.finish() ?? { labels: renumber(numbered).map(String), terms: numbered };
  if (spinCount) checkSpinCount(file, spinCount, labels.length);

  const isGraph = format === 'edges';
  const said = declarations(file, isGraph ? 'maxcut' : 'ising');
  if (!firstTerm && !said.declared && !columns?.isNamed && Number(spinCount?.cells[0]) !== 0)
    throw file.fault(
      file.line,
      'no terms "i j weight" were found. This is not an instance in any known format.',
    );
  if (isGraph) file.notices.push('The edges have no weights, so each is 1.');
  return { format, labels, terms, ...said, ...(isGraph && { shape: 'graph' }) };
}

export const headedList: Reader = {
  formats: ['csv'],
  detect: ({ lines, options }) => options.header !== 'no' && headerOf(lines) !== undefined,
  read: ({ lines }) => readEdgeList(lines, 'csv'),
};

export const unweightedList: Reader = {
  formats: ['edges'],
  detect({ lines }) {
    const rows = rowsBelowTitles(lines);
    const pairs = rows.filter(({ cells }) => cells.length === 2).length;
    const below = rows.slice(1).filter(({ cells }) => cells.length === 2).length;
    return (
      (pairs > 1 && 2 * below > rows.length - 1 && !rows.some(isPlainlyField)) || arePairsOfNames(lines.head)
    );
  },
  read: ({ lines }) => readEdgeList(lines, 'edges'),
};

function bareFormat(file: TextFile, text: string): Format {
  if (declaredVartype(file)) return 'coo';
  return /^[^\s#%,;]* ?[,;] ?[^\s,;]+ ?[,;]/m.test(text.slice(0, 4096)) ? 'csv' : 'triples';
}

/** What is left when no other reader knows a file. */
export const bareList: Reader = {
  formats: ['coo', 'triples'],
  detect: () => true,
  read: ({ lines, text, options }) => readEdgeList(lines, options.format ?? bareFormat(lines, text)),
};
