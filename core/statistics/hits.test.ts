import { expect, test } from 'vitest';
import { hitObservation } from './hits';
import { binomialBelow, chiSquareTail, student95 } from './tails';

const close = (values: number[], digits: number) => values.map((value) => expect.closeTo(value, digits));

test('intervals are those of the tables of the gamma and Poisson distributions', () => {
  const interval = (hits: number, complete: boolean) =>
    hitObservation({ hits, seconds: 10, complete }).interval;
  expect(interval(1, true)).toEqual(close([10 / 3.68888, 10 / 0.0253178], 2));
  expect(interval(10, true)).toEqual(close([10 / 17.0848, 10 / 4.79539], 2));
  expect(interval(3, false)).toEqual(close([10 / 8.76727, 10 / 0.618672], 3));
});

test('only a count of 0 is censored', () => {
  expect(hitObservation({ hits: 192, seconds: 96, complete: false })).toMatchObject({
    value: 0.5,
    bound: false,
  });
  expect(hitObservation({ hits: 0, seconds: 10, complete: false })).toEqual({
    value: expect.closeTo(2.711, 3),
    bound: true,
  });
});

test('tails agree with tables', () => {
  expect([1, 5, 6, 10, 100].map(student95)).toEqual(close([12.706, 2.571, 2.447, 2.228, 1.984], 2));
  expect([chiSquareTail(3.841, 1), chiSquareTail(18.307, 10), chiSquareTail(1e6, 3)]).toEqual(
    close([0.05, 0.05, 0], 4),
  );
  expect([binomialBelow(0, 6, 0.5), binomialBelow(4900, 10_000, 0.5)]).toEqual(close([1 / 64, 0.02329], 4));
});
