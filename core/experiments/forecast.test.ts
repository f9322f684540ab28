import { expect, test } from 'vitest';
import { experimentSchema } from './experiment';
import { extrapolated, forecast, withSavings, type TrialTime } from './forecast';
import { forecastSentences } from './forecast-words';
import { planOf } from './testing/plans';

const HOUR = 3600;
const measured = (seconds: number): TrialTime => ({ seconds, basis: 'measured' });
const settings = { instances: { chimera: [4, 8, 16], count: 100 }, hits: 100, deadline: '8 hours' };

test('six days of work are not called eight hours, and the morning is foretold', () => {
  const times = [10, 50, 2532].map((seconds) => [measured(seconds), measured(seconds)]);
  const estimate = forecast(planOf(settings), times, 1);
  expect(estimate.seconds).toBe(6 * 24 * HOUR);
  // A pass gives each method 10 + 50 s, and a turn of 600 s on C16: 8 hours see 21 instances of each size.
  expect(estimate.parts.map(({ finished }) => finished)).toEqual([21, 21, 0, 21, 21, 0]);
  expect(forecastSentences(estimate)[0]).toBe(
    'By the deadline of 8 h, about 84 of 600 trials will be finished.',
  );
});

test('every offer fits, and is an experiment that takes the time that was promised', () => {
  const plan = planOf(settings);
  const secondsAt = { 4: 1, 8: 20, 16: 1000 };
  const timesOf = ({ groups, rules }: typeof plan) =>
    groups.map(({ size }) => Array(2).fill(measured((secondsAt[size] * rules.hits) / 100)));
  const { offers } = forecast(plan, timesOf(plan), 1);
  expect(offers.map(({ text }) => text)).toEqual([
    '10 hits a trial',
    '10 disorders of each size',
    'sizes up to 8',
    'a budget of 90 s a trial',
  ]);
  for (const { savings, seconds } of offers) {
    const shorter = planOf(experimentSchema.parse(withSavings(plan.settings, savings)));
    expect(forecast(shorter, timesOf(shorter), 1)).toMatchObject({
      seconds: expect.closeTo(seconds),
      offers: [],
    });
    expect(seconds).toBeLessThan(8 * HOUR);
  }
});

test('a size that is out of reach is extrapolated in sqrt N, marked as a guess, and called hopeless', () => {
  const plan = planOf(settings);
  const [small, middle, large] = plan.groups;
  const smaller = [small, middle].map(({ spins }, i) => ({ ...measured(100 ** i), spins }));
  const guess = extrapolated(large, smaller, 30);
  expect(guess).toMatchObject({ seconds: expect.closeTo(1e6, 2), basis: 'extrapolated' });
  expect(extrapolated(large, [], 30)).toEqual({ seconds: 30, basis: 'at least' });
  const estimate = forecast(
    plan,
    [
      [measured(1), measured(1)],
      [measured(9), measured(100)],
      [measured(99), guess],
    ],
    1,
  );
  expect(estimate.parts.map(({ finished }) => finished)).toEqual([100, 100, 100, 100, 100, 0]);
  expect(forecastSentences(estimate).join(' ')).toMatch(
    /100% of this time is a guess.*until last: pt-tw1 on c16-range1\./,
  );
});
