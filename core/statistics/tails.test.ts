// The expected values are SciPy 1.17's, to seven figures.
import { expect, test } from 'vitest';
import { upperTail } from './normal';
import { binomialBelow, chiSquareTail, gammaEnd, student95 } from './tails';

const errorOf = (value: number, expected: number) => Math.abs(value / expected - 1);

test.each([
  [1, 12.7062],
  [2, 4.302653],
  [3, 3.182446],
  [4, 2.776445],
  [5, 2.570582],
  [6, 2.446912],
  [9, 2.262157],
  [30, 2.042272],
  [1000, 1.962339],
])('Student with %d degrees of freedom', (freedom, end) => {
  expect(errorOf(student95(freedom), end)).toBeLessThan(1e-3);
});

test.each([
  [0.2, 6.37254e-9, 1.511103],
  [1, 0.02531781, 3.688879],
  [2.5, 0.4156058, 6.416251],
  [8.9, 4.048336, 15.63004],
  [9, 4.115373, 15.76319],
  [40, 28.57659, 53.31428],
  [500, 457.1286, 544.7655],
])('the gamma distribution of shape %d', (shape, low, high) => {
  expect(errorOf(gammaEnd(shape, -1), low)).toBeLessThan(2.5e-3);
  expect(errorOf(gammaEnd(shape, 1), high)).toBeLessThan(2.5e-3);
});

test.each([
  [0.1, 1, 0.7518296],
  [3.84, 1, 0.05004352],
  [5, 4, 0.2872975],
  [30, 11, 0.001584595],
  [250, 200, 0.009379132],
])('a chi-square of %d with %d degrees of freedom', (chiSquare, freedom, chance) => {
  expect(errorOf(chiSquareTail(chiSquare, freedom), chance)).toBeLessThan(1e-5);
});

test.each([
  [0, 6, 0.5, 0.015625],
  [3, 20, 0.25, 0.225156],
  [35, 36, 0.9, 0.9774716],
  [4900, 10000, 0.5, 0.02329276],
  [9800, 100000, 0.1, 0.01752532],
])('at most %d successes of %d, at a chance of %d', (most, count, chance, expected) => {
  expect(errorOf(binomialBelow(most, count, chance), expected)).toBeLessThan(1e-5);
});

test.each([
  [0, 0.5],
  [0.7, 0.2419637],
  [1.96, 0.0249979],
  [4, 3.167124e-5],
])('the normal tail beyond %d', (z, chance) => {
  // The formula is good to 7.5e-8, and the seven figures to 5e-8.
  expect(Math.abs(upperTail(z) - chance)).toBeLessThan(1.25e-7);
});
