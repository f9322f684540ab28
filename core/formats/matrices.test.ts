import { describe, expect, test } from 'vitest';
import { npyBytes, quadratic, read, refusal, termsOf } from './testing/files';

const noticesOf = (...args: Parameters<typeof read>) => read(...args).notices.join(' ');

const UPPER = '0:-3 1:-2 2:-4 3:-1 0,1:2 0,3:1 1,2:2 2,3:3';
const NAMED = 'a:-3 b:-2 c:-4 d:-1 a,b:2 a,d:1 b,c:2 c,d:3';
const ROWS = '-3,2,0,1\n0,-2,2,0\n0,0,-4,3\n0,0,0,-1\n';

describe('a matrix in text', () => {
  test.each([
    ['a size line of two numbers', `4 4\n${ROWS}`],
    ['a title of as many words as it has columns', `size n = 4\n${ROWS}`],
    ['a title and a size line', `My QUBO\n4\n${ROWS}`],
    ["pandas' header", `0,1,2,3\n${ROWS}`],
    ["pandas' header and index", ',0,1,2,3\n0,-3,2,0,1\n1,0,-2,2,0\n2,0,0,-4,3\n3,0,0,0,-1\n'],
    ['empty cells', '-3,2,,1\n,-2,2,\n,,-4,3\n,,,-1\n'],
    ['empty cells between tabs', '-3\t2\t\t1\n\t-2\t2\t\n\t\t-4\t3\n\t\t\t-1\n'],
    ['tabs that align', ROWS.replaceAll(',', '\t\t')],
    ['a separator after each row', ROWS.replaceAll('\n', ',\n')],
    ['margins', `,,,,,\n${ROWS.replace(/^(?=.)/gm, ',,')}`],
    ['rows that shorten', '-3 2 0 1\n-2 2 0\n-4 3\n-1\n'],
    ['rows that lengthen', '-3\n2 -2\n0 2 -4\n1 0 3 -1\n'],
    ['both triangles', '-3 1 0 3\n1 -2 2 0\n0 0 -4 1.5\n-2 0 1.5 -1\n'],
    ['entries that flow on', '4\n-3 2 0 1 0 -2\n2 0 0 0 -4 3\n0 0 0 -1\n'],
  ])('with %s', (_, text) => expect(termsOf(text)).toBe(UPPER));

  test.each([
    ['above', `a,b,c,d\n${ROWS}`],
    ['on the left', 'a,-3,2,0,1\nb,0,-2,2,0\nc,0,0,-4,3\nd,0,0,0,-1\n'],
    ['on both sides, with no corner', 'a b c d\na -3 2 0 1\nb 0 -2 2 0\nc 0 0 -4 3\nd 0 0 0 -1\n'],
    ['on rows in another order', 'x,a,b,c,d\nd,0,0,0,-1\nb,0,-2,2,0\nc,0,0,-4,3\na,-3,2,0,1\n'],
    [
      'above rows that R has numbered',
      '"","a","b","c","d"\n"1",-3,2,0,1\n"2",0,-2,2,0\n"3",0,0,-4,3\n"4",0,0,0,-1\n',
    ],
  ])('with labels %s', (_, text) => expect(termsOf(text)).toBe(NAMED));

  test('keeps the empty row and column of a triangle without its diagonal', () => {
    for (const text of [',1,2,3\n,,4,5\n,,,6\n,,,\n', '4\n1 2 3\n4 5\n6\n', ',,,\n1,,,\n2,4,,\n3,5,6,\n'])
      expect(termsOf(text)).toBe('0,1:1 0,2:2 0,3:3 1,2:4 1,3:5 2,3:6');
  });

  test('may be larger than the rows that detection sees, and as wide as a line of Selby', () => {
    for (const size of [9, 250]) {
      const rows = Array.from({ length: size }, (_, i) =>
        Array.from({ length: size }, (_, j) => Number(j === i + 1)),
      );
      expect(quadratic(rows.join('\n')).weights).toHaveLength(size - 1);
    }
  });

  test('says how its triangles were counted', () => {
    const symmetric = '0 1 0 2\n1 0 3 0\n0 3 0 0\n2 0 0 0\n';
    const weights = (options) => [...quadratic(symmetric, options).weights].join();
    expect(noticesOf(symmetric)).toMatch(/symmetric. Its two triangles were added.*--both-directions once/);
    expect([weights({}), weights({ convention: 'maxcut', bothDirections: 'add' })]).toEqual([
      '2,4,6',
      '2,4,6',
    ]);
    for (const options of [
      { bothDirections: 'once' },
      { convention: 'maxcut' },
      { convention: 'qubo-symmetric' },
    ])
      expect([weights(options), /one of its two triangles/.test(noticesOf(symmetric, options))]).toEqual([
        '1,2,3',
        true,
      ]);
    expect(noticesOf('-1,2\n-3,4\n')).toMatch(/neither triangular nor symmetric.*added/);
  });

  test.each([
    ['a row too few', ROWS.slice(0, -9), /3 rows of 4 values.*cut short/],
    ['a short row', ROWS.replace('-2,2,0', '-2,2'), /line 2: this row has 3 values, but most have 4/],
    ['a bad entry', ROWS.replace('-4', '-4x'), /line 3: "-4x" is not a number/],
    ['NaN', ROWS.replace('-4', 'nan'), /line 3: "nan" is not a finite number/],
    ['a label twice', `p,q,r,p\n${ROWS}`, /line 1: the label "p" is given twice/],
  ])('with %s is refused', (_, text, cause) => expect(refusal(text)).toMatch(cause));
});

