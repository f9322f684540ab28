import { expect, test } from 'vitest';
import { quadratic } from '../formats/testing/files';
import { drawDisorder } from '../model/disorder';
import { chimeraFrame } from '../topology/chimera';
import { annealingSchedule } from './defaults';
import { defaultLadder } from './ladders';
import { energyScale } from './scale';

const glass = drawDisorder(chimeraFrame({ rows: 6, columns: 6 }), { range: 'gaussian', fields: true }, 1);
const everyNth = (terms, n, size) => terms.map((term, i) => (i % n === 0 ? size : term));

test('an ordinary instance has the root mean square field of all its terms, and no penalties', () => {
  const squares = (terms) => terms.reduce((sum, term) => sum + term ** 2, 0);
  const { field, weak, penalties } = energyScale(glass);
  const sizes = Float64Array.from([...glass.linear, ...glass.weights], Math.abs).sort();
  expect(weak).toBe(sizes[sizes.length >> 2]);
  expect(field).toBeCloseTo(Math.sqrt((squares(glass.linear) + 2 * squares(glass.weights)) / 288), 12);
  expect(penalties).toBeUndefined();
});

test.each([
  ['a few couplings', { weights: everyNth(glass.weights, 100, 1e6) }],
  ['a few fields', { linear: everyNth(glass.linear, 50, -1e6) }],
  ['a chain at most spins', { weights: everyNth(glass.weights, 4, -1e6) }],
  ['terms of a QUBO', { weights: everyNth(glass.weights, 10, 1e6), convention: 'qubo' }],
])('huge weights in %s leave the default temperatures where the other terms need them', (_, changes) => {
  const [plain, penalised] = [
    { ...glass, convention: changes.convention ?? 'ising' },
    { ...glass, ...changes },
  ];
  const [before, after] = [plain, penalised].map((instance) => annealingSchedule(instance));
  expect(Math.abs(Math.log(after.lastBeta / before.lastBeta))).toBeLessThan(Math.log(1.5));
  expect(after.warmBeta).toBeLessThan(1e-5);
  const [usual, ladder] = [plain, penalised].map((instance) => defaultLadder(instance, true));
  expect(ladder.filter((beta) => beta >= 0.8 * usual[0]).length).toBeGreaterThanOrEqual(usual.length - 1);
  expect(ladder[0]).toBeLessThan(1e-5);
  expect(ladder).toEqual(ladder.toSorted((a, b) => a - b));
});

test('couplings that fall with distance are no penalties', () => {
  const lines = [];
  for (let i = 0; i < 60; i++) for (let j = 0; j < i; j++) lines.push(`${i} ${j} ${(i - j) ** -2}`);
  expect(energyScale(quadratic(`# vartype=SPIN\n${lines.join('\n')}\n`)).penalties).toBeUndefined();
});
