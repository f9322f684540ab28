import { expect, test } from 'vitest';
import { Random } from '../random';
import { gainHeadline, gainOf } from './gain';

/** The hits of a collection and of its rival in one second each. */
const pair = (...hits: number[]) => ({
  timings: hits.map((events) => ({ events, seconds: 1 / (events + 0.5) })),
  undercut: false,
});

function poisson(mean: number, random: Random): number {
  let count = 0;
  for (let time = 0; (time -= Math.log(1 - random.uniform())) < mean;) count++;
  return count;
}

/** Eight disorders that differ widely in hardness, and somewhat in how well each method suits them. */
function disorders(speedup: number, random: Random) {
  return Array.from({ length: 8 }, () => {
    const hits = 100 * Math.exp(random.gaussian());
    return pair(poisson(hits * speedup * Math.exp(0.2 * random.gaussian()), random), poisson(hits, random));
  });
}

test('the interval holds the true ratio about 95 times in 100, and equals are seldom told apart', () => {
  const random = new Random(1);
  const gains = Array.from({ length: 300 }, () => gainOf(disorders(1, random)));
  const misses = gains.filter(({ speedup }) => speedup.low > 1 || speedup.high < 1).length;
  // Binomial(300, 0.05) has mean 15 and deviation 3.8.
  expect(Math.abs(misses - 15)).toBeLessThan(3.5 * 3.8);
  expect(gains.filter(({ call }) => call !== 'close').length).toBeLessThan(misses);
});

test('a factor of two is called, either way', () => {
  expect(gainOf(disorders(2, new Random(2))).call).toBe('faster');
  expect(gainOf(disorders(0.5, new Random(2))).call).toBe('slower');
});

test('a side that often has no hit gives a bound, which counts only in its own direction', () => {
  const won = [pair(40, 0), pair(50, 2), pair(60, 3), pair(30, 1)];
  const { call, speedup } = gainOf(won);
  expect([call, speedup.bound]).toEqual(['faster', 'lower']);
  expect(gainHeadline(gainOf(won), 'tw1')).toBe(`at least ${speedup.low.toFixed(0)}× faster than tw1`);
  const mixed = [...won, ...won, ...won, pair(0, 5), pair(0, 5)];
  expect(gainOf(mixed)).toMatchObject({ call: 'close', speedup: { bound: 'unknown' } });
});

test('disorders that were hardly solved give no ratio', () => {
  expect(gainOf([pair(1, 0), pair(0, 0), pair(9, 9)])).toEqual({
    call: 'unknown',
    disorders: 3,
    judged: 1,
    undercut: 0,
  });
});
