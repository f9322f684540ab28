import { InputError } from '../errors';
import { quoted } from './place';

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/** Word processors and typeset tables put one of these dashes for a minus sign. */
export function withPlainMinus(text: string): string {
  return text.replace(/[\u2010-\u2014\u2212\ufe63\uff0d]/g, '-');
}

/** A number with a decimal point and any exponent, Fortran's `1D-3` too. NaN for any other text. */
export function parseDecimal(text: string): number {
  if (DECIMAL.test(text)) return Number(text);
  const plain = withPlainMinus(text).replace(/d/i, 'e');
  return DECIMAL.test(plain) ? Number(plain) : NaN;
}

/** A number in as few digits as give it back exactly, with no exponent, which some programs cannot read. */
export function plainDecimal(value: number): string {
  const text = String(value);
  if (!text.includes('e')) return text;
  const [mantissa, exponent] = Math.abs(value).toExponential().split('e');
  const digits = mantissa.replace('.', '');
  const point = Number(exponent) + 1;
  return (
    (value < 0 ? '-' : '') + (point > 0 ? digits.padEnd(point, '0') : `0.${'0'.repeat(-point)}${digits}`)
  );
}

/** Whether the commas inside the space-separated pieces of a list are decimal marks. */
function hasDecimalCommas(body: string, pieces: readonly string[], what: string): boolean {
  const commas = pieces.map((piece) => piece.split(',').length - 1);
  if (body.includes('.') || commas.some((count) => count > 1) || !commas.includes(1)) return false;
  if (body.includes(';')) return true;
  if (pieces.length === 1) return false;
  if (!/,\s|\s,/.test(body) || !commas.includes(0)) return true;
  throw new InputError(
    `${what}: ${quoted(pieces[commas.indexOf(1)])} could be one number or two. ` +
      'Write decimal points, or put semicolons between the numbers.',
  );
}

/**
 * A list of numbers as people type or paste it: a row or column of a spreadsheet with or without its
 * heading, a list from a program or a paper, or numbers between commas. `what` names it in messages.
 */
export function parseNumberList(text: string, what = 'The list'): number[] {
  const body = text
    .trim()
    .replace(/^["']?(?:betas?|β)(?![a-z\d])["']?\s*[=:,;]?/i, '')
    .replace(/\b(?:np\.|numpy\.)?(?:array|float64)\(/g, ' ')
    .replace(/[[\](){}"'“”‘’&$\u200b]|\\\\/g, ' ')
    .trim();
  if (/[\d.] *[,;] *[,;] *[\d.]/.test(body)) {
    throw new InputError(`${what}: a number is missing between two separators.`);
  }
  const pieces = body
    .split(/[\s;]+/)
    .map((piece) => piece.split(',').filter(Boolean).join(','))
    .filter(Boolean);
  const items = hasDecimalCommas(body, pieces, what) ? pieces : pieces.flatMap((piece) => piece.split(','));
  if (items.length === 0) throw new InputError(`${what}: there are no numbers.`);
  return items.map((item, i) => {
    const value = parseDecimal(item.replace(',', '.'));
    if (Number.isFinite(value)) return value;
    throw new InputError(`${what}: item ${i + 1}, ${quoted(item)}, is not a finite number.`);
  });
}
