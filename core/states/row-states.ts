import { looksNumeric } from '../formats/number-reader';
import type { Row, TextFile } from '../formats/text-file';
import { parseLiterals } from '../text/literal';
import { parseDecimal } from '../text/numbers';
import { counted, quoted } from '../text/place';
import type { Assignment, StateMatcher } from './assignment';
import { literalStates } from './literal-states';

interface Sheet {
  readonly file: TextFile;
  readonly rows: readonly Row[];
  readonly matcher: StateMatcher;
  /** Whether some of the variables are wanted, not all. */
  readonly partial: boolean;
}

/** Gives the states if the rows are laid out in its way. */
type Layout = (sheet: Sheet) => Assignment[] | undefined;

/** The columns that dimod, pandas and `sgs` put beside the variables. */
const OTHER_COLUMN = /^(?:|energy_*|beta_*|num_oc.*|chain_.*|index|unnamed: \d+|is_\w+|num_steps)$/i;
const SIGNS: Readonly<Record<string, number>> = { '+': 1, '-': -1, true: 1, false: 0, '': NaN };

function valueOf({ file }: Sheet, cell: string, line: number): number {
  if (cell === '1' || cell === '-1' || cell === '0') return Number(cell);
  const word = cell.toLowerCase();
  return Object.hasOwn(SIGNS, word) ? SIGNS[word] : file.numbers.weight(cell, line);
}

function isValue({ matcher: { instance } }: Sheet, cell: string): boolean {
  const value = parseDecimal(cell);
  const isState = instance.kind === 'table' ? Number.isInteger(value) : [-1, 0, 1].includes(value);
  return isState || (cell !== '' && Object.hasOwn(SIGNS, cell.toLowerCase()));
}

/** `a=1 b=-1`, as `sgs exact` prints a state. Lines that name the same variables are different states. */
const equations: Layout = (sheet) => {
  const texts = sheet.rows.map(({ cells }) => cells.join(' ').replace(/ ?= ?/g, '='));
  if (!texts.every((text) => text.includes('='))) return undefined;
  const lines = sheet.rows.map(({ line }, r) => {
    const pairs = [...texts[r].matchAll(/ ?([^=]+)=(\S*)/g)];
    return {
      labels: pairs.map((pair) => pair[1]),
      values: pairs.map((pair) => valueOf(sheet, pair[2], line)),
      line,
    };
  });
  if (lines[1]?.labels.includes(lines[0].labels[0])) return lines;
  return [{ labels: lines.flatMap(({ labels }) => labels), values: lines.flatMap(({ values }) => values) }];
};

/** One state, with a row `label value` for each variable. */
const pairs: Layout = (sheet) => {
  const { matcher, partial } = sheet;
  const [first, second] = sheet.rows[0].cells;
  if (sheet.rows.some(({ cells }) => cells.length !== 2)) return undefined;
  const hasHeader = [first, second].every(
    (cell) => matcher.placeOf(cell) === undefined && !looksNumeric(cell),
  );
  // Pandas heads a Series with an empty cell and a 0.
  const rows = sheet.rows.slice(hasHeader || first === '' ? 1 : 0);
  if (!rows[0] || !isValue(sheet, rows[0].cells[1])) return undefined;
  const labels = rows.map(({ cells }) => cells[0].replace(/:$/, ''));
  const areDistinct = new Set(labels.map((label) => matcher.placeOf(label) ?? label)).size === labels.length;
  // Of two variables, each row could be a whole state.
  const mayBeStates =
    !partial && matcher.instance.labels.length === 2 && labels.every((cell) => isValue(sheet, cell));
  if ((mayBeStates && !hasHeader) || (!areDistinct && matcher.instance.labels.length <= 2)) return undefined;
  if (sheet.rows.length === 2 && rows.length === 2 && matcher.placeOf(second) !== undefined) {
    matcher.notices.push(
      'The two rows were each taken as a label and its value. If the first has two labels, write a dict instead.',
    );
  }
  return [{ labels, values: rows.map(({ cells, line }) => valueOf(sheet, cells[1], line)) }];
};

