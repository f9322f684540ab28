import { durationText, significant } from '../digits';
import type { Measure, Summary } from '../experiments/summary/summary';
import { estimateText, reciprocal, type Estimate } from '../statistics/estimate';
import { capitalised } from '../words';
import { methodLabel } from './looks';
import { isTime, measureLabel } from './scaling';
import type { Rows } from './table';
import type { View } from './view';

/** In the order of the paper's Table 1: the steps, the time of one, and their product. */
const MEASURES: readonly Measure[] = ['steps', 'secondsPerStep', 'time', 'tts99', 'success', 'roundTrips'];

export function measuresOf({ results }: Summary): Measure[] {
  return [...MEASURES, 'residual' as const].filter((measure) => results[0]?.measures[measure]);
}

/** Two figures, or three where the interval is narrow enough to earn them. */
function cell(estimate: Estimate | undefined, asTime = false): string {
  if (!estimate) return '';
  const { value, low, high } = estimate;
  const digits = low !== null && high !== null && high - low < 0.2 * value ? 3 : 2;
  const text = (x: number): string =>
    asTime ? durationText(Number(x.toPrecision(digits))) : significant(x, digits);
  return estimateText(estimate, text);
}

/** A row for each size and method, for people to read. */
export function comparisonTable({ runs, statistic, versus }: View): Rows {
  const measures = MEASURES.filter((measure) => measure !== 'tts99' && measuresOf(runs[0]).includes(measure));
  const compares = runs[0].methods.length > 1;
  const ratio = ({ comparisons }: Summary, group: string, method: string): Estimate | undefined => {
    const find = (a: string, b: string): Estimate | undefined =>
      comparisons.find((pair) => pair.group === group && pair.method === a && pair.versus === b)?.ratio;
    const turned = find(versus, method);
    return turned ? reciprocal(turned) : find(method, versus);
  };
  return {
    columns: [
      ...['Instances', 'Method', 'Done'],
      ...measures.map((measure) => capitalised(measureLabel(runs[0].kind, measure))),
      ...(compares ? [`Mean time over ${methodLabel(versus)}'s`] : []),
    ],
    rows: runs.flatMap((run) =>
      run.results.map(({ group, method, instances, measures: values }) => [
        runs.length > 1 ? `${group} · ${run.name}` : group,
        methodLabel(method),
        instances,
        ...measures.map((measure) => cell(values[measure]?.[statistic], isTime(measure))),
        ...(compares ? [cell(ratio(run, group, method))] : []),
      ]),
    ),
  };
}
