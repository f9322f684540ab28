import { counted, quoted } from '../../text/place';
import { sameName } from '../../text/suggest';
import type { Format } from '../format';
import { LIMITS, overLimit } from '../limits';
import { looksNumeric } from '../number-reader';
import { skipTitles, titleCount } from '../preamble';
import { declaredConvention, numberSetting, setting } from '../settings';
import type { Reader } from '../source';
import { addTerm, checkTriple } from '../term-rows';
import { renumber, Terms, type Draft } from '../terms';
import type { Row, TextFile } from '../text-file';

const END_STEMS = [
  'node',
  'spin',
  'qubit',
  'vertex',
  'var',
  'variable',
  'id',
  'index',
  'site',
  'q',
  's',
  'v',
  'x',
];
const END_NAMES: readonly (readonly [string, string])[] = [
  ['i', 'j'],
  ['u', 'v'],
  ['a', 'b'],
  ['source', 'target'],
  ['src', 'dst'],
  ['from', 'to'],
  ['head', 'tail'],
  ['idhead', 'idtail'],
  ['row', 'col'],
  ['row', 'column'],
  ...END_STEMS.flatMap((stem) => ['12', 'ij', 'ab', 'uv'].map(([a, b]) => [stem + a, stem + b] as const)),
];
const WEIGHT_NAMES = 'weight w jij qij wij coupling coupler bias coeff coefficient value strength j q'.split(
  ' ',
);

/** Where the parts of a term stand in a row, by the names in a header. */
interface Columns {
  readonly ends: readonly [number, number];
  /** None in a list of unweighted edges. */
  readonly weight?: number;
  readonly count: number;
  /** The names of the columns that hold something else. */
  readonly others: readonly string[];
}

function columnsNamedBy({ cells }: Row): Columns | undefined {
  if (cells.length > 100 || cells.some(looksNumeric)) return undefined;
  // The exact name goes first, so that `J,i,j` has its weight on the left.
  const find = (name: string, taken: readonly number[]): number => {
    const free = cells.map((cell, c) => (taken.includes(c) ? '' : cell.replace(/[([][^()[\]]*[)\]]$/, '')));
    return free.includes(name) ? free.indexOf(name) : free.findIndex((cell) => sameName(cell, [name]));
  };
  for (const [firstName, secondName] of END_NAMES) {
    const first = find(firstName, []);
    const ends = [first, first < 0 ? -1 : find(secondName, [first])] as const;
    if (ends[1] < 0) continue;
    const rest = cells.flatMap((cell, c) => (ends.includes(c) || cell === '' ? [] : [c]));
    const weight = WEIGHT_NAMES.map((name) => find(name, ends)).find((c) => c >= 0) ?? rest[0];
    if (rest.length > 1 && !WEIGHT_NAMES.some((name) => find(name, ends) >= 0)) return undefined;
    return {
      ends,
      weight,
      count: cells.length,
      others: rest.filter((c) => c !== weight).map((c) => cells[c]),
    };
  }
  // As in `weight,n1,n2` or `weight,from_node,to_node`, which must not be taken for a title above `i j w`.
  const alike =
    cells.length === 3 && (cells[1][0] === cells[2][0] || cells[1].slice(-2) === cells[2].slice(-2));
  return alike && sameName(cells[0], WEIGHT_NAMES)
    ? { ends: [1, 2], weight: 0, count: 3, others: [] }
    : undefined;
}

/** The place in the file's head of a row that names the columns, or -1. */
function headerPlace(file: TextFile): number {
  for (const [place, row] of file.head.slice(0, 50).entries()) {
    if (row.cells.length > 1 && row.cells.every((cell) => cell === '' || looksNumeric(cell))) break;
    const columns = columnsNamedBy(row);
    if (!columns) continue;
    // The words of a title may name columns by chance, but the rows below will not have those columns.
    const below = file.head.slice(place + 1);
    const fits = ({ cells }: Row): boolean =>
      cells.length <= columns.count && cells.length > lastColumn(columns);
    if (below.length === 0 || below.some(fits)) return place;
  }
  return -1;
}

function lastColumn({ ends, weight }: Columns): number {
  return Math.max(...ends, weight ?? 0);
}

/** Whether the variables of rows `i j w` go by names. A few names among numbers are typing errors. */
function hasNames(rows: readonly Row[]): boolean {
  const ends = rows
    .filter(({ cells }) => cells.length === 3 && looksNumeric(cells[2]))
    .flatMap(({ cells }) => cells.slice(0, 2));
  return 2 * ends.filter((cell) => !looksNumeric(cell)).length > ends.length;
}