/** UAI's evidence, `k` and then k pairs `variable state`, and its answers, `MPE n` and then n states. */
const uai: Layout = ({ rows, matcher, partial }) => {
  const { labels: all } = matcher.instance;
  const isAnswer = /^(?:MPE|MAP)$/.test(rows[0].cells[0]);
  const words = rows.flatMap(({ cells }) => cells).slice(isAnswer ? 1 : 0);
  if (!words.every((word) => /^\d+$/.test(word))) return undefined;
  const width = isAnswer ? 1 : 2;
  // Until 2014 the number of cases came first.
  const numbers = [0, 1]
    .map((skip) => words.slice(skip).map(Number))
    .find((list, skip) => (skip === 0 || words[0] === '1') && list.length === 1 + width * list[0]);
  if (!numbers) return undefined;
  const [count, ...rest] = numbers;
  if (isAnswer) return [{ values: rest }];
  if (!partial && (count !== all.length || count < 2)) return undefined;
  const places = rest.filter((_, k) => k % 2 === 0);
  const beyond = places.find((place) => place >= all.length);
  if (beyond !== undefined) {
    throw matcher.fault(
      undefined,
      `this UAI evidence names variable ${beyond}, beyond the instance's ${all.length}, counted from 0.`,
    );
  }
  if (matcher.instance.kind !== 'table' || places.some((place) => all[place] !== String(place)))
    matcher.notices.push("The file was read as UAI evidence, which counts the instance's variables from 0.");
  return [{ labels: places.map((place) => all[place]), values: rest.filter((_, k) => k % 2 === 1) }];
};

/** A header of labels, and a row for each state. */
const columns: Layout = (sheet) => {
  const { file, matcher } = sheet;
  const place = sheet.rows.findIndex(
    ({ cells }) =>
      cells.some((cell) => cell === 'sample' || matcher.placeOf(cell) !== undefined) ||
      cells.every(looksNumeric),
  );
  if (place < 0) return undefined;
  const [header, ...rows] = sheet.rows.slice(place);
  const names = header.cells;
  const isLabel = names.map((name) => matcher.placeOf(name) !== undefined);
  if (names.every((name) => isValue(sheet, name))) {
    if (rows.length === 0 || isLabel.includes(false) || new Set(names).size < names.length) return undefined;
    if (names.length === 1 && matcher.instance.labels.length > 1 && rows.length > 1) return undefined;
    matcher.notices.push(`Line ${header.line} was taken as the labels of the variables, not as a state.`);
  }
  const energyAt = names.findIndex((name, c) => !isLabel[c] && /^energy_*$/i.test(name));
  const dictAt = isLabel.includes(true) ? -1 : names.indexOf('sample');
  if (!isLabel.includes(true) && dictAt < 0) return undefined;
  if (place > 0) matcher.notices.push(`What stands above line ${header.line} was taken as a title.`);
  const used = names.flatMap((name, c) => (isLabel[c] || !OTHER_COLUMN.test(name) ? [c] : []));
  const labels = used.map((c) => names[c]);
  // A printed SampleSet numbers its rows, has no name for that column, and ends with a line about itself.
  const isPrinted = /^\[.*(?:SPIN|BINARY)/.test(rows.at(-1)?.cells[0] ?? '');
  return (isPrinted ? rows.slice(0, -1) : rows).map(({ line, cells: given }) => {
    const cells = isPrinted ? given.slice(1) : given;
    if (cells.length > names.length)
      throw file.fault(
        line,
        `the header has ${counted(names.length, 'column')}, but this row has ${cells.length}.`,
      );
    const claimed = parseDecimal(cells[energyAt] ?? '');
    const energy = Number.isNaN(claimed) ? undefined : claimed;
    if (dictAt < 0)
      return {
        labels,
        values: used.map((c) => (isLabel[c] ? valueOf(sheet, cells[c] ?? '', line) : NaN)),
        energy,
        line,
      };
    const [held] = parseLiterals(cells[dictAt] ?? '', file.name, line);
    const [state] = literalStates(held?.value ?? null, matcher);
    if (!state) throw file.fault(line, `${quoted(cells[dictAt])} is not a state.`);
    return { ...state, energy };
  });
};

/**
 * Nothing but values: a row or a string such as `0110` or `+--+` for each state, or one state down the
 * file.
 */
function bareValues(sheet: Sheet): Assignment[] {
  const size = sheet.matcher.instance.labels.length;
  const states = sheet.rows.map(({ cells, line }) => {
    const isString = cells.length === 1 && /^(?:[01]{2,}|[+-]{2,})$/.test(cells[0]);
    return { values: (isString ? [...cells[0]] : cells).map((cell) => valueOf(sheet, cell, line)), line };
  });
  const total = states.reduce((sum, { values }) => sum + values.length, 0);
  return total === size ? [{ values: states.flatMap(({ values }) => values) }] : states;
}

/** The states in a file of lines. */
export function rowStates(file: TextFile, matcher: StateMatcher, partial: boolean): Assignment[] {
  const sheet = { file, rows: [...file.rows()], matcher, partial };
  if (sheet.rows.length === 0) return [];
  return equations(sheet) ?? pairs(sheet) ?? uai(sheet) ?? columns(sheet) ?? bareValues(sheet);
}
