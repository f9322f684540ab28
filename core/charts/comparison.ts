import { durationText, significant } from '../digits';
import type { MeasureFacts } from '../experiments/kinds/kind';
import { kindOf } from '../experiments/kinds/kinds';
import type { Measure, Summary } from '../experiments/summary/summary';
import { digitsEarned, estimateText, type Estimate } from '../statistics/estimate';
import { capitalised } from '../words';
import { methodLabel } from '../methods/algorithms';
import { ratioOf } from './scaling';
import type { Rows } from './table';
import type { View } from './view';

/** Those of its kind's measures that a run has, in the order of tables. */
export function measuresOf({ kind, results }: Summary): [Measure, MeasureFacts][] {
  return Object.entries(kindOf(kind).measures).filter(([measure]) =>
    results.some(({ measures }) => measures[measure]),
  );
}

function cell(estimate: Estimate | undefined, asTime = false): string {
  if (!estimate) return '';
  const digits = digitsEarned(estimate);
  return estimateText(estimate, (x) =>
    asTime ? durationText(Number(x.toPrecision(digits))) : significant(x, digits),
  );
}

/** A row for each size and method, for people to read. */
export function comparisonTable({ runs, statistic, versus }: View): Rows {
  const measures = measuresOf(runs[0]).filter(([, { derived }]) => !derived);
  const compares = runs[0].methods.length > 1 && !kindOf(runs[0].kind).incomparable;
  return {
    columns: [
      ...['Instances', 'Method', 'Done'],
      ...measures.map(([, { label }]) => capitalised(label)),
      ...(compares ? [`Mean time relative to ${methodLabel(versus)}`] : []),
    ],
    rows: runs.flatMap((run) =>
      run.results.map(({ group, method, instances, measures: values }) => {
        const label = run.groups.find(({ name }) => name === group)?.label;
        return [
          runs.length > 1 ? `${label} · ${run.name}` : label,
          methodLabel(method),
          instances,
          ...measures.map(([measure, { unit }]) =>
            cell(values[measure]?.[unit === 'share' ? 'mean' : statistic], unit === 'seconds'),
          ),
          ...(compares ? [cell(ratioOf(run, group, method, versus))] : []),
        ];
      }),
    ),
  };
}
