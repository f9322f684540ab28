import type { InputError } from '../../errors';
import { parseDecimal } from '../../text/numbers';
import { counted, quoted } from '../../text/place';
import { headerOf, namedWeight } from '../columns';
import { declarations, declaredVartype } from '../comments';
import { LIMITS, overLimit } from '../limits';
import { countsUp, matrixLayout, type MatrixLayout } from '../matrix-layout';
import { addChecked } from '../named-terms';
import { looksNumeric } from '../number-reader';
import { noteTitles, rowsBelowTitles } from '../preamble';
import type { Reader, Source } from '../source';
import { isIndex } from '../term-rows';
import { numberLabels, Terms, type FoundModel } from '../terms';
import { TextFile, type Row } from '../text-file';

interface Grid {
  readonly file: TextFile;
  readonly layout?: MatrixLayout;
}

const grids = new WeakMap<Source, Grid>();

/** Splits a file once, however often it is asked about. */
function gridOf(source: Source): Grid {
  const known = grids.get(source);
  if (known) return known;
  const file = new TextFile(source.text, source.name, source.options, source.notices, true);
  const rows: Row[] = [];
  let entries = 0;
  for (const row of file.rows()) {
    if ((entries += row.cells.length) > LIMITS.tableEntries)
      throw file.fault(row.line, overLimit('tableEntries'));
    rows.push(row);
  }
  const grid = { file, layout: matrixLayout(rows, source.options, source.text.includes('\t')) };
  grids.set(source, grid);
  return grid;
}

/**
 * A long file of short rows is no matrix, unless a size stands above entries that flow on. It is not split
 * again.
 */
function layoutOf(source: Source): MatrixLayout | undefined {
  const { lines, options } = source;
  const widest = Math.max(...lines.head.map(({ cells }) => cells.length));
  const mayFlow = widest > 4 && rowsBelowTitles(lines)[0]?.cells.length === 1;
  if (options.weightColumn || !(lines.headIsAll || widest > 100 || mayFlow)) return undefined;
  const { layout } = gridOf(source);
  return layout && layout.size > 1 && !namesColumnsOfTerms(lines, layout) ? layout : undefined;
}

/**
 * `source,target,id,w` heads a list of terms even above four rows, but `a,b,c,d` and `x1,x2,x3,x4` are
 * labels.
 */
function namesColumnsOfTerms(file: TextFile, { header, rowLabels, size }: MatrixLayout): boolean {
  const named = headerOf(file);
  if (!named || named.isGuess || (header && rowLabels?.every((label) => header.cells.includes(label))))
    return false;
  const isSpin = (cell = ''): boolean => isIndex(cell) || !looksNumeric(cell);
  const below = file.head.slice(named.place + 1);
  if (size > 3 && !below.every(({ cells }) => named.ends.every((c) => isSpin(cells[c])))) return false;
  const names = named.row.cells.filter(Boolean);
  const stems = new Set(names.map((name) => name.replace(/(?:\d+|.)$/, '')));
  return (
    (stems.size > 1 && size < 10) ||
    (names.length <= 4 && namedWeight(named.row.cells, named.ends) !== undefined)
  );
}

/** Whether a matrix of two or three columns could as well be so many terms, `i j` or `i j w`. */
function mayBeTerms({ size, rows, rowLabels, header }: MatrixLayout): boolean {
  if (size > 3 || (rowLabels && !(header && countsUp(rowLabels) && countsUp(header.cells)))) return false;
  return rows.every(
    ({ cells }) => cells.length === size && cells.every(Boolean) && cells.slice(0, 2).every(isIndex),
  );
}

/**
 * Terms are seldom triangular by chance. They are often symmetric, but then not with a pair twice or a
 * weight 0.
 */
function looksLikeMatrix({ rows }: MatrixLayout): boolean {
  const values = rows.map(({ cells }) => cells.map((cell) => parseDecimal(cell.replace(',', '.'))));
  const all = (holds: (below: number, above: number) => boolean): boolean =>
    values.every((row, i) => row.every((value, j) => j >= i || holds(value, values[j][i])));
  if (all((below) => below === 0) && values.length === 3) return true;
  const pairs = new Set(values.map(([i, j]) => `${Math.min(i, j)} ${Math.max(i, j)}`));
  const isOdd = pairs.size < values.length || values.some(([i, j, weight]) => (weight ?? i - j) === 0);
  return (
    isOdd &&
    (all((below, above) => below === above) || all((_, above) => above === 0) || all((below) => below === 0))
  );
}

/** `lost` is a file that is read as terms, and `won` one that is read as a matrix, where it could be either. */
function contest(source: Source): 'none' | 'clear' | 'won' | 'lost' {
  const layout = layoutOf(source);
  if (!layout) return 'none';
  if (!mayBeTerms(layout)) return 'clear';
  if (declaredVartype(source.lines)) return 'none';
  if (looksLikeMatrix(layout)) return 'won';
  // `3 3` above three terms is the usual header of a triangle, and `1 2` above two edges is one more edge.
  const isUsual = layout.sizeLine?.cells.filter(Boolean).length === 2 || layout.header?.cells.length === 2;
  return isUsual ? 'none' : 'lost';
}

