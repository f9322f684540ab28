import { parseDecimal } from '../text/numbers';
import type { ReadOptions } from './format';
import { looksNumeric } from './number-reader';
import { isTitle } from './preamble';
import { isIndex } from './term-rows';
import type { Row } from './text-file';

export interface MatrixRow extends Row {
  /** The column of its first cell. */
  readonly from: number;
}

/** How the lines of a file make a square matrix. */
export interface MatrixLayout {
  readonly size: number;
  readonly titles: readonly Row[];
  readonly sizeLine?: Row;
  /** Without the cell above the rows' labels. */
  readonly header?: Row;
  readonly rowLabels?: readonly string[];
  /** The entries alone. */
  readonly rows: readonly MatrixRow[];
}

type Body = Pick<MatrixLayout, 'size' | 'rows' | 'rowLabels' | 'header'>;

const MOST_TITLES = 20;

function isName(cell: string): boolean {
  return cell !== '' && !looksNumeric(cell);
}

/** Whether the cells count up from 0 or from 1. */
export function countsUp(cells: readonly string[]): boolean {
  return ['0', '1'].includes(cells[0]) && cells.every((cell, c) => cell === String(Number(cells[0]) + c));
}

/**
 * Where each row starts, if the rows are full or make a triangle. One row fewer than `size` leaves out the
 * diagonal.
 */
function placed(rows: readonly Row[], size: number): MatrixRow[] | undefined {
  const count = rows.length;
  const hasWidths = (width: (r: number) => number): boolean =>
    rows.every(({ cells }, r) => cells.length === width(r));
  if (count === size && hasWidths(() => size)) return rows.map((row) => ({ ...row, from: 0 }));
  if (size < 3 || (count !== size && count !== size - 1)) return undefined;
  if (hasWidths((r) => count - r)) return rows.map((row, r) => ({ ...row, from: size - count + r }));
  if (!hasWidths((r) => r + 1)) return undefined;
  return [...(count < size ? [{ line: rows[0].line, cells: [] }] : []), ...rows].map((row) => ({
    ...row,
    from: 0,
  }));
}

/** A word among a few entries is a name in a list of terms. Among many it is a bad entry, to be pointed out. */
function isMostlyNumbers(rows: readonly Row[], size: number): boolean {
  const cells = rows.slice(0, 20).flatMap((row) => row.cells.filter(Boolean).slice(0, 20));
  const names = cells.filter(isName).length;
  return cells.some(looksNumeric) && (size <= 3 ? names === 0 : 8 * names < cells.length);
}

/** Numbers label the rows where they label the columns too, or count the rows as pandas and R do. */
function areRowLabels(lines: readonly Row[], size: number, header?: Row, corner?: string): boolean {
  const firsts = lines.map(({ cells }) => cells[0]);
  if (firsts.every(isName)) return true;
  const hasRoom = corner !== undefined || lines.some(({ cells }) => cells.length === size + 1);
  if (!header || !hasRoom) return false;
  return (countsUp(firsts) && !corner) || firsts.every((first) => header.cells.includes(first));
}

function bodyOf(lines: readonly Row[], top: Row | undefined, stated: number | undefined): Body | undefined {
  const size = stated ?? lines.length;
  const corner = top?.cells.length === size + 1 && !looksNumeric(top.cells[0]) ? top.cells[0] : undefined;
  const header = top && { line: top.line, cells: top.cells.slice(corner === undefined ? 0 : 1) };
  if (header && (header.cells.length !== size || header.cells.includes(''))) return undefined;
  const rowLabels = areRowLabels(lines, size, header, corner)
    ? lines.map(({ cells }) => cells[0])
    : undefined;
  if (rowLabels ? lines.length < size : corner !== undefined) return undefined;
  const rows = placed(rowLabels ? withCells(lines, (cells) => cells.slice(1)) : lines, size);
  // The same labels on both sides make a matrix, whatever its entries are.
  const isCertain = corner === '' && rowLabels?.every((label) => header?.cells.includes(label));
  return rows && (isCertain || isMostlyNumbers(rows, size)) ? { size, rows, rowLabels, header } : undefined;
}

function mayBeHeader([first, ...rest]: readonly Row[], options: ReadOptions): boolean {
  if (options.header) return options.header === 'yes';
  // `n = 3` and `Size: 3` are titles.
  if (first.cells.some((cell) => /[=:]$/.test(cell))) return false;
  const labels = first.cells.slice(1);
  const headsRows = labels.length === rest.length && labels.every((label, r) => label === rest[r].cells[0]);
  return (
    labels.some(isName) ||
    countsUp(first.cells) ||
    (!looksNumeric(first.cells[0]) && (countsUp(labels) || headsRows))
  );
}

function withOrWithoutHeader(rows: readonly Row[], options: ReadOptions, size?: number): Body | undefined {
  if (rows.length === 0) return undefined;
  const headed =
    rows.length > 1 && mayBeHeader(rows, options) ? bodyOf(rows.slice(1), rows[0], size) : undefined;
  if (options.header === 'yes' || (headed && !rows[0].cells.every(looksNumeric))) return headed;
  return bodyOf(rows, undefined, size) ?? headed;
}

