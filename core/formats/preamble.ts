import { quoted } from '../text/place';
import { statesOffset } from './comments';
import { looksNumeric } from './number-reader';
import { COMMENT_LENGTH, type Row, type TextFile } from './text-file';

/**
 * Whether a row above the data is a title. A row that could be data with one bad cell is not: that
 * has to be an error, because dropping it would change the model.
 */
export function isTitle({ cells }: Row): boolean {
  const words = cells.filter((cell) => cell !== '' && !looksNumeric(cell));
  if (words.length !== 1) return words.length > 1;
  // Alone, or as in `Instance 7`. One word in `n m` or `i j w` is a typing error.
  return cells.length === 1 || (cells.length !== 3 && /^\p{L}{2}/u.test(cells[0]) && words[0] === cells[0]);
}

/** Keeps rows that were passed over as comments, and says so: nothing is left out in silence. */
export function noteTitles(file: TextFile, rows: readonly Row[]): void {
  const comments = rows.map(({ line, cells }) => ({
    line,
    text: cells.join(' ').trim().slice(0, COMMENT_LENGTH),
  }));
  file.comments.push(...comments);
  const titles = comments.filter((comment) => comment.text !== '' && !statesOffset(comment));
  if (titles.length === 0) return;
  const [{ line, text }] = titles;
  file.notices.push(
    titles.length === 1
      ? `Line ${line}, ${quoted(text)}, was taken as a title.`
      : `Lines ${line} to ${titles[titles.length - 1].line}, from ${quoted(text)}, were taken as a title.`,
  );
}

export function skipTitles(file: TextFile, count: number): void {
  for (let skipped = 0; skipped < count; skipped++) file.next();
  noteTitles(file, file.head.slice(0, Math.max(0, count)));
}

/** The rows of qbsolv's and DIMACS's files, whose comments start with `c`. */
export function* rowsWithoutC(file: TextFile): Generator<Row> {
  for (const row of file.rows()) {
    if (!/^c/i.test(row.cells[0])) yield row;
    else file.comments.push({ line: row.line, text: row.cells.join(' ').slice(1, COMMENT_LENGTH) });
  }
}

/** How many rows come before the first that is not a title. */
export function titleCount(file: TextFile): number {
  const count = file.head.findIndex((row) => !isTitle(row));
  return count < 0 ? file.head.length : count;
}

/** The first rows of the data, for detection. */
export function rowsBelowTitles(file: TextFile): Row[] {
  return file.head.slice(titleCount(file));
}
