import { parseDecimal, withPlainMinus } from '../text/numbers';
import { faultIn, quoted } from '../text/place';
import type { ReadOptions } from './format';
import { LIMITS } from './limits';

const COMMA_GROUPS = /^[+-]?[1-9]\d{0,2}(?:,\d{3}){1,9}(?:\.\d+)?$/;
const POINT_GROUPS = /^[+-]?[1-9]\d{0,2}(?:\.\d{3}){1,9}(?:,\d+)?$/;
const SPACE_GROUPS = /^[+-]?[1-9]\d{0,2}(?:[\s']\d{3}){1,9}(?:[.,]\d+)?$/;
/** A comma that cannot separate thousands. */
const PLAIN_COMMA = /^-?\d+,(?:\d\d?|\d{4,})$/;
const NOT_FINITE = /^[+-]?(?:nan|inf|infinity|∞)$/i;

/** The value of a cell if its decimal mark is a point, or NaN. */
function withPoint(cell: string): number {
  const value = parseDecimal(cell);
  if (!Number.isNaN(value)) return value;
  const text = withPlainMinus(cell);
  if (COMMA_GROUPS.test(text)) return Number(text.replaceAll(',', ''));
  return SPACE_GROUPS.test(text) ? Number(text.replace(/[\s']/g, '')) : NaN;
}

/** The value of a cell if its decimal mark is a comma, or NaN. */
function withComma(cell: string): number {
  const text = withPlainMinus(cell);
  if (POINT_GROUPS.test(text) || SPACE_GROUPS.test(text)) {
    return Number(text.replace(/[.\s']/g, '').replace(',', '.'));
  }
  return text.includes('.') ? NaN : parseDecimal(text.replace(',', '.'));
}

/** The value of a cell of nothing but digits, or NaN. Two cells in three are such, so this is kept quick. */
function plainDigits(cell: string): number {
  let value = cell === '' ? NaN : 0;
  for (let at = 0; at < cell.length; at++) {
    const digit = cell.charCodeAt(at) - 48;
    value = digit >= 0 && digit <= 9 ? 10 * value + digit : NaN;
  }
  return value;
}

/** Whether a cell was meant as a number, though it may not be a usable one. */
export function looksNumeric(cell: string): boolean {
  return !Number.isNaN(withPoint(cell)) || !Number.isNaN(withComma(cell)) || NOT_FINITE.test(cell);
}

interface Sighting {
  readonly cell: string;
  readonly line: number;
}

/**
 * Reads the numbers of one file. `1,234` and `1.234` each have two readings, a thousand times apart.
 * Both are taken as decimals, and `finish` objects unless the rest of the file bears that out.
 */
export class NumberReader {
  private readonly proven = { point: false, comma: false };
  private readonly doubtful: { point?: Sighting; comma?: Sighting } = {};

  constructor(
    private readonly fileName: string,
    private readonly decimal: ReadOptions['decimal'],
  ) {}

  weight(cell: string, line: number, limit: number = LIMITS.weight): number {
    const value = this.valueOf(cell, line);
    if (Math.abs(value) <= limit) return value;
    if (cell === '') throw faultIn(this.fileName, line, 'a number is missing.');
    let cause = `is larger than ${limit}, which is the limit`;
    if (Number.isNaN(value)) {
      cause = NOT_FINITE.test(cell) ? 'is not a finite number' : 'is not a number';
      if (this.decimal && looksNumeric(cell)) cause += ` with a decimal ${this.decimal}`;
    }
    throw faultIn(this.fileName, line, `${quoted(cell)} ${cause}.`);
  }

  /** A count or an index. NumPy and spreadsheets write these as `3.0` too. */
  whole(cell: string, line: number, what: string): number {
    let value = plainDigits(cell);
    if (Number.isNaN(value)) value = this.valueOf(cell, line);
    if (value > LIMITS.index) {
      throw faultIn(this.fileName, line, `${what} is ${quoted(cell)}, above the limit of 10^15.`);
    }
    if (Number.isInteger(value) && value >= 0) return Math.abs(value);
    throw faultIn(this.fileName, line, `${what} must be a whole number, 0 or more, not ${quoted(cell)}.`);
  }

  /** Semicolons between cells are the mark of a spreadsheet that writes decimal commas. */
  finish(semicolons: boolean): void {
    const { proven, doubtful } = this;
    const commaHolds = !proven.point && !doubtful.point && (proven.comma || semicolons);
    const doubt = (!commaHolds && doubtful.comma) || (proven.comma && doubtful.point);
    if (!doubt) return;
    throw faultIn(
      this.fileName,
      doubt.line,
      `${quoted(doubt.cell)} is ${withPoint(doubt.cell)} with --decimal point and ` +
        `${withComma(doubt.cell)} with --decimal comma. The file does not show which is meant: give one of them.`,
    );
  }

  private valueOf(cell: string, line: number): number {
    if (this.decimal) return this.decimal === 'point' ? withPoint(cell) : withComma(cell);
    if (!cell.includes(',') && (this.proven.point ? !POINT_GROUPS.test(cell) : !cell.includes('.'))) {
      return withPoint(cell);
    }
    if (this.proven.comma && PLAIN_COMMA.test(cell)) return Number(cell.replace(',', '.'));
    const [point, comma] = [withPoint(cell), withComma(cell)];
    if (Number.isNaN(point) || Number.isNaN(comma)) {
      this.proven[Number.isNaN(point) ? 'comma' : 'point'] = true;
      return Number.isNaN(point) ? comma : point;
    }
    const mark = cell.includes(',') ? 'comma' : 'point';
    this.doubtful[mark] ??= { cell, line };
    return mark === 'comma' ? comma : point;
  }
}
