import { abscissaOf, fitNotes } from '../experiments/summary/fits';
import type { Summary } from '../experiments/summary/summary';
import type { Estimate } from '../statistics/estimate';
import { snakeCase, type Cell, type Table } from '../text/csv';

const COLUMNS = [
  ...['group', 'size', 'spins', 'method', 'versus', 'beta', 'quantity', 'statistic'],
  ...['value', 'low', 'high', 'bound', 'instances', 'bounded', 'ensemble', 'note'],
];

/** What a figure is of. */
interface Subject {
  readonly group?: string;
  readonly ensemble?: string;
  readonly method: string;
  readonly versus?: string;
  readonly beta?: number;
  readonly instances?: number;
  readonly bounded?: number;
  readonly note?: string;
}

/** Every figure of a summary, one a row. */
export function summaryTable(summary: Summary): Table {
  const { groups } = summary;
  const rows: Cell[][] = [];
  const add = (subject: Subject, quantity: string, statistic: string, estimate: Estimate): void => {
    const { group, method, versus, beta, instances, bounded, note } = subject;
    const { size, spins, ensemble = subject.ensemble } = groups.find(({ name }) => name === group) ?? {};
    const { value, low, high, bound } = estimate;
    rows.push([
      ...[group, size, spins, method, versus, beta, snakeCase(quantity), statistic],
      ...[value, low, high, bound, instances, bounded, ensemble, note],
    ]);
  };
  for (const result of summary.results) {
    for (const [measure, statistics = {}] of Object.entries(result.measures)) {
      for (const [statistic, estimate] of Object.entries<Estimate>(statistics))
        add(result, measure, statistic, estimate);
    }
  }
  for (const comparison of summary.comparisons) {
    const subject = { ...comparison, note: comparison.mixes && `times from ${comparison.mixes}` };
    add(subject, 'timeRatio', 'mean', comparison.ratio);
    add(subject, 'timeRatio', 'geometric_mean', comparison.typicalRatio);
  }
  for (const fit of summary.fits) {
    const prefix = fit.versus ? 'ratio_' : '';
    const { column } = abscissaOf(groups.filter(({ ensemble }) => ensemble === fit.ensemble));
    const subject = {
      ...fit,
      note: `against ${column}, ${fitNotes(fit, groups).replace('χ²', 'chi-square')}`,
    };
    add(subject, `${prefix}slope`, fit.statistic, fit.slope);
    add(subject, `${prefix}intercept`, fit.statistic, fit.intercept);
    if (fit.lackOfFit)
      add(fit, `${prefix}fitChance`, fit.statistic, { value: fit.lackOfFit.chance, low: null, high: null });
  }
  for (const curves of summary.curves) {
    for (const [observable, estimates] of Object.entries(curves.observables)) {
      estimates.forEach(
        (estimate, t) => estimate && add({ ...curves, beta: curves.betas[t] }, observable, 'mean', estimate),
      );
    }
  }
  for (const {
    groups: [smaller, group],
    observable,
    temperature,
    method,
  } of summary.crossings)
    add({ group, method, versus: smaller }, 'crossingTemperature', snakeCase(observable), temperature);
  for (const collapse of summary.collapses) {
    const [from, to] = [collapse.from, collapse.to].map((temperature) => Number(temperature.toPrecision(4)));
    for (const key of ['tc', 'nu'] as const)
      add(
        { ...collapse, note: `T from ${from} to ${to}` },
        key,
        snakeCase(collapse.observable),
        collapse[key],
      );
  }
  return { columns: COLUMNS, rows };
}
