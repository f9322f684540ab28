import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { quadratic, read, refusal, SAMPLES } from './testing/files';

type Variant = (text: string) => string | Uint8Array;

const utf16 = (text: string) => Buffer.from(text, 'utf16le');

const ANY_FORMAT: Record<string, Variant> = {
  'a byte-order mark': (text) => `\ufeff${text}`,
  'UTF-16LE': (text) => utf16(`\ufeff${text}`),
  'UTF-16BE': (text) => utf16(`\ufeff${text}`).swap16(),
  'UTF-16 with no mark': utf16,
  'Windows-1252 with en dashes': (text) => Buffer.from(`# café\n${text.replace(/ -/g, ' \x96')}`, 'latin1'),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'blank rows': (text) => `\n \n${text.replaceAll('\n', '\n\n')}`,
  'trailing spaces': (text) => text.replaceAll('\n', ' \t \n'),
  'no-break spaces': (text) => text.replaceAll(' ', '\u00a0'),
  'no last line end': (text) => text.trimEnd(),
  'a Unicode minus': (text) => text.replace(/-(?=\d)/g, '−'),
  exponents: (text) => text.replace(/\d+\.\d+/g, (x) => Number(x).toExponential().toUpperCase()),
  gzip: (text) => gzipSync(text),
  'gzipped UTF-16': (text) => gzipSync(utf16(`\ufeff${text}`)),
};

/** As a spreadsheet saves the cells: comments too are split, quoted and padded. */
function sheet(separator: string, cell = (text: string) => text, width = 0): Variant {
  const row = (line: string) => {
    const cells = line.split(/[ ,]/).map(cell);
    return [...cells, ...Array(Math.max(0, width - cells.length)).fill('')].join(separator);
  };
  return (text) => text.trimEnd().split('\n').map(row).join('\n');
}

const decimalComma = (cell: string) => cell.replace('.', ',');

const LINES: Record<string, Variant> = {
  tabs: sheet('\t'),
  commas: sheet(','),
  'commas and spaces': sheet(', '),
  'padded rows': sheet(',', undefined, 12),
  'semicolons with decimal commas': sheet(';', decimalComma, 9),
  'tabs with decimal commas': sheet('\t', decimalComma),
  'spaces with decimal commas': sheet(' ', decimalComma),
  quotes: sheet(',', (cell) => `"${cell}"`),
  'quoted decimal commas': sheet(',', (cell) => `"${decimalComma(cell)}"`),
  'quoted lines': (text) => text.replace(/.+/g, '"$&"'),
  'empty rows of a sheet': (text) => text.replaceAll('\n', '\n;;\n'),
  'a separator hint': (text) => `sep=;\n${sheet(';')(text)}`,
  'a title': (text) => `Spin glass, run 12 (March)\n\n${text}`,
  'remarks after values': (text) => text.replaceAll('\n', '  # checked\n'),
  capitals: (text) => text.toUpperCase(),
  'small letters': (text) => text.toLowerCase(),
};

const JSON_ONLY: Record<string, Variant> = {
  'capital keys': (text) => text.replace(/"\w+":/g, (key) => key.toUpperCase()),
  'curly quotes': (text) => text.replace(/"([^"]*)"/g, '“$1”'),
  'comments and trailing commas': (text) => `// mine\n${text.replace(/\n\}$/, ', /* end */\n}')}`,
};

/** No spreadsheet saves these, and their names and brackets are no cells. */
const WITH_SYNTAX = ['python', 'csv-items', 'networkx', 'lp'];

describe.each(SAMPLES.filter(({ isBinary }) => !isBinary))('$format', ({ format, text }) => {
  const variants = {
    ...ANY_FORMAT,
    ...(text.startsWith('{') ? JSON_ONLY : WITH_SYNTAX.includes(format) ? {} : LINES),
  };
  test.each(Object.keys(variants))('with %s', (name) => {
    expect(read(variants[name](text)).instance).toEqual(read(text).instance);
  });
});

describe('1,234', () => {
  const weights = (...args: Parameters<typeof quadratic>) => [...quadratic(...args).weights];

  test('is refused where nothing settles it, naming the option', () => {
    expect(refusal('0 1 2\n1 2 1,234\n')).toMatch(
      /line 2: "1,234" is 1234 with --decimal point and 1.234 with --decimal comma/,
    );
    expect(refusal('0,1,"1,234"\n1,2,0.5\n')).toMatch(/line 1.*--decimal/);
    expect(refusal('0;1;0,5\n1;2;1.234\n')).toMatch(/line 2.*--decimal/);
  });

  test('follows the option', () => {
    expect(weights('0 1 1,234\n', { decimal: 'point' })).toEqual([1234]);
    expect(weights('0 1 1,234\n1 2 1.234\n', { decimal: 'comma' })).toEqual([1.234, 1234]);
  });

  test('follows the rest of the file', () => {
    expect(weights('0\t1\t1,234\n1\t2\t0,5\n')).toEqual([1.234, 0.5]);
    expect(weights('0;1;1,234\n')).toEqual([1.234]);
    expect(weights('0;1;1.234,5\n1;2;"1 234,5"\n')).toEqual([1234.5, 1234.5]);
    expect(weights('0,1,"1,234.5"\n1,2,1.234\n')).toEqual([1234.5, 1.234]);
  });
});

test('labels in a code page are read as Windows-1252, with a notice', () => {
  const { instance, notices } = read(Buffer.from('u,v,w\ncaf\xe9,\x8aid,1\n', 'latin1'));
  expect(instance.labels).toEqual(['café', 'Šid']);
  expect(notices.join()).toMatch(/Windows-1252/);
});
