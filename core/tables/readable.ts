import { methodLabel } from '../methods/algorithms';
import { durationText } from '../digits';
import { capitalised } from '../words';
import type { Cell } from '../text/csv';

/** Parts of a column's name that are not read as they are spelt. Longer ones come first. */
const SPELLINGS: readonly (readonly [RegExp, string])[] = [
  [/^tts99_seconds/, 'time to 99%'],
  [/^tts_seconds/, 'time to solution'],
  [/^setup_seconds/, 'set-up time'],
  [/^sqrt_spins/, '√N'],
  [/^xi_over_l/, 'ξ/L'],
  [/^beta/, 'β'],
  [/^q2/, '⟨q²⟩'],
  [/^q4/, '⟨q⁴⟩'],
  [/seconds/, 'time'],
  [/_(low|high|error|bound)$/, ', $1'],
];

/** A CSV column's name in words. A header that is already written for people is left as it is. */
export function headerText(column: string): string {
  if (!/^[a-z][a-z0-9_]*$/.test(column)) return column;
  const text = SPELLINGS.reduce((name, [part, words]) => name.replace(part, words), column).replaceAll(
    '_',
    ' ',
  );
  return /^[a-z]{2}/.test(text) ? capitalised(text) : text;
}

const DIGITS = 4;
/** An energy that is no thermal mean is exact, and its last figures tell states apart. */
const DIGITS_OF_ENERGY = 8;
const ENERGIES = ['energy', 'best_known'];

/** The uncertainty that the row gives for a column's value, or for the value that the column qualifies. */
function uncertaintyOf(columns: readonly string[], row: readonly Cell[], column: string): number {
  const stem = column.replace(/_(low|high|error)$/, '');
  const [error, low, high] = ['error', 'low', 'high'].map((end) => {
    const cell = row[columns.indexOf(`${stem}_${end}`)];
    return typeof cell === 'number' ? cell : NaN;
  });
  return error || (high - low) / 2;
}

function numberText(value: number, digits: number): string {
  if (value !== 0 && Math.abs(value) < 1e-4) return value.toExponential(Math.min(digits, DIGITS) - 1);
  const wholeDigits = Math.floor(Math.log10(Math.abs(value))) + 1;
  return value.toLocaleString('en', {
    maximumSignificantDigits: Math.min(21, Math.max(digits, wholeDigits)),
  });
}

/** A cell for people: a time has its unit, and a value no more digits than its uncertainty has earned it. */
export function cellText(columns: readonly string[], row: readonly Cell[], index: number): string {
  const [cell, column] = [row[index], columns[index]];
  if (typeof cell !== 'number')
    return column === 'method' || column === 'versus' ? methodLabel(cell ?? '') : (cell ?? '');
  if (!Number.isFinite(cell)) return Number.isNaN(cell) ? '' : cell > 0 ? '∞' : '−∞';
  if (column.includes('seconds') && cell >= 0) return durationText(cell);
  if (['seed', 'instance', 'variable', 'label'].includes(column)) return String(cell);
  const uncertainty = uncertaintyOf(columns, row, column);
  const decimals = 1 - Math.floor(Math.log10(uncertainty));
  const text =
    decimals >= 0 && decimals <= 8
      ? cell.toLocaleString('en', { minimumFractionDigits: decimals, maximumFractionDigits: decimals })
      : numberText(cell, ENERGIES.includes(column) && !columns.includes('beta') ? DIGITS_OF_ENERGY : DIGITS);
  return text.replaceAll('-', '−');
}