function twoReadings({ size }: MatrixLayout): string {
  return size === 2
    ? 'Two rows of two numbers may be edges "i j" or a 2 x 2 matrix.'
    : 'Three rows of three numbers may be triples "i j w" or a 3 x 3 matrix.';
}

/**
 * Rows too wide for terms, or whose first cells cannot number spins, were meant as a matrix even if it is
 * not square.
 */
function isMeantAsMatrix({ lines, options }: Source): boolean {
  const header = headerOf(lines);
  const startsAsItsRows = header && lines.head[header.place + 1]?.cells[0] === header.row.cells[1];
  if (options.weightColumn || (header?.isGuess === false && !startsAsItsRows)) return false;
  const wide = lines.head.filter(
    ({ cells }) => cells.length > 3 && cells.slice(1, 20).every((cell) => !cell || looksNumeric(cell)),
  );
  const dense = wide.filter(
    ({ cells }) => cells.length > 9 || !cells.slice(0, 2).filter(Boolean).every(isIndex),
  );
  return 2 * wide.length > lines.head.length && 4 * dense.length > wide.length;
}

function notSquare(source: Source): InputError {
  const file = new TextFile(source.text, source.name, source.options);
  const rows = Array.from(file.rows(), ({ line, cells }) => ({
    line,
    width: cells.length,
    isData: cells.some(looksNumeric),
  }));
  const data = rows.filter(({ width, isData }, r) => isData && (r > 0 || width > 2));
  if (data.length === 0) return file.fault(file.line, 'no matrix was found.');
  const usual = data.map(({ width }) => width).sort((a, b) => a - b)[data.length >> 1];
  const odd = data.find(({ width }) => width !== usual);
  const cause = odd
    ? `this row has ${counted(odd.width, 'value')}, but most have ${usual}`
    : `the file has ${counted(data.length, 'row')} of ${counted(usual, 'value')}`;
  return file.fault(
    odd?.line ?? file.line,
    `${cause}, which makes neither a square or triangular matrix nor terms "i j weight".` +
      (!odd && data.length < usual ? ' Was the file cut short?' : ''),
  );
}

/** The labels, and the place of each row among them. */
function labelsOf(
  file: TextFile,
  { size, header, rowLabels, rows }: MatrixLayout,
): [readonly string[], number[]] {
  const labels = header?.cells ?? rowLabels ?? numberLabels(size, 0);
  const places = new Map(labels.map((label, i) => [label, i]));
  const twice = labels.find((label, i) => places.get(label) !== i);
  if (twice !== undefined)
    throw file.fault(
      header?.line ?? rows[places.get(twice) ?? 0].line,
      `the label ${quoted(twice)} is given twice.`,
    );
  const isShuffled = new Set(rowLabels?.filter((label) => places.has(label))).size === size;
  if (rowLabels && !isShuffled && !countsUp(rowLabels))
    file.notices.push(
      "The rows have other labels than the columns. The columns' were used, and the rows taken in their order.",
    );
  if (header && !rowLabels) file.notices.push(`Line ${header.line} was taken as the labels of the columns.`);
  return [labels, rows.map((_, r) => (isShuffled ? (places.get(rowLabels?.[r] ?? '') ?? r) : r))];
}

/** What to say of a matrix that does not state its convention. */
export function matrixDoubt(terms: Terms): string {
  const { firsts, seconds } = terms.lists();
  return firsts.some((first, t) => first === seconds[t])
    ? 'A matrix does not state its convention.'
    : "The diagonal is 0, as in an Ising model's J (ising, physics) or a graph's adjacency matrix (maxcut).";
}

function readMatrix(source: Source): FoundModel {
  const { file, layout } = gridOf(source);
  if (!layout) throw notSquare(source);
  noteTitles(file, layout.titles);
  if (!source.options.format && contest(source) === 'won') {
    const other = layout.size === 2 ? 'edges' : 'triples';
    file.notices.push(
      `${twoReadings(layout)} They were read as a matrix. Use --format ${other} for the other reading.`,
    );
  }
  if (layout.rows.some(({ cells }) => cells.length < layout.size)) {
    const hasDiagonal = layout.rows.some(({ cells }) => cells.length === layout.size);
    file.notices.push(
      `The rows were taken as a triangle ${hasDiagonal ? 'that includes' : 'without'} the diagonal.`,
    );
  }
  const [labels, places] = labelsOf(file, layout);
  const terms = new Terms();
  layout.rows.forEach(({ line, cells, from }, r) =>
    cells.forEach((cell, c) => {
      const weight = cell === '' || cell === '0' ? 0 : file.numbers.weight(cell, line);
      if (weight !== 0) addChecked(file, terms, places[r], from + c, weight, line);
    }),
  );
  const said = declarations(file, 'qubo');
  file.finish();
  return { format: 'matrix', shape: 'matrix', labels, terms, ...said, doubt: matrixDoubt(terms) };
}

export const matrix: Reader = {
  formats: ['matrix'],
  detect(source) {
    const outcome = contest(source);
    return outcome === 'clear' || outcome === 'won' || (outcome === 'none' && isMeantAsMatrix(source));
  },
  alsoFits(source) {
    const layout = contest(source) === 'lost' ? layoutOf(source) : undefined;
    return (
      layout && `${twoReadings(layout)} They were read as terms. Use --format matrix for the other reading.`
    );
  },
  read: readMatrix,
};
