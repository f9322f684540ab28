import { expect, test } from 'vitest';
import { Random } from '../random';
import { ChainSeries } from './autocorrelation';

/** An autoregressive series of variance 1 about 1e9, whose autocorrelation time is (1 + rho) / (1 - rho) / 2. */
function seriesOf(rho, length, random) {
  const series = new ChainSeries();
  for (let i = 0, x = random.gaussian(); i < length; i++) {
    x = rho * x + Math.sqrt(1 - rho * rho) * random.gaussian();
    series.add(1e9 + x);
  }
  return series;
}

test.each([
  [0, 500],
  [0.9, 3000],
  [0.98, 15000],
])('with rho = %d, errors are the true spread of the mean, or up to half as much again', (rho, length) => {
  const random = new Random(1);
  const summaries = Array.from({ length: 200 }, () => seriesOf(rho, length, random).summary());
  const average = (of) => summaries.reduce((sum, each) => sum + of(each), 0) / summaries.length;
  // With exact errors, the mean of 200 squared scores would be 1 +- 0.1.
  const score = average(({ mean, error }) => ((mean - 1e9) / error) ** 2);
  expect(score).toBeGreaterThan(0.35);
  expect(score).toBeLessThan(1);
  expect(average((each) => each.autocorrelationTime) / ((1 + rho) / (1 - rho) / 2)).toBeCloseTo(1.15, 0.5);
  expect(average((each) => each.variance)).toBeCloseTo(1, 1);
});

test('a constant has no error, one value an unknown one, and memory stays bounded', () => {
  const series = new ChainSeries();
  series.add(3);
  expect(series.summary().error).toBeNaN();
  for (let i = 0; i < 1e5; i++) series.add(3);
  expect(series.summary()).toMatchObject({ mean: 3, error: 0 });
  expect(series.state.blocks.length).toBeLessThan(1024);
});
