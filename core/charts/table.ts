import type { Cell } from '../text/csv';
import type { ChartSpec, Point } from './chart';

export interface Rows {
  readonly columns: readonly string[];
  readonly rows: readonly (readonly Cell[])[];
}

/** The numbers behind a chart, a row for each point. Columns that no point has are left out. */
export function chartTable({ x, y, series }: ChartSpec): Rows {
  const data = series.filter(({ draw }) => draw !== 'guide');
  const all: [name: string, key: keyof Point][] = [
    ['label', 'label'],
    [x.column, 'x'],
    [`${x.column}_low`, 'xLow'],
    [`${x.column}_high`, 'xHigh'],
    [`${x.column}_bound`, 'xBound'],
    [y.column, 'y'],
    [`${y.column}_low`, 'low'],
    [`${y.column}_high`, 'high'],
    [`${y.column}_bound`, 'bound'],
  ];
  const used = all.filter(
    ([, key]) =>
      key === 'x' || key === 'y' || data.some(({ points }) => points.some((p) => p[key] !== undefined)),
  );
  return {
    columns: ['series', ...used.map(([name]) => name)],
    rows: data.flatMap(({ name, points }) =>
      points.map((point) => [name, ...used.map(([, key]) => point[key])]),
    ),
  };
}
