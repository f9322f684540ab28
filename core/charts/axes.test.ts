import fc from 'fast-check';
import { expect, test } from 'vitest';
import { rangeOf, ticksOf, valueText } from './axes';

const linear = { label: '', column: 'energy' };
const log = { label: '', column: 'seconds', log: true };

test('an axis holds its data, and has a few distinct ticks within its range', () => {
  const values = fc.array(fc.tuple(fc.integer({ min: -999, max: 999 }), fc.integer({ min: -9, max: 6 })), {
    minLength: 1,
  });
  const holds = fc.property(values, fc.constantFrom(linear, log), (parts, axis) => {
    const data = parts.map(([digits, power]) => digits * 10 ** power);
    const range = rangeOf(axis, [...data, NaN, Infinity, undefined]);
    for (const value of data.filter((x) => axis === linear || x > 0))
      expect(value > range.min && value < range.max).toBe(true);
    const labels = ticksOf(axis, range, 6).map((tick) => valueText(axis, tick));
    expect(new Set(labels).size).toBe(labels.length);
    expect(labels.length >= 2 && labels.length <= 10, labels.join()).toBe(true);
  });
  fc.assert(holds, { seed: 1, numRuns: 500 });
});

test('times are in their own units', () => {
  const labels = (min: number, max: number) =>
    ticksOf(log, { min, max }, 8).map((tick) => valueText(log, tick));
  expect(labels(5e-5, 20)).toEqual(['100 µs', '1 ms', '10 ms', '100 ms', '1 s', '10 s']);
  expect(labels(0.0015, 0.011)).toEqual(['2 ms', '5 ms', '10 ms']);
});
