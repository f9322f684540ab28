import { expect, test } from 'vitest';
import { presets } from '../experiments/presets';
import { methodName, parseMethod } from '../methods/method';
import { chartConfig } from './config';
import { methodLook, nthLook, PAPER } from './looks';

const series = (draw, count) => ({
  name: draw,
  look: nthLook(0),
  draw,
  points: Array.from({ length: count }, (_, x) => ({ x, y: x, low: x - 1, high: x + 1 })),
});
const firstPoint = (...all) =>
  chartConfig({ x: { label: 'x' }, y: { label: 'y' }, series: all }, PAPER).data.datasets[0].data[0];

test('only a crowd of markers loses its error bars, however many fitted lines there are', () => {
  expect(firstPoint(series('points', 40), series('line', 400))).toHaveProperty('high', 1);
  expect(firstPoint(series('points', 400))).not.toHaveProperty('high');
});

test.each(presets())('the methods of $name differ in colour and in marker', ({ methods }) => {
  const looks = methods.map((entry) => methodLook(methodName(parseMethod(entry.method ?? entry))));
  for (const key of ['colour', 'marker'])
    expect(new Set(looks.map((look) => look[key])).size).toBe(looks.length);
});
