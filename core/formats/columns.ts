import type { InputError } from '../errors';
import { quoted } from '../text/place';
import { didYouMean, sameName } from '../text/suggest';
import { NO_WEIGHTS, type ReadOptions } from './format';
import { looksNumeric } from './number-reader';
import type { Row, TextFile } from './text-file';

const END_STEMS = [
  'node',
  'spin',
  'qubit',
  'vertex',
  'var',
  'variable',
  'id',
  'index',
  'site',
  'q',
  's',
  'v',
  'x',
];
const END_NAMES: readonly (readonly [string, string])[] = [
  ['i', 'j'],
  ['u', 'v'],
  ['a', 'b'],
  ['source', 'target'],
  ['src', 'dst'],
  ['from', 'to'],
  ['head', 'tail'],
  ['idhead', 'idtail'],
  ['labelhead', 'labeltail'],
  ['start', 'end'],
  ['origin', 'destination'],
  ['row', 'col'],
  ['row', 'column'],
  ...END_STEMS.flatMap((stem) => ['12', 'ij', 'ab', 'uv'].map(([a, b]) => [stem + a, stem + b] as const)),
];
const WEIGHT_NAMES = 'weight w jij qij wij coupling coupler bias coeff coefficient value strength j q'.split(
  ' ',
);

/** What pandas and databases call a column that only numbers the rows. */
const ROW_NUMBER = /^(?:|id|idx|index|unnamed: \d+|edge[ _]?id)$/i;
const THIRD_END = /^(?:k|(?:node|spin|qubit|var|variable|[qsvx])[ _]?[3kc])$/i;

export type Ends = readonly [number, number];

/**
 * The exact name goes first, so that `J,i,j` has its weight on the left. A unit in brackets is no part of a
 * name.
 */
function columnNamed(names: readonly string[], name: string, taken: readonly number[]): number {
  const free = names.map((cell, c) => (taken.includes(c) ? '' : cell.replace(/[([][^()[\]]*[)\]]$/, '')));
  return free.includes(name) ? free.indexOf(name) : free.findIndex((cell) => sameName(cell, [name]));
}

/** The two columns that hold a term's spins, where their names show it. */
export function namedEnds(names: readonly string[]): Ends | undefined {
  for (const [firstName, secondName] of END_NAMES) {
    const first = columnNamed(names, firstName, []);
    const second = first < 0 ? -1 : columnNamed(names, secondName, [first]);
    if (second >= 0) return [first, second];
  }
  // As in `weight,n1,n2` or `weight,from_node,to_node`, which must not be taken for a title above `i j w`.
  const alike =
    names.length === 3 && (names[1][0] === names[2][0] || names[1].slice(-2) === names[2].slice(-2));
  return alike && sameName(names[0], WEIGHT_NAMES) ? [1, 2] : undefined;
}

export function namedWeight(names: readonly string[], taken: readonly number[]): number | undefined {
  return WEIGHT_NAMES.map((name) => columnNamed(names, name, taken)).find((c) => c >= 0);
}

/** The columns beside a term's spins. */
export function otherColumns(names: readonly string[], ends: readonly number[]): number[] {
  return names.flatMap((name, c) => (ends.includes(c) || name === '' ? [] : [c]));
}

export interface Header {
  /** In the file's head. */
  readonly place: number;
  readonly row: Row;
  readonly ends: Ends;
  /** Whether the ends are only the first two columns, for want of names that are known. */
  readonly isGuess: boolean;
}

function headerAt(file: TextFile, place: number): Header | undefined {
  const row = file.head[place];
  const names = row.cells;
  if (names.length > 100 || names.some(looksNumeric)) return undefined;
  const below = file.head.slice(place + 1);
  const named = namedEnds(names);
  // In `a b` above `b c`, the names are those of spins.
  if (names.length === 2 && below.some(({ cells }) => cells.some((cell) => names.includes(cell))))
    return undefined;
  const first = ROW_NUMBER.test(names[0]) ? 1 : 0;
  const ends = named ?? [first, first + 1];
  const others = otherColumns(names, ends);
  const weight = named && (namedWeight(names, ends) ?? (others.length > 1 ? undefined : (others[0] ?? 0)));
  // The words of a title may name columns by chance, but the rows below will not have those columns.
  const fits = ({ cells }: Row): boolean =>
    weight === undefined
      ? cells.length === names.length && names.length > 3 && others.some((c) => looksNumeric(cells[c]))
      : cells.length <= names.length && cells.length > Math.max(...ends, weight);
  const isHeader =
    below.length === 0
      ? weight !== undefined && (place === 0 || names.length <= 3)
      : named
        ? below.some(fits)
        : fits(below[0]);
  return isHeader ? { place, row, ends, isGuess: !named } : undefined;
}

