// Each sort of interval, on data whose truth is known. Every run is seeded.
import { describe, expect, test } from 'vitest';
import { complete } from '../experiments/testing/plans';
import { Random } from '../random';
import { ChainSeries } from './autocorrelation';
import { binderRatio } from './binder';
import { estimateOf, resampleMeans } from './bootstrap';
import { fitCollapse } from './collapse';
import { crossingOf } from './crossing';
import { describe as describeAll, pairedRatios, shareOf } from './distribution';
import { withStandardError, type Estimate } from './estimate';
import { fitLogLine } from './fit';
import { hitObservation, spreadOf } from './hits';

type Draw = (random: Random) => number;

const exponential: Draw = (random) => -Math.log(1 - random.uniform());
const lognormal =
  (sigma: number): Draw =>
  (random) =>
    Math.exp(sigma * random.gaussian());
const many = <T>(count: number, make: () => T) => Array.from({ length: count }, make);
const exact = (value: number) => ({ value, bound: false });
const resampling = (random: Random) => ({ resamples: 200, seed: random.uint32() });

/** An interval that covers 95 times in 100 fails this about once in 700 seeds. An open end covers its side. */
function expectCoverage(
  runs: number,
  truth: number,
  interval: (random: Random) => Partial<Estimate> | undefined,
) {
  const random = new Random(runs);
  const misses = many(runs, () => interval(random)).filter(
    (ends) => ends && ((ends.low ?? -Infinity) > truth || (ends.high ?? Infinity) < truth),
  ).length;
  expect(misses / runs).toBeLessThan(0.05 + 3 * Math.sqrt((0.05 * 0.95) / runs));
}

/** Runs until `hits` hits or the end of the budget. */
function countHits(run: () => number, hits: number, budget = Infinity) {
  const runs: number[] = [];
  let seconds = 0;
  for (let next; runs.length < hits && seconds + (next = run()) <= budget; seconds += next) runs.push(next);
  const spread = spreadOf(
    runs.length,
    seconds,
    runs.reduce((sum, x) => sum + x * x, 0),
  );
  const isComplete = runs.length === hits;
  return hitObservation({
    hits: runs.length,
    seconds: isComplete ? seconds : budget,
    complete: isComplete,
    spread,
  });
}

describe('one time to solution', () => {
  const ends = ({ value, interval }: ReturnType<typeof countHits>) => ({
    low: interval?.[0] ?? value,
    high: interval?.[1],
  });

  test.each([1, 5, 200])('from %i exponential runs', (hits) =>
    expectCoverage(2000, 1, (random) => ends(countHits(() => exponential(random), hits))),
  );
  test.each([0.3, 1, 3.7, 10])('from a budget of %d mean times, with or without a hit', (budget) =>
    expectCoverage(2000, 1, (random) => ends(countHits(() => exponential(random), 100, budget))),
  );
  test('from 200 lognormal runs', () =>
    expectCoverage(1000, Math.exp(0.5), (random) => ends(countHits(() => lognormal(1)(random), 200))));
});

describe.each([3, 10, 50])('over %i instances', (count) => {
  const statistics = (random: Random, draw: Draw) =>
    complete(
      describeAll(
        many(count, () => exact(draw(random))),
        resampling(random),
      ),
    );

  test.each([
    ['lognormal, sigma 1', lognormal(1), Math.exp(0.5)],
    ['lognormal, sigma 2', lognormal(2), Math.exp(2)],
    ['Pareto of infinite variance', (random: Random) => Math.exp(exponential(random) / 2), 2],
    ['nearly normal', lognormal(0.1), Math.exp(0.005)],
  ])('the mean: %s', (_, draw, truth) =>
    expectCoverage(500, truth, (random) => statistics(random, draw).mean),
  );

  test('the median and the 90% quantile', () => {
    expectCoverage(400, 1, (random) => statistics(random, lognormal(2)).median);
    expectCoverage(400, Math.exp(2 * 1.28155), (random) => statistics(random, lognormal(2)).q90);
  });

  test('the mean, when budgets leave few hits or none', () =>
    expectCoverage(400, Math.exp(1.125), (random) => {
      const trials = many(count, () => lognormal(1.5)(random)).map((mean) =>
        countHits(() => mean * exponential(random), 10, 20),
      );
      return complete(describeAll(trials, resampling(random))).mean;
    }));

  // The log of each time is its steepness times the instance's hardness, plus noise of its own.
  test.each([
    ['alike', [1.5, 0.4], [1.5, 0.4]],
    ['one far more sensitive to hardness', [1.5, 0.4], [1, 0.4]],
    ['one far noisier', [1.2, 0.8], [1.2, 0.2]],
  ])('ratios of two methods: %s', (_, ...methods) => {
    const ratios = (random: Random) => {
      const pairs = many(count, () => random.gaussian()).map((hardness) =>
        methods.map(([steepness, noise]) =>
          exact(Math.exp(steepness * hardness + noise * random.gaussian())),
        ),
      );
      return complete(pairedRatios(pairs as never, resampling(random)));
    };
    const [above, below] = methods.map(([steepness, noise]) => Math.exp((steepness ** 2 + noise ** 2) / 2));
    expectCoverage(500, above / below, (random) => ratios(random).ofMeans);
    expectCoverage(400, 1, (random) => ratios(random).typical);
  });

  test('a share', () =>
    expectCoverage(400, 0.9, (random) =>
      shareOf(many(count, () => random.uniform()).filter((u) => u < 0.9).length, count),
    ));
});

