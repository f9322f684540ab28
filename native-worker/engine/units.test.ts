import { expect, test } from 'vitest';
import { inUnits, unitsOf } from './units';

test.each([
  [
    [0.5, -3.5, 2],
    [1, -7, 4],
  ],
  [
    [0.146667, -0.2],
    [146667, -200000],
  ],
  [
    [3e-12, 5e-12, 0],
    [3, 5, 0],
  ],
  [
    [1 / 3, 1, -2 / 3],
    [1, 3, -2],
  ],
  [
    [0.1 + 0.2 - 0.3, 0.1, 0.7],
    [0, 1, 7],
  ],
  [
    [4e15, -6e15],
    [2, -3],
  ],
])('%j is held as %j', (weights, multiples) => {
  const units = unitsOf([Float64Array.from(weights)]);
  expect(units.whole).toBe(true);
  expect(weights.map((weight) => inUnits(units, weight))).toEqual(multiples);
});

test.each([[[Math.PI, Math.E, 1]], [[1, 1 + 1e-12]], [[1e10, 1e-3]]])(
  '%j stays real, and exact',
  (weights) => {
    const units = unitsOf([Float64Array.from(weights)]);
    expect(units.whole).toBe(false);
    expect(weights.map((weight) => inUnits(units, weight) * units.unit)).toEqual(weights);
  },
);
