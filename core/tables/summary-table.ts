import type { Summary } from '../experiments/summary/summary';
import type { Estimate } from '../statistics/estimate';
import type { Cell, Table } from './csv';

export function snakeCase(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
}

const COLUMNS = [
  ...['group', 'size', 'spins', 'method', 'versus', 'beta', 'quantity', 'statistic'],
  ...['value', 'low', 'high', 'bound', 'instances', 'bounded'],
];

interface Figure {
  readonly group?: string;
  readonly method: string;
  readonly versus?: string;
  readonly beta?: number;
  readonly instances?: number;
  readonly bounded?: number;
}

/** Every figure of a summary, one a row. */
export function summaryTable(summary: Summary): Table {
  const rows: Cell[][] = [];
  const add = (
    figure: Figure,
    quantity: string,
    statistic: string,
    { value, low, high, bound }: Estimate,
  ): void => {
    const { group, method, versus, beta, instances, bounded } = figure;
    const { size, spins } = summary.groups.find(({ name }) => name === group) ?? {};
    rows.push([
      group,
      size,
      spins,
      method,
      versus,
      beta,
      snakeCase(quantity),
      statistic,
      value,
      low,
      high,
      bound,
      instances,
      bounded,
    ]);
  };
  for (const result of summary.results) {
    for (const [measure, statistics] of Object.entries(result.measures)) {
      for (const [statistic, estimate] of Object.entries(statistics))
        add(result, measure, statistic, estimate);
    }
  }
  for (const comparison of summary.comparisons) {
    add(comparison, 'timeRatio', 'mean', comparison.ratio);
    add(comparison, 'timeRatio', 'geometric_mean', comparison.typicalRatio);
  }
  for (const fit of summary.fits) {
    const prefix = fit.versus ? 'ratio_' : '';
    add(fit, `${prefix}slope`, fit.statistic, fit.slope);
    add(fit, `${prefix}intercept`, fit.statistic, fit.intercept);
  }
  for (const curves of summary.curves) {
    for (const [observable, estimates] of Object.entries(curves.observables)) {
      estimates.forEach(
        (estimate, t) => estimate && add({ ...curves, beta: curves.betas[t] }, observable, 'mean', estimate),
      );
    }
  }
  return { columns: COLUMNS, rows };
}
