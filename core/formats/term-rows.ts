import { parseDecimal } from '../text/numbers';
import { counted } from '../text/place';
import { LIMITS, overLimit } from './limits';
import { looksNumeric } from './number-reader';
import type { Terms } from './terms';
import type { Row, TextFile } from './text-file';

/** Refuses a row that is not `i j w`. */
export function checkTriple(file: TextFile, { line, cells }: Row): void {
  if (cells.length === 3) return;
  if (cells.length > 3 && cells.every(looksNumeric)) {
    throw file.fault(
      line,
      `${cells.length} columns make a k-local term, on ${cells.length - 1} spins. ` +
        'Only pairwise models can be read, with three columns: i j weight. ' +
        'If the further columns hold something else, use --weight-column to say which has the weights.',
    );
  }
  const constant =
    cells.length === 1 && looksNumeric(cells[0]) ? ' A constant goes in a comment: # offset=7.' : '';
  const cut = cells.length < 3 && line === file.line && !file.next() ? ' Was the file cut short?' : '';
  throw file.fault(
    line,
    `expected three columns, i j weight, but found ${counted(cells.length, 'column')}.${cut}${constant}`,
  );
}

export function addTerm(file: TextFile, terms: Terms, first: number, second: number, weight: string): void {
  if (terms.count === LIMITS.terms) throw file.fault(file.line, overLimit('terms'));
  terms.add(first, second, file.numbers.weight(weight, file.line));
}

/** Adds the row `i j w` to the terms, and returns i and j, the lower first. */
export function addTriple(file: TextFile, terms: Terms, row: Row): [number, number] {
  checkTriple(file, row);
  const first = file.numbers.whole(row.cells[0], row.line, 'a spin');
  const second = file.numbers.whole(row.cells[1], row.line, 'a spin');
  addTerm(file, terms, first, second, row.cells[2]);
  return first < second ? [first, second] : [second, first];
}

/** Refuses a file that has another number of something than its header promises. */
export function checkCount(file: TextFile, header: Row, promised: number, found: number, noun: string): void {
  if (found === promised) return;
  throw file.fault(
    header.line,
    `the header promises ${counted(promised, noun)}, but there ${found === 1 ? 'is' : 'are'} ` +
      `${found.toLocaleString('en')} by the end of the file at line ${file.line}.` +
      (found < promised ? ' Was it cut short?' : ''),
  );
}

/** The number of variables that a header gives, all of which exist. */
export function variableCount(file: TextFile, cell: string, line: number): number {
  const size = file.numbers.whole(cell, line, 'the number of variables');
  if (size > LIMITS.spins) throw file.fault(line, overLimit('spins'));
  return size;
}

/** The place of a variable that a file counts from 1 to `size`. */
export function placeFromOne(file: TextFile, cell: string, line: number, size: number): number {
  const number = file.numbers.whole(cell, line, 'a variable');
  if (number < 1 || number > size)
    throw file.fault(
      line,
      `variable ${number} is outside the header's ${counted(size, 'variable')}, counted from 1.`,
    );
  return number - 1;
}

/** Adds the row `i j w`, in which i and j count from 1 to `size`. */
export function addTripleFromOne(file: TextFile, terms: Terms, row: Row, size: number): void {
  checkTriple(file, row);
  const { line, cells } = row;
  addTerm(
    file,
    terms,
    placeFromOne(file, cells[0], line, size),
    placeFromOne(file, cells[1], line, size),
    cells[2],
  );
}

/** Whether a cell could number a spin. NumPy writes such as `3.000e+00`. */
export function isIndex(cell: string): boolean {
  const value = parseDecimal(cell);
  return Number.isInteger(value) && value >= 0;
}

/** Whether a row is `i h` with a weight that cannot be a second spin or a count. */
export function isPlainlyField({ cells }: Row): boolean {
  return (
    cells.length === 2 && isIndex(cells[0]) && !Number.isNaN(parseDecimal(cells[1])) && !isIndex(cells[1])
  );
}
