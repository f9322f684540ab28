import Papa from 'papaparse';

/** Null and undefined are missing values. */
export type Cell = string | number | null | undefined;

export interface Table {
  readonly columns: readonly string[];
  readonly rows: Iterable<readonly Cell[]>;
}

export function snakeCase(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
}

/** A spreadsheet would run such text as a formula. It gets a leading apostrophe; numbers never do. */
const FORMULA = /^[=+\-@\t\r]/;

/** Whole lines of RFC 4180 CSV, but for ending in a plain line feed. */
export function csvLines(rows: readonly (readonly Cell[])[]): string {
  if (rows.length === 0) return '';
  const cells = rows.map((row) =>
    row.map((cell) => (typeof cell === 'number' && !Number.isFinite(cell) ? null : cell)),
  );
  return `${Papa.unparse(cells, { escapeFormulae: FORMULA, newline: '\n' })}\n`;
}

/** Excel reads UTF-8 only after a byte order mark, which plain ASCII is better without. */
export function byteOrderMarkFor(text: string): string {
  return /[^\0-\x7f]/.test(text) ? '\ufeff' : '';
}

export function toCsv({ columns, rows }: Table): string {
  const text = csvLines([columns, ...rows]);
  return byteOrderMarkFor(text) + text;
}
