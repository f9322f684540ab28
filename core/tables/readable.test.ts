import { expect, test } from 'vitest';
import { cellText, headerText } from './readable';
import { sortedRows } from './sorting';

test('headers are words, and values have the digits that they have earned', () => {
  const columns = ['method', 'tts_seconds', 'energy', 'energy_error', 'heat_capacity', 'steps', 'seed'];
  const row = ['pt-tw1', 0.00123456, -123.456789, 0.0234, 0.123456789, 1234567, 1234567];
  expect(columns.map((column, i) => `${headerText(column)}: ${cellText(columns, row, i)}`)).toEqual([
    'Method: PT-TW1',
    'Time to solution: 1.23 ms',
    'Energy: −123.457',
    'Energy, error: 0.023',
    'Heat capacity: 0.1235',
    'Steps: 1,234,567',
    'Seed: 1234567',
  ]);
});

test('cells sort by what they say, with empty ones last', () => {
  const sorted = (cells, descending) =>
    sortedRows(
      cells.map((cell) => [cell]),
      { column: 0, descending },
    ).flat();
  const times = ['900 µs (800 µs to 1 ms)', '≥ 2 ms', '30 s', '3 min'];
  expect(sorted(['', ...times.toReversed()], false)).toEqual([...times, '']);
  expect(sorted([null, -2, 10, 9], true)).toEqual([10, 9, -2, null]);
  expect(sorted(['c10', 'c4', 'c8'], false)).toEqual(['c4', 'c8', 'c10']);
});