/** The row as `i j w`. */
function arranged(file: TextFile, row: Row, columns: Columns | undefined): Row {
  if (!columns) return row;
  const { line, cells } = row;
  const { ends, weight, count } = columns;
  if (cells.length > count && count === 3) checkTriple(file, row);
  if (cells.length > count || cells.length <= lastColumn(columns)) {
    const cause = cells.length > count ? 'there are too many values' : 'a value is missing';
    throw file.fault(line, `${cause}: the header has ${count} columns, but this row has ${cells.length}.`);
  }
  return { line, cells: [cells[ends[0]], cells[ends[1]], weight === undefined ? '1' : cells[weight]] };
}

function readHeader(file: TextFile): Columns | undefined {
  const place = headerPlace(file);
  if (place < 0) {
    const named = hasNames(file.head);
    const firstTerm = file.head.findIndex(({ cells }) => cells.length === 3 && looksNumeric(cells[2]));
    skipTitles(file, named ? firstTerm : titleCount(file));
    return undefined;
  }
  skipTitles(file, place);
  const header = file.head[place];
  const columns = columnsNamedBy(header);
  file.next();
  const third = columns?.others.find((name) =>
    /^(?:k|(?:node|spin|qubit|var|variable|[qsvx])[ _]?[3kc])$/i.test(name),
  );
  if (third) {
    throw file.fault(
      header.line,
      `the column ${quoted(third)} makes k-local terms. Only pairwise models can be read.`,
    );
  }
  if (columns?.others.length)
    file.notices.push(`Columns not used: ${columns.others.map(quoted).join(', ')}.`);
  if (columns?.weight === undefined) file.notices.push('There is no column of weights, so each is 1.');
  return columns;
}

/** dimod's COO, bare triples and CSV edge lists, which differ only in what stands above the terms. */
function readEdgeList(file: TextFile, format: Format): Draft {
  const columns = readHeader(file);
  const sample = file.head.filter(
    ({ line, cells }) => line > (columns ? file.line : 0) && cells.length >= (columns?.count ?? 0),
  );
  const named = hasNames(sample.map((row) => arranged(file, row, columns)));
  if (named && !columns) file.notices.push('The first two columns were taken as the names of spins.');
  const names = new Map<string, number>();
  const variable = (cell: string, line: number): number => {
    if (!named) return file.numbers.whole(cell, line, 'a spin');
    if (cell === '') throw file.fault(line, 'the name of a spin is missing.');
    const known = names.get(cell);
    if (known !== undefined) return known;
    if (names.size === LIMITS.spins) throw file.fault(line, overLimit('spins'));
    return names.set(cell, names.size).size - 1;
  };

  const terms = new Terms();
  let spinCount: { line: number; count: number } | undefined;
  for (const given of file.rows()) {
    if (given.cells.length === 1 && !columns && !spinCount && terms.count === 0) {
      spinCount = {
        line: given.line,
        count: file.numbers.whole(given.cells[0], given.line, 'the number of spins'),
      };
      continue;
    }
    const row = arranged(file, given, columns);
    checkTriple(file, row);
    addTerm(file, terms, variable(row.cells[0], row.line), variable(row.cells[1], row.line), row.cells[2]);
  }
  const labels = named ? [...names.keys()] : renumber(terms).map(String);

  if (spinCount && labels.length > spinCount.count) {
    throw file.fault(
      spinCount.line,
      `this line promises ${counted(spinCount.count, 'spin')}, but the terms name ${labels.length}.`,
    );
  }
  if (spinCount && labels.length < spinCount.count) {
    file.notices.push(
      `Line ${spinCount.line} counts ${counted(spinCount.count, 'spin')}, but the terms name only ${labels.length}. The others were left out.`,
    );
  }
  const declared = declaredConvention(file);
  if (terms.count === 0 && !declared && !columns && spinCount?.count !== 0) {
    throw file.fault(
      file.line,
      'no terms "i j weight" were found. This is not an instance in any known format.',
    );
  }
  const offset = numberSetting(file, 'offset');
  return { format, labels, terms, convention: declared ?? 'ising', declared: !!declared, offset };
}

export const headedList: Reader = {
  formats: ['csv'],
  detect: ({ lines }) => headerPlace(lines) >= 0,
  read: ({ lines }) => readEdgeList(lines, 'csv'),
};

function bareFormat(file: TextFile, text: string): Format {
  if (setting(file, 'vartype')) return 'coo';
  return /^[^\s#%,;]+ ?[,;] ?[^\s,;]+ ?[,;]/m.test(text.slice(0, 4096)) ? 'csv' : 'triples';
}

/** What is left when no other reader knows a file. */
export const bareList: Reader = {
  formats: ['coo', 'triples'],
  detect: () => true,
  read: ({ lines, text, options }) => readEdgeList(lines, options.format ?? bareFormat(lines, text)),
};