describe('three rows of three', () => {
  test.each([
    ['0 1 1\n1 2 1\n0 2 1\n', 'triples', /read as terms. Use --format matrix/],
    ['1 2 -6\n0 3 -4\n0 0 2\n', 'matrix', /read as a matrix. Use --format triples/],
    ['0 1 1\n1 0 1\n1 1 0\n', 'matrix', /--format triples/],
    ['-1 2 0\n2 -1 2\n0 2 -1\n', 'matrix', /^(?!.*--format)/],
    ['# vartype=SPIN\n1 2 -6\n0 3 -4\n0 0 2\n', 'coo', /^$/],
    ['i j w\n1 2 -6\n0 3 -4\n0 0 2\n', 'csv', /^(?!.*--format)/],
    ['3 3\n1 2 1\n2 3 1\n1 3 1\n', 'gset', /^(?!.*--format)/],
  ])('%j is %s', (text, format, notice) => {
    expect(read(text).format).toBe(format);
    expect(noticesOf(text)).toMatch(notice);
  });

  test('and four with an empty cell beside each are still terms', () => {
    for (const text of ['0,1,1,\n1,2,1,\n2,3,1,\n0,3,1,\n', ',0,1,1\n,1,2,1\n,2,3,1\n,0,3,1\n'])
      expect(termsOf(text)).toBe('0,1:1 0,3:1 1,2:1 2,3:1');
  });

  test('follow the option', () => {
    expect(termsOf('0 1 1\n1 2 1\n0 2 1\n', { format: 'matrix' })).toBe('1:2 2:1 0,1:2 0,2:1 1,2:3');
    expect(termsOf('1 2 -6\n0 3 -4\n0 0 2\n', { format: 'triples' })).toBe('0:2 0,3:-4 1,2:-6');
  });
});

describe('NumPy', () => {
  test.each([
    ['<i8', BigInt64Array.of(-1n, 2n, 0n, 3n)],
    ['<f4', Float32Array.of(-1, 2, 0, 3)],
    ['|i1', Int8Array.of(-1, 2, 0, 3)],
  ])('reads %s', (type, data) => expect(termsOf(npyBytes(type, '(2, 2)', data))).toBe('0:-1 1:3 0,1:2'));

  test('reads rows of terms in either order', () => {
    expect(termsOf(npyBytes('<f8', '(2, 3)', Float64Array.of(0, 1, 1, 2, 5, 7), 'True'))).toBe('0,1:5 1,2:7');
    expect(termsOf(npyBytes('<f8', '(2, 3)', Float64Array.of(0, 1, 5, 1, 2, 7)))).toBe('0,1:5 1,2:7');
  });

  test.each([
    ['|O', '()', /pickled/],
    ['<c16', '(1, 1)', /dtype "<c16"/],
    ['<f8', '(2,)', /shape \(2\)/],
    ['<f8', '(99999, 99999)', /cut short/],
  ])('refuses %s %s', (type, shape, cause) =>
    expect(refusal(npyBytes(type, shape, new Float64Array(2)))).toMatch(cause),
  );
});

describe('Matrix Market', () => {
  const file = (kind, body) => `%%MatrixMarket matrix ${kind}\n% by scipy\n${body}`;

  test('lists an array by columns, and half of a symmetric one', () => {
    expect(termsOf(file('array real general', '2 2\n1\n2\n3\n4\n'))).toBe('1:1 2:4 1,2:5');
    const symmetric = file('array real symmetric', '3 3\n1\n2\n3\n4\n5\n6\n');
    expect([termsOf(symmetric), quadratic(symmetric).convention]).toEqual([
      '1:1 2:4 3:6 1,2:2 1,3:3 2,3:5',
      'qubo-symmetric',
    ]);
    expect(noticesOf(symmetric, { convention: 'qubo' })).toMatch(/counted once.*qubo-symmetric/);
  });

  test.each([
    ['coordinate real general', '2 3 1\n1 1 1\n', /2 x 3, but must be square/],
    ['coordinate real general', '2 2 2\n1 1 1\n', /promises 2 terms/],
    ['coordinate real general', '2 2 1\n0 1 1\n', /line 4: variable 0 is outside/],
    ['coordinate complex general', '1 1 1\n1 1 1 1\n', /"complex"/],
    ['array real general', '3000000 3000000\n1\n', /limit/],
  ])('refuses %s %j', (kind, body, cause) => expect(refusal(file(kind, body))).toMatch(cause));
});
