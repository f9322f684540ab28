import { describe, expect, test } from 'vitest';
import { complete } from '../experiments/testing/plans';
import { Random } from '../random';
import { estimateOf } from './bootstrap';
import { describe as describeAll, pairedRatios, type Observation } from './distribution';
import { fitLogLine } from './fit';

const resampling = { resamples: 400, seed: 1 };
const statisticsOf = (observations: Observation[], how: typeof resampling) =>
  complete(describeAll([observations], how))[0];
const exact = (values: number[]) => values.map((value) => ({ value, bound: false }));

describe('statistics over instances', () => {
  test('quantiles interpolate as in R', () => {
    const result = statisticsOf(exact([16, 1, 4, 2, 8, 32]), resampling);
    const values = Object.values(result).map(({ value }) => value);
    expect(values).toEqual([10.5, 1.5, 2.5, 6, 14, 24]);
  });

  test('a bound marks the mean, and only the quantiles that it could move', () => {
    const observations = [...exact([1, 2, 3, 4, 5, 6, 7, 8]), { value: 7.5, bound: true }];
    const { mean, median, q75, q90 } = statisticsOf(observations, resampling);
    expect([mean.bound, median.bound, q75.bound, q90.bound]).toEqual([
      'lower',
      undefined,
      undefined,
      'lower',
    ]);
    expect(mean.value).toBeCloseTo(43.5 / 9);
  });

  test('the interval of a mean of eight covers the truth 95 times in 100', () => {
    const random = new Random(5);
    const runs = 2500;
    let covered = 0;
    for (let seed = 0; seed < runs; seed++) {
      const values = Array.from({ length: 8 }, () => random.gaussian());
      const { low, high } = estimateOf(statisticsOf(exact(values), { resamples: 400, seed }).mean);
      if (low! < 0 && high! > 0) covered++;
    }
    // Five standard deviations of the count are 2.2 points. Plain percentiles cover 89.
    expect(Math.abs(covered / runs - 0.95)).toBeLessThan(5 * Math.sqrt((0.95 * 0.05) / runs));
  });

  test('one instance has no interval, unless it knows its own error', () => {
    expect(estimateOf(statisticsOf(exact([3]), resampling).mean)).toEqual({
      value: 3,
      low: null,
      high: null,
    });
    const own = [{ value: 3, bound: false, relativeError: 0.1 }];
    const { low, high } = estimateOf(statisticsOf(own, { resamples: 4000, seed: 1 }).mean);
    expect(Math.log(high! / low!)).toBeCloseTo(2 * 1.96 * 0.1, 1);
  });

  test('pairing cancels the hardness that two methods share', () => {
    const random = new Random(2);
    const pairs = Array.from({ length: 40 }, () => {
      const hardness = Math.exp(2 * random.gaussian());
      return exact([3 * hardness * (1 + 0.01 * random.gaussian()), hardness]) as [never, never];
    });
    for (const ratio of Object.values(complete(pairedRatios(pairs, resampling)))) {
      expect(estimateOf(ratio).low).toBeGreaterThan(2.9);
      expect(estimateOf(ratio).high).toBeLessThan(3.1);
    }
  });

  test.each([
    [true, false, 'lower'],
    [false, true, 'upper'],
    [true, true, 'unknown'],
  ])('a ratio of bounds %s and %s is %s', (above, below, bound) => {
    const pair = [above, below].map((each) => ({ value: 1, bound: each })) as [never, never];
    expect(complete(pairedRatios([pair, pair], resampling)).ofMeans.bound).toBe(bound);
  });
});

describe('the fitted line', () => {
  const pointsAt = (xs: number[]) =>
    xs.map((x, seed) => {
      const values = [0.5, 0.8, 1, 1.2, 1.5].map((factor) => factor * 10 ** (0.25 * x - 6));
      return { x, y: statisticsOf(exact(values), { resamples: 400, seed }).mean };
    });

  test('recovers an exponential, with an interval', () => {
    const { slope, intercept } = fitLogLine(pointsAt([10, 15, 20]))!;
    expect(slope.value).toBeCloseTo(0.25, 10);
    expect(intercept.value).toBeCloseTo(-6, 10);
    expect(slope.low).toBeLessThan(0.245);
    expect(slope.high).toBeGreaterThan(0.255);
  });

  test('has a slope that is a lower bound if the largest size is one', () => {
    const [small, large] = pointsAt([10, 20]);
    expect(fitLogLine([small, { ...large, y: { ...large.y, bound: 'lower' } }])!.slope.bound).toBe('lower');
    expect(fitLogLine([{ ...small, y: { ...small.y, bound: 'lower' } }, large])!.slope.bound).toBe('upper');
  });

  test('needs two sizes', () => expect(fitLogLine(pointsAt([10, 10]))).toBeUndefined());
});
