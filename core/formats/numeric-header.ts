import { counted, quoted } from '../text/place';
import type { Terms } from './terms';
import type { Row, TextFile } from './text-file';

/** A way in which a first row of numbers could be a header. */
interface Guess {
  /** Completes "may be ...". */
  readonly what: string;
  readonly isLikely: boolean;
}

interface Evidence {
  readonly file: TextFile;
  readonly row: Row;
  /** The terms below it, by the file's own numbers. */
  readonly firsts: Float64Array;
  readonly seconds: Float64Array;
}

/** `0,1,2`, which pandas writes above columns that have no names. */
function pandasHeader({ file, row, firsts, seconds }: Evidence): Guess | undefined {
  if (!row.cells.every((cell, c) => cell === String(c))) return undefined;
  const below = file.head.filter(({ line }) => line > row.line);
  const isRepeated = firsts.some((first, t) => first === 0 && seconds[t] === 1);
  // A program that writes 3 as 3.0 would not have written this row as it is.
  const hasFloats =
    below.every(({ cells }) => /[.,]/.test(cells[cells.length - 1])) &&
    below.some(({ cells }) => cells.some((cell) => /\d[.,]0$/.test(cell)));
  const isTable = /[,;\t]/.test(file.textOf(row.line));
  if (!isTable && !hasFloats && !isRepeated) return undefined;
  const hasNoZero = row.cells.length === 3 && !firsts.includes(0) && !seconds.includes(0);
  return {
    what: 'the header that pandas gives to unnamed columns',
    isLikely: hasFloats || (isTable && (isRepeated || hasNoZero)),
  };
}

/**
 * `n m` above edges without weights, `n m` and a third number, or Matrix Market's `n n m` without its
 * banner.
 */
function sizeLine({ row, firsts, seconds }: Evidence): Guess | undefined {
  const [size, second, third] = row.cells.map(Number);
  const count = firsts.length;
  const largest = firsts.reduce((most, first, t) => Math.max(most, first, seconds[t]), 0);
  const isSquare = second === size && third === count;
  if (largest > size || !(isSquare || second === count)) return undefined;
  // Among a few terms, a field may happen to equal their number.
  const isLikely = third === undefined || (isSquare && count > 3);
  return { what: `a count of ${counted(size, 'spin')} and ${counted(count, 'term')}`, isLikely };
}

/**
 * Takes the first term out again if its row is a header. Where it could be either, says which it was taken
 * for.
 */
export function dropNumericHeader(file: TextFile, row: Row, terms: Terms): void {
  if (terms.count < 2 || row.cells.length > 3) return;
  const { firsts, seconds } = terms.lists();
  const evidence = { file, row, firsts: firsts.subarray(1), seconds: seconds.subarray(1) };
  const guess = pandasHeader(evidence) ?? sizeLine(evidence);
  if (!guess) return;
  if (guess.isLikely) terms.dropFirst();
  file.notices.push(
    `Line ${row.line}, ${quoted(file.textOf(row.line).trim())}, may be a term or ${guess.what}. ` +
      (guess.isLikely
        ? 'It was taken as a header. Use --header no if it is a term.'
        : 'It was taken as a term. Use --header yes if it is a header.'),
  );
}
