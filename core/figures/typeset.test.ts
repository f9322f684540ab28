import fc from 'fast-check';
import { expect, test } from 'vitest';
import { literal, parseMarkup, plainText } from '../charts/markup';
import { typeset } from './typeset';

const measure = (text: string) => text.length / 2;
const pieces = (markup: string) =>
  typeset(markup, 10, measure).pieces.map(({ text, italic, size, y }) => [text, italic, size, Math.sign(y)]);

test('symbols are italic, and scripts are smaller and off the baseline', () => {
  expect(pieces('Ratio $\\chi_\\mathrm{SG}^2 / L^{-1}$')).toEqual([
    ['Ratio ', false, 10, 0],
    ['χ', true, 10, 0],
    ['SG', false, 7.5, 1],
    ['2', false, 7.5, -1],
    ['/', false, 10, 0],
    ['L', true, 10, 0],
    ['−1', false, 7.5, -1],
  ]);
});

test.each([
  ['$L=4$', 'L = 4'],
  ['$(T-T_c)$', '(T − Tc)'],
  ['$x = -1$', 'x = −1'],
  ['$\\pm J$', '±J'],
  ['$\\log_{10} t$', 'log10\u2009t'],
  ['costs 5$', 'costs 5$'],
  ['$a}b$', 'ab'],
])('%s reads %s', (markup, text) => expect(plainText(markup)).toBe(text));

test('a name is printed as it is, and no markup throws', () => {
  const text = fc.string({ unit: fc.constantFrom(...'a $\\_^{}-', '\\sqrt', '\\log') });
  const holds = fc.property(text, (name) => {
    expect(plainText(literal(name))).toBe(name);
    expect(typeset(`$${name}$`, 10, measure, { width: 30, lines: 2 }).width).toBeGreaterThanOrEqual(0);
  });
  fc.assert(holds, { seed: 1 });
  expect(parseMarkup('$\\betta \\beta$').unknown).toEqual(['\\betta']);
});
