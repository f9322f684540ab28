import { describe, expect, test } from 'vitest';
import { complete } from '../experiments/testing/plans';
import { Random } from '../random';
import { describe as describeAll, pairedRatios, type Observation } from './distribution';
import { fitLogLine } from './fit';
import { hitObservation } from './hits';

const resampling = { resamples: 400, seed: 1 };
const statisticsOf = (observations: Observation[], how: typeof resampling) =>
  complete(describeAll(observations, how));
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
    // "At least" holds only for the lower end of the interval.
    expect(mean).toMatchObject({ low: mean.value, high: null });
    expect(mean.value).toBeLessThan(43.5 / 9 - 1);
  });

  test('one instance has no interval, unless it knows its own error', () => {
    expect(statisticsOf(exact([3]), resampling).mean).toEqual({
      value: 3,
      low: null,
      high: null,
    });
    const own = hitObservation({ hits: 10, seconds: 30, complete: true });
    const [low, high] = own.interval!;
    expect(statisticsOf([own], resampling).mean).toEqual({ value: 3, low, high });
  });

  test('instances that happen to agree do not hide how few their hits were', () => {
    const widthOf = (hits: number, complete: boolean) => {
      const { mean } = statisticsOf(
        Array(9).fill(hitObservation({ hits, seconds: hits, complete })),
        resampling,
      );
      return Math.log(mean.high! / mean.low!);
    };
    expect(widthOf(100, true)).toBeCloseTo((2 * 1.96) / Math.sqrt(900), 2);
    expect(widthOf(1, false)).toBeGreaterThan(1.5);
  });

  test('pairing cancels the hardness that two methods share', () => {
    const random = new Random(2);
    const pairs = Array.from({ length: 40 }, () => {
      const hardness = Math.exp(2 * random.gaussian());
      return exact([3 * hardness * (1 + 0.01 * random.gaussian()), hardness]) as [never, never];
    });
    for (const ratio of Object.values(complete(pairedRatios(pairs, resampling)))) {
      expect(ratio.low).toBeGreaterThan(2.9);
      expect(ratio.high).toBeLessThan(3.1);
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

  test('says when the points do not lie on a line, and is then less sure of its slope', () => {
    const lineThrough = (logs: number[]) =>
      fitLogLine(
        logs.map((log, x) => ({
          x,
          y: { value: 10 ** log, low: 10 ** (log - 0.02), high: 10 ** (log + 0.02) },
        })),
      )!;
    const [straight, bent] = [lineThrough([0, 1.01, 2, 3]), lineThrough([0, 0.5, 1.5, 3])];
    expect(straight.lackOfFit).toMatchObject({ freedom: 2, chance: expect.closeTo(0.71, 1) });
    expect(bent.lackOfFit!.chance).toBeLessThan(1e-6);
    expect(bent.slope.high! - bent.slope.low!).toBeGreaterThan(1);
  });

  test('needs two sizes', () => expect(fitLogLine(pointsAt([10, 10]))).toBeUndefined());
});
