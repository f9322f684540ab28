import type { InputError } from '../errors';
import { faultIn } from '../text/place';
import { cellsOf, gridCellsOf } from './cells';
import { mayCarryMeaning } from './doubts';
import type { ReadOptions } from './format';
import { looksNumeric, NumberReader } from './number-reader';

export interface Row {
  readonly line: number;
  readonly cells: readonly string[];
}

export interface Comment {
  readonly line: number;
  readonly text: string;
  /** Whether it can set nothing, as one that follows a row's values cannot. */
  readonly isRemark?: boolean;
  /** The settings that were taken from it. */
  understood?: string[];
}

/** No setting lies further into a comment than this, and no pattern has to search further. */
export const COMMENT_LENGTH = 500;

// A spreadsheet's #N/A or #REF! is a bad cell, not a comment.
const COMMENT = /^[\s"',;]*(?:#+(?!#|N\/A|[A-Z/0]{3,9}[!?])|%+|\/\/|[Ss][Ee][Pp]=|```)/;
const TRAILING_COMMENT = /\s(?:#(?!N\/A|[A-Z/0]{3,9}[!?])|%|\/\/)/;
const INVISIBLE = /[\u200b\u200e\u200f\u2060\ufeff]/g;

/** Enough rows to tell the formats apart, and enough to get past any preamble. */
const HEAD = { numericRows: 200, rows: 2000 };

/** The rows of a file of lines, read one at a time so that a large file is never held as cells. */
export class TextFile {
  readonly numbers: NumberReader;
  /** The comments that have been passed, without their marks. */
  readonly comments: Comment[] = [];
  /** The first rows, for detection. Reading rows does not change it. */
  readonly head: Row[] = [];
  readonly headIsAll: boolean;
  /** The line of the last row that `next` gave. */
  line = 1;
  private readonly text: string;
  private position = 0;
  private linesScanned = 0;
  private headTaken = 0;
  private semicolons = false;
  /** How many empty columns a spreadsheet has left of its data. */
  private margin = 0;

  constructor(
    text: string,
    readonly name: string,
    readonly options: ReadOptions,
    /** What the user should know about how its titles and comments were taken. */
    readonly notices: string[] = [],
    /** Whether every cell stays in its place, even an empty one, as the entries of a matrix must. */
    private readonly isGrid = false,
  ) {
    this.text = text.replace(INVISIBLE, '');
    this.numbers = new NumberReader(name, options.decimal);
    for (let numeric = 0; numeric < HEAD.numericRows && this.head.length < HEAD.rows;) {
      const row = this.scan();
      if (!row) break;
      this.head.push(row);
      if (looksNumeric(row.cells[row.cells.length - 1])) numeric++;
    }
    this.headIsAll = this.position >= this.text.length;
    const filledFrom = this.head
      .filter(({ cells }) => cells.length > 1)
      .map(({ cells }) => cells.findIndex(Boolean));
    this.margin = filledFrom.length > 0 && !isGrid ? Math.min(...filledFrom) : 0;
    this.head.forEach(({ line, cells }, r) => (this.head[r] = this.row(line, cells)));
  }

  /** The next row that is neither blank nor a comment. */
  next(): Row | undefined {
    const row = this.headTaken < this.head.length ? this.head[this.headTaken++] : this.scan();
    if (row) this.line = row.line;
    return row;
  }

  *rows(): Generator<Row> {
    for (let row = this.next(); row; row = this.next()) yield row;
  }

  fault(line: number | undefined, cause: string): InputError {
    return faultIn(this.name, line, cause);
  }

  /** The text of a line near the top, as it stands. */
  textOf(line: number): string {
    return this.text.split('\n', line)[line - 1];
  }

  /** Call after the last row. */
  finish(): void {
    this.numbers.finish(this.semicolons);
  }

  private row(line: number, cells: readonly string[]): Row {
    return {
      line,
      cells: this.margin && cells.findIndex(Boolean) >= this.margin ? cells.slice(this.margin) : cells,
    };
  }

  private scan(): Row | undefined {
    while (this.position < this.text.length) {
      let end = this.text.indexOf('\n', this.position);
      if (end < 0) end = this.text.length;
      const text = this.text.slice(this.position, end);
      this.position = end + 1;
      const line = ++this.linesScanned;
      const mark = COMMENT.exec(text);
      if (mark) {
        this.comments.push({ line, text: text.slice(mark[0].length, COMMENT_LENGTH) });
        continue;
      }
      const remark = text.search(TRAILING_COMMENT);
      const inQuotes = remark >= 0 && text.slice(0, remark).split('"').length % 2 === 0;
      const values = remark < 0 || inQuotes ? text : text.slice(0, remark);
      const said = text.slice(values.length, values.length + COMMENT_LENGTH);
      if (said && mayCarryMeaning(said)) this.comments.push({ line, text: said, isRemark: true });
      const cells = this.isGrid ? gridCellsOf(values) : cellsOf(values);
      if (cells.length === 0) continue;
      this.semicolons ||= cells.length > 2 && text.includes(';') && looksNumeric(cells[cells.length - 1]);
      return this.row(line, cells);
    }
    return undefined;
  }
}
