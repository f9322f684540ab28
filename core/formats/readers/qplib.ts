import { counted, quoted } from '../../text/place';
import { isMaximum } from '../comments';
import { addChecked } from '../named-terms';
import { looksNumeric } from '../number-reader';
import type { Reader } from '../source';
import { placeFromOne, variableCount } from '../term-rows';
import { numberLabels, Terms, type FoundModel } from '../terms';
import type { Row, TextFile } from '../text-file';
import { CONSTRAINTS_ADVICE } from './foreign';

/** The kinds of the objective, of the variables and of the constraints. */
const PROBLEM_TYPE = /^[LDCQ][CBMIG][NBLDCQ]$/i;

/** A line's values may be followed by words that explain them, and a line that starts with `!` is all words. */
function wordsOf({ cells }: Row): string[] {
  return cells[0].startsWith('!') ? [] : cells.flatMap((cell) => cell.split(/\s+/));
}

function typeLine(file: TextFile): number | undefined {
  const rows = file.head
    .slice(0, 100)
    .filter((row) => wordsOf(row).length > 0)
    .slice(0, 6);
  const isType = (row: Row, r: number): boolean =>
    PROBLEM_TYPE.test(wordsOf(row)[0]) &&
    r + 1 < rows.length &&
    isMaximum(wordsOf(rows[r + 1])[0]) !== undefined;
  return rows.find(isType)?.line;
}

class Lines {
  constructor(private readonly file: TextFile) {}

  /** The next line, which must start with `count` values. */
  take(count: number, what: string): string[] {
    const { file } = this;
    for (const row of file.rows()) {
      const words = wordsOf(row);
      if (words.length === 0) continue;
      if (words.length >= count && !looksNumeric(words[count] ?? '')) return words;
      throw file.fault(row.line, `expected ${what}, but found ${quoted(words.join(' '))}.`);
    }
    throw file.fault(file.line, `the file ends where ${what} should follow. Was it cut short?`);
  }

  number(what: string): number {
    return this.file.numbers.weight(this.take(1, what)[0], this.file.line);
  }

  /** A count, and then so many lines of `width` values. */
  *list(width: number, what: string): Generator<string[]> {
    const name = `the number of ${what}`;
    const count = this.file.numbers.whole(this.take(1, name)[0], this.file.line, name);
    for (let k = 0; k < count; k++) yield this.take(width, `one of the ${what}`);
  }
}

function readQplib(file: TextFile): FoundModel {
  const start = typeLine(file);
  if (start === undefined)
    throw file.fault(
      1,
      'expected the name of a QPLIB problem, a type such as QBN, and minimize or maximize.',
    );
  for (const { line } of file.head) if (line < start) file.next();
  const lines = new Lines(file);
  const type = lines.take(1, 'the type')[0].toUpperCase();
  const maximise = isMaximum(lines.take(1, 'the sense')[0]);
  const size = variableCount(file, lines.take(1, 'the number of variables')[0], file.line);
  if (type[1] !== 'B')
    throw file.fault(
      start,
      `this QPLIB problem, of type ${type}, has variables that are not binary. Only types QBN and QBB can be read.`,
    );
  if (!'NB'.includes(type[2])) {
    const count = lines.number('the number of constraints');
    throw file.fault(
      start,
      `this QPLIB problem, of type ${type}, has ${counted(count, 'constraint')}. Take its LP file. ${CONSTRAINTS_ADVICE}`,
    );
  }

  const place = (word: string): number => placeFromOne(file, word, file.line, size);
  const weight = (word: string): number => file.numbers.weight(word, file.line);
  const terms = new Terms();
  const squares = new Float64Array(size);
  // The objective is ½ xᵀQx + bᵀx + q, where Q is the lower triangle as it is listed.
  for (const [i, j, entry] of type[0] === 'L' ? [] : lines.list(3, 'quadratic terms')) {
    if (place(i) === place(j)) squares[place(i)] += weight(entry) / 2;
    else addChecked(file, terms, place(i), place(j), weight(entry) / 2, file.line);
  }
  const linear = new Float64Array(size).fill(lines.number('the default linear coefficient'));
  for (const [i, entry] of lines.list(2, 'linear coefficients')) linear[place(i)] = weight(entry);
  linear.forEach((entry, i) => terms.add(i, i, entry + squares[i]));
  const offset = lines.number('the constant of the objective');

  lines.take(1, 'the value for infinity');
  for (const what of ['starting values', 'dual values']) {
    lines.take(1, `the default for ${what}`);
    Array.from(lines.list(2, what));
  }
  const labels = numberLabels(size, 1);
  for (const [i, name] of lines.list(2, 'names of variables')) labels[place(i)] = name;
  if (new Set(labels).size < size) throw file.fault(file.line, 'two variables have the same name.');
  return { format: 'qplib', labels, terms, convention: 'qubo', declared: true, maximise, offset };
}

export const qplib: Reader = {
  formats: ['qplib'],
  detect: ({ lines }) => typeLine(lines) !== undefined,
  read: ({ lines }) => readQplib(lines),
};
