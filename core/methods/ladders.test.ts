import { expect, test } from 'vitest';
import { drawDisorder } from '../model/disorder';
import { chimeraFrame } from '../topology/chimera';
import { checkedLadder, defaultLadder, paperLadder } from './ladders';

const disorder = (size, distribution) =>
  drawDisorder(chimeraFrame({ rows: size, columns: size }), distribution, 1);

test("Appendix A's ladders have the lengths of its second table", () => {
  const lengths = (singleSite) => [6, 8, 10, 12, 14].map((size) => paperLadder(size, singleSite).length);
  expect(lengths(true)).toEqual([10, 12, 15, 20, 23]);
  expect(lengths(false)).toEqual([7, 10, 14, 17, 18]);
});

test("Range 7 takes Appendix A's ladder, in its own units", () => {
  expect(defaultLadder(disorder(8, { range: 7, scale: 0.5 }), true)).toEqual(paperLadder(8, true));
  expect(defaultLadder(disorder(8, { range: 7 }), false)).toEqual(
    paperLadder(8, false).map((beta) => beta / 2),
  );
});

test("the default ladder of a size between two of Appendix A's lies between them", () => {
  const ladder = defaultLadder(disorder(9, { range: 7, scale: 0.5 }), false);
  expect(ladder.length).toBeGreaterThanOrEqual(10);
  expect(ladder.length).toBeLessThanOrEqual(14);
  expect(ladder[0]).toBeCloseTo(0.36, 1);
  expect(ladder.at(-1)).toBeCloseTo(20, 0);
});

test('the default ladder follows the scale of the couplings', () => {
  const [plain, large] = [1, 1000].map((scale) =>
    defaultLadder(disorder(5, { range: 'gaussian', scale }), false),
  );
  expect(large).toHaveLength(plain.length);
  large.forEach((beta, i) => expect((1000 * beta) / plain[i]).toBeCloseTo(1, 3));
});

test('a ladder is sorted, and a bad one is refused', () => {
  expect(checkedLadder([2, 0, 1])).toEqual([0, 1, 2]);
  expect(() => checkedLadder([1, -1])).toThrow(/-1 is not/);
  expect(() => checkedLadder([])).toThrow(/has 0/);
});
