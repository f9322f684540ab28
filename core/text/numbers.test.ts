import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseNumberList, plainDecimal } from './numbers';

test.each([
  '0.1,0.5,2',
  ' 0.1, 0.5, 2, ',
  '0.1\t0.5\t2',
  '\ufeffBeta\r\n0.1\r\n0.5\r\n\r\n2\r\n',
  '0,1\n0,5\n2',
  '0,1;0,5;2',
  '0,1, 0,5, 2,0',
  '"0.1","0.5","2"',
  '[1e−1, .5, +2.]',
  'betas = np.array([0.1 0.5 2. ])',
  '$0.1$ & $0.5$ & $2$ \\\\',
  '0.1\u00a00.5\u202f2',
])('%j is a list of three', (text) => expect(parseNumberList(text)).toEqual([0.1, 0.5, 2]));

test('commas alone separate', () => {
  expect([parseNumberList('1,2'), parseNumberList('1,2,3')]).toEqual([
    [1, 2],
    [1, 2, 3],
  ]);
});

test.each([
  ['', /no numbers/],
  ['0.1, O.5', /item 2, "O.5"/],
  ['1 NaN', /item 2/],
  ['1 1e999', /item 2/],
  ['0.1,,2', /missing/],
  ['0,5, 2', /one number or two.*semicolons/],
])('%j is refused', (text, cause) => expect(() => parseNumberList(text, 'Betas')).toThrow(cause));

test('a plain decimal has no exponent and reads back exactly', () => {
  const exact = (x: number) => /^-?\d+(\.\d+)?$/.test(plainDecimal(x)) && Number(plainDecimal(x)) === x;
  fc.assert(fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), exact), {
    seed: 6,
    numRuns: 500,
  });
});
