import { quoted } from '../text/place';
import { looksNumeric } from './number-reader';
import type { Row, TextFile } from './text-file';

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

/** Passes over the first `count` rows, and says so: nothing is left out in silence. */
export function skipTitles(file: TextFile, count: number): void {
  if (count <= 0) return;
  for (let skipped = 0; skipped < count; skipped++) file.next();
  const [{ line, cells }] = file.head;
  const text = quoted(cells.join(' '));
  file.notices.push(
    count === 1
      ? `Line ${line}, ${text}, was taken as a title.`
      : `Lines ${line} to ${file.line}, from ${text}, were taken as a title.`,
  );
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