/** The n of a line `n` or `n n`. */
function statedSize({ cells }: Row): number | undefined {
  const filled = cells.filter(Boolean);
  const isSize = filled.length <= 2 && filled.every(isIndex) && new Set(filled).size === 1;
  return isSize ? parseDecimal(filled[0]) : undefined;
}

/**
 * n and then n² entries, with the lines broken anywhere. Lines of three or four are terms that happen to
 * add up.
 */
function flowing(rows: readonly Row[]): (Body & { sizeLine: Row }) | undefined {
  const size = parseDecimal(rows[0].cells[0]);
  const total = rows.reduce((sum, { cells }) => sum + cells.length, 0);
  if (!isIndex(rows[0].cells[0]) || total !== 1 + size * size) return undefined;
  if (rows.every(({ cells }) => cells.length <= 4) || rows.some(({ cells }) => cells.includes('')))
    return undefined;
  const cells = rows.flatMap((row) => row.cells);
  const lines = rows.flatMap((row) => row.cells.map(() => row.line));
  const entries = Array.from({ length: size }, (_, r) => {
    const start = 1 + r * size;
    return { line: lines[start], cells: cells.slice(start, start + size), from: 0 };
  });
  return isMostlyNumbers(entries, size) ? { size, rows: entries, sizeLine: rows[0] } : undefined;
}

function belowTitles(all: readonly Row[], options: ReadOptions): MatrixLayout | undefined {
  for (let count = 0; count < Math.min(all.length, MOST_TITLES); count++) {
    const [titles, rows] = [all.slice(0, count), all.slice(count)];
    const size = statedSize(rows[0]);
    const sized = size === undefined ? undefined : withOrWithoutHeader(rows.slice(1), options, size);
    const body = sized
      ? { ...sized, sizeLine: rows[0] }
      : (withOrWithoutHeader(rows, options) ?? flowing(rows));
    if (body) return { ...body, titles };
    // A label before its entries is no title.
    const cells = rows[0].cells.filter(Boolean);
    if (!isTitle({ ...rows[0], cells }) || 2 * cells.filter(looksNumeric).length > cells.length)
      return undefined;
  }
  return undefined;
}

/** Without the empty rows and columns that a spreadsheet leaves around and between its data. */
function cropped(rows: readonly Row[]): Row[] {
  const filled = rows.filter(({ cells }) => cells.some(Boolean));
  const wide = filled.filter(({ cells }) => cells.some(looksNumeric));
  if (wide.length === 0) return [];
  const margin = wide.reduce((least, { cells }) => Math.min(least, cells.findIndex(Boolean)), Infinity);
  const width = wide.reduce((most, { cells }) => Math.max(most, cells.findLastIndex(Boolean) + 1), 0);
  return withCells(filled, (cells) =>
    cells.slice(0, margin).some(Boolean) || !cells.slice(0, width).some(Boolean)
      ? cells
      : cells.slice(margin, width),
  );
}

function withCells(rows: readonly Row[], change: (cells: readonly string[]) => readonly string[]): Row[] {
  return rows.map(({ line, cells }) => ({ line, cells: change(cells) }));
}

/** An empty first or last column is padding, unless it belongs to an empty triangle. */
function isPadded({ rows, size, header, rowLabels }: MatrixLayout): boolean {
  const isEmpty = (where: (i: number, j: number) => boolean): boolean =>
    rows.every(({ cells, from }, i) => cells.every((cell, c) => cell === '' || !where(i, from + c)));
  const isLabelled = header && (!rowLabels || rowLabels.every((label) => header.cells.includes(label)));
  if (isLabelled || isEmpty((i, j) => i > j) || isEmpty((i, j) => i < j)) return false;
  return isEmpty((_, j) => j === 0) || isEmpty((_, j) => j === size - 1);
}

/**
 * The square matrix that the rows of a grid make, if they make one. Empty cells are first taken as zeros, since an
 * empty row and column may belong to a triangle, and only then as margins or as tabs that align the numbers.
 */
export function matrixLayout(
  rows: readonly Row[],
  options: ReadOptions,
  hasTabs: boolean,
): MatrixLayout | undefined {
  const unpadded = (given: readonly Row[]): MatrixLayout | undefined => {
    const layout = belowTitles(given, options);
    return layout && !isPadded(layout) ? layout : undefined;
  };
  const asGiven = unpadded(rows);
  if (asGiven || rows.every(({ cells }) => cells.every(Boolean))) return asGiven;
  const tight = cropped(rows);
  const layout =
    unpadded(tight) ??
    unpadded(withCells(tight, (cells) => cells.slice(0, cells.findLastIndex(Boolean) + 1)));
  if (layout || !hasTabs) return layout;
  const aligned = unpadded(withCells(tight, (cells) => cells.filter(Boolean)));
  return aligned?.rows.every(({ cells }) => cells.length === aligned.size) ? aligned : undefined;
}
