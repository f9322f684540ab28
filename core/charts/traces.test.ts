import { expect, test } from 'vitest';
import { chartTable } from './table';
import { finishOf, traceChart } from './traces';

const traces = (sense: number) =>
  Object.entries({ 'pt-tw0': [0, -900, -980], 'gs-tw1': [-990, -1000] }).map(([method, energies]) => ({
    method,
    seconds: 5,
    trace: energies.map((energy, i) => ({ seconds: i + 1, energy: sense * energy })),
  }));

test('a trace is held until its end, and the table leaves the guide out', () => {
  const { columns, rows } = chartTable(traceChart(traces(1), false, { name: 'Best known', energy: -1000 }));
  expect(columns).toEqual(['series', 'seconds', 'energy']);
  expect(rows.slice(4)).toEqual([
    ['GS-TW1', 1, -990],
    ['GS-TW1', 2, -1000],
    ['GS-TW1', 5, -1000],
  ]);
});

test.each([1, -1])('the finish holds every last energy and not the first fall, in sense %d', (sense) => {
  const { min, max } = finishOf(traceChart(traces(sense), sense < 0), sense < 0);
  expect([-1000, -990, -980, -900].map((energy) => sense * energy > min && sense * energy < max)).toEqual([
    true,
    true,
    true,
    false,
  ]);
});
