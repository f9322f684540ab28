import { z } from 'zod';
import { SECONDS_IN } from '../digits';
import type { Cell } from '../text/csv';

export const sortSchema = z.strictObject({ column: z.int().min(0), descending: z.boolean() });

export type Sort = z.infer<typeof sortSchema>;

/** A value as people are shown it: `≥ 1.2 ms (1.0 to 1.4)`, `3 of 6`, `40%`. */
const QUANTITY = /^[≥≤<>?~]? ?([-−]?\d[\d,]*\.?\d*(?:e[-+]?\d+)?)(?:$|%| (ns|µs|ms|min|h|days)?)/;

/** The number that a cell holds or begins with, with a time in seconds. */
export function quantityOf(cell: Cell): number | undefined {
  if (typeof cell !== 'string') return cell ?? undefined;
  const [, digits, unit] = QUANTITY.exec(cell) ?? [];
  return digits ? Number(digits.replaceAll(',', '').replace('−', '-')) * (SECONDS_IN[unit] ?? 1) : undefined;
}

/** Puts c4 before c10. */
const words = new Intl.Collator('en', { numeric: true });

/** Numbers come before words, and empty cells last in either direction. Equal rows keep their order. */
export function sortedRows<Row extends readonly Cell[]>(rows: readonly Row[], sort?: Sort): readonly Row[] {
  if (!sort) return rows;
  const sign = sort.descending ? -1 : 1;
  const keyed = rows.map((row) => {
    const cell = row[sort.column] ?? '';
    const quantity = quantityOf(cell) ?? NaN;
    return { row, cell, quantity, rank: cell === '' ? 2 : Number(Number.isNaN(quantity)) };
  });
  keyed.sort(
    (a, b) =>
      a.rank - b.rank ||
      sign * (a.rank === 0 ? a.quantity - b.quantity || 0 : words.compare(`${a.cell}`, `${b.cell}`)),
  );
  return keyed.map(({ row }) => row);
}
