import { expect, test } from 'vitest';
import { Random } from '../random';
import { verdictOn } from './verdict';

const duel = (challenger: number, rival: number, changes = [1, 1]) => ({
  challenger: { hits: challenger, seconds: 1 },
  rival: { hits: rival, seconds: 1 },
  changes: Float64Array.from(changes),
});

function poisson(mean: number, random: Random): number {
  let count = 0;
  for (let time = 0; (time -= Math.log(1 - random.uniform())) < mean;) count++;
  return count;
}

/** Eight disorders that differ widely in hardness, and somewhat in how well each method suits them. */
function race(speedup: number, random: Random) {
  return Array.from({ length: 8 }, () => {
    const hits = 100 * Math.exp(random.gaussian());
    return duel(poisson(hits * speedup * Math.exp(0.2 * random.gaussian()), random), poisson(hits, random));
  });
}

test('the interval holds the true ratio about 95 times in 100, and equals are seldom told apart', () => {
  const random = new Random(1);
  const verdicts = Array.from({ length: 300 }, () => verdictOn(race(1, random)));
  const misses = verdicts.filter(({ speedup }) => speedup.low > 1 || speedup.high < 1).length;
  // Binomial(300, 0.05) has mean 15 and deviation 3.8.
  expect(Math.abs(misses - 15)).toBeLessThan(3.5 * 3.8);
  expect(verdicts.filter(({ call }) => call !== 'close').length).toBeLessThan(misses);
});

test('a factor of two is called, either way', () => {
  expect(verdictOn(race(2, new Random(2))).call).toBe('faster');
  expect(verdictOn(race(0.5, new Random(2))).call).toBe('slower');
});

test('a side without a hit gives a bound, which counts only in its own direction', () => {
  const won = [duel(40, 0), duel(50, 2), duel(60, 3), duel(30, 1)];
  expect(verdictOn(won)).toMatchObject({ call: 'faster', speedup: { bound: 'lower' } });
  const mixed = [...won, ...won, ...won, duel(0, 5)];
  expect(verdictOn(mixed)).toMatchObject({ call: 'close', speedup: { bound: 'unknown' } });
});

test('disorders that were hardly solved give no ratio, but still show what changed', () => {
  const verdict = verdictOn([duel(1, 0, [0, 4]), duel(0, 0, [100, 100]), duel(9, 9, [0, 0])]);
  expect(verdict).toEqual({ call: 'unknown', disorders: 3, judged: 1, changes: Float64Array.of(0.5, 1.5) });
});