test('a slope through means whose tail grows with the size, and its test of fit', () => {
  const line = (random: Random) =>
    fitLogLine(
      [1, 2, 3, 4].map((x) => {
        const sigma = 0.5 + 0.25 * x;
        const times = many(20, () => exact(10 ** x * Math.exp(sigma * random.gaussian() - sigma ** 2 / 2)));
        return { x, y: complete(describeAll(times, resampling(random))).mean };
      }),
    )!;
  expectCoverage(200, 1, (random) => line(random).slope);
  expectCoverage(150, 0.05, (random) => ({ high: line(random).lackOfFit!.chance }));
});

test('the Binder ratio of 100 disorders', () =>
  expectCoverage(400, binderRatio(0.5, 1.2 / 3), (random) => {
    const rows = many(100, () => random.uniform()).map((q2) => [q2, 1.2 * q2 * q2]);
    return estimateOf(
      complete(resampleMeans(rows, resampling(random), ([q2, q4]) => [binderRatio(q2, q4)]))[0],
    );
  }));

describe('a transition at T = 1.1 with nu = 2', () => {
  const temperatures = [0.9, 1, 1.05, 1.1, 1.15, 1.2, 1.3];
  /** A disorder's noise is the same at every temperature, as it nearly is in a run. */
  const curve = (random: Random, length: number) => {
    const rows = many(40, () => 0.05 * random.gaussian()).map((noise) =>
      temperatures.map((t) => 0.6 - 0.4 * (t - 1.1) * Math.sqrt(length) + noise + 0.02 * random.gaussian()),
    );
    return {
      length,
      temperatures,
      values: complete(resampleMeans(rows, { resamples: 100, seed: random.uint32() })),
    };
  };

  test('the crossing', () =>
    expectCoverage(200, 1.1, (random) => crossingOf(curve(random, 4), curve(random, 16))));

  test('the collapse', () => {
    const random = new Random(1);
    const fits = many(20, () =>
      complete(
        fitCollapse(
          [4, 8, 16].map((length) => curve(random, length)),
          1.11,
        ),
      )!,
    );
    const [tcs, nus] = [fits.map(({ tc }) => tc), fits.map(({ nu }) => nu)];
    expect(Math.max(...tcs.map(({ low, high }) => high! - low!))).toBeLessThan(0.1);
    expectCoverage(20, 1.1, () => tcs.pop());
    expectCoverage(20, 2, () => nus.pop());
  });
});

test.each([
  ['100 autocorrelation times long', 0.9, 1],
  ['with a weak slow mode under a fast one', 0.98, 0.15],
])('the mean of a chain %s', (_, rho, slowShare) =>
  expectCoverage(300, 0, (random) => {
    const series = new ChainSeries();
    for (let i = 0, slow = random.gaussian(); i < 2000; i++) {
      slow = rho * slow + Math.sqrt(1 - rho * rho) * random.gaussian();
      series.add(slowShare * slow + (1 - slowShare) * random.gaussian());
    }
    const { mean, error } = series.summary();
    return withStandardError(mean, error);
  }),
);
