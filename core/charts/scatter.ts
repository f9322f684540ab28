import { kindOf } from '../experiments/kinds/kinds';
import type { Axis, Point, Series } from './chart';
import { GUIDE } from './looks';
import { methodLabel } from '../methods/algorithms';
import {
  groupsIn,
  listed,
  ofGroup,
  printedColdest,
  printedMethod,
  printedSize,
  sharedEnsemble,
  type Chart,
  type View,
} from './view';

/** One method's time against another's, with a point for each instance. */
export function scatterChart(view: View): Chart {
  const { runs, method, versus } = view;
  const { measures, censoredBecause } = kindOf(runs[0].kind);
  const groups = groupsIn(view);
  const series = runs.flatMap((run, layer) => {
    const [across, up] = [run.methods.indexOf(versus), run.methods.indexOf(method)];
    return run.groups.flatMap((own): Series[] => {
      const points = run.instances.flatMap(({ instance, group, times }): Point[] => {
        const [x, y] = [times[across], times[up]];
        if (group !== own.name || !x || !y) return [];
        const bounds = {
          bound: y.bound ? ('lower' as const) : undefined,
          xBound: x.bound ? ('lower' as const) : undefined,
        };
        return [{ x: x.value, y: y.value, label: instance, ...bounds }];
      });
      return points.length > 0 ? [{ ...ofGroup(view, layer, own), draw: 'points', points }] : [];
    });
  });
  const times = series.flatMap(({ points }) => points.flatMap(({ x, y }) => [x, y]));
  const ends =
    times.length > 0 ? [times.reduce((a, b) => Math.min(a, b)), times.reduce((a, b) => Math.max(a, b))] : [];
  const axis = (of: string, column: string): Axis => ({
    label: `${methodLabel(of)}: ${measures.time.label}`,
    printed: `Time of ${printedMethod(of)}`,
    column,
    log: true,
  });
  const isSample = runs.some(
    (run) => run.instances.length < run.groups.reduce((sum, g) => sum + g.instances, 0),
  );
  return {
    title: 'Instance by instance',
    caption:
      `Above the diagonal, ${methodLabel(versus)} is the faster. An arrow marks a trial that ${censoredBecause}.` +
      (isSample ? ' An even selection of the instances is shown; the table of trials has all.' : ''),
    conditions: listed(
      sharedEnsemble(groups),
      groups.length === 1 && printedSize(groups[0]),
      printedColdest(view),
    ),
    x: axis(versus, 'x_seconds'),
    y: axis(method, 'y_seconds'),
    series: [
      ...series,
      { name: 'Equal times', look: GUIDE, draw: 'guide', points: ends.map((x) => ({ x, y: x })) },
    ],
  };
}