/** The row near the top of a file that names its columns, if there is one. */
export function headerOf(file: TextFile): Header | undefined {
  let guess: Header | undefined;
  for (const [place, { cells }] of file.head.slice(0, 50).entries()) {
    if (cells.length > 1 && cells.every((cell) => cell === '' || looksNumeric(cell))) break;
    const header = headerAt(file, place);
    if (header && !header.isGuess) return header;
    guess ??= header;
  }
  return guess;
}

/** What choosing a column needs of the file that is being read. */
interface Asker {
  readonly options: ReadOptions;
  readonly notices: string[];
  fault(line: number | undefined, cause: string): InputError;
}

interface Table {
  readonly names: readonly string[];
  readonly ends: readonly number[];
  readonly line: number;
  readonly isGuess?: boolean;
  /** Whether a column holds numbers. */
  isNumeric(column: number): boolean;
}

function listed(names: readonly string[], columns: readonly number[]): string {
  return (
    columns
      .slice(0, 6)
      .map((c) => quoted(names[c]))
      .join(', ') + (columns.length > 6 ? ', …' : '')
  );
}

function askedColumn(file: Asker, { names, ends, line }: Table, asked: string): number | undefined {
  const others = otherColumns(names, ends);
  const name = sameName(
    asked,
    others.map((c) => names[c]),
  );
  const column = others.find((c) => (name === undefined ? String(c + 1) === asked : names[c] === name));
  if (column !== undefined || asked.toLowerCase() === NO_WEIGHTS) return column;
  const choices = [...others.slice(0, 6).map((c) => names[c].slice(0, 40)), NO_WEIGHTS];
  throw file.fault(line, `no column of weights is called ${quoted(asked)}. ${didYouMean(asked, choices)}`);
}

function foundColumn(file: Asker, { names, ends, line, isGuess, isNumeric }: Table): number | undefined {
  const others = otherColumns(names, ends);
  const third = others.find((c) => THIRD_END.test(names[c]));
  if (third !== undefined)
    throw file.fault(
      line,
      `the column ${quoted(names[third])} makes k-local terms. Only pairwise models can be read.`,
    );
  const numeric = others.filter(isNumeric);
  const named = namedWeight(names, ends);
  if (named !== undefined && !isGuess) return named;
  const isSettled = numeric.length <= 1 && (!isGuess || others.length === 1);
  if (!isSettled) {
    throw file.fault(
      line,
      `which column holds the weights? It may be ${listed(names, numeric)}. Use --weight-column to say.` +
        (isGuess ? ` The spins are then in ${listed(names, ends)}: k-local terms cannot be read.` : ''),
    );
  }
  const column = others.length === 1 ? others[0] : numeric[0];
  if (column !== undefined)
    file.notices.push(`The weights were taken from the column ${quoted(names[column])}.`);
  return column;
}

/** The column of the weights: the user's choice, or else the one that can be meant. None gives each edge 1. */
export function weightColumn(file: Asker, table: Table): number | undefined {
  const asked = file.options.weightColumn;
  if (asked !== undefined) return askedColumn(file, table, asked);
  const column = foundColumn(file, table);
  const unused = otherColumns(table.names, table.ends).filter((c) => c !== column);
  if (unused.length > 0) {
    const advice = unused.some(table.isNumeric)
      ? ' Use --weight-column if one of them holds the weights.'
      : '';
    file.notices.push(`Columns not used: ${listed(table.names, unused)}.${advice}`);
  }
  if (column === undefined) file.notices.push('There is no column of weights, so each is 1.');
  return column;
}
