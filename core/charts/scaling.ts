import type { GroupFacts } from '../experiments/groups';
import { kindOf } from '../experiments/kinds/kinds';
import {
  abscissaOf,
  ensemblesOf,
  figureOf,
  fitNotes,
  fitThrough,
  slopeText,
} from '../experiments/summary/fits';
import type { Summary } from '../experiments/summary/summary';
import { reciprocal, type Estimate } from '../statistics/estimate';
import { capitalised } from '../words';
import type { Axis, Point, Series } from './chart';
import { GUIDE } from './looks';
import { methodLabel } from '../methods/algorithms';
import { literal } from './markup';
import {
  groupsIn,
  INTERVALS,
  listed,
  ofMethod,
  pointAt,
  printedColdest,
  printedMethod,
  printedSize,
  sharedEnsemble,
} from './view';
import type { Chart, SeriesIdentity, View } from './view';

interface SizeAxis {
  readonly axis: Axis;
  /** Where one series' point for a group lies. */
  place(group: GroupFacts, series: number, seriesCount: number): number;
  /** The power of N along it, unless it is no scale. */
  readonly power?: number;
}

/** A power of N if the sizes differ. Otherwise the groups stand side by side, and the series within each. */
function sizeAxis(groups: readonly GroupFacts[]): SizeAxis {
  if (new Set(groups.map(({ spins }) => spins)).size > 1) {
    const { power, text, printed, column } = abscissaOf(groups);
    const axis = { label: `${text}, for N spins`, printed: `$${printed}$`, column };
    return { axis, power, place: ({ spins }) => spins ** power };
  }
  const distinct = [...new Map(groups.map((group) => [group.name, group])).values()];
  const ticks = distinct.map((group, value) => ({
    value,
    label: group.label,
    printed: listed(printedSize(group), !sharedEnsemble(groups) && sharedEnsemble([group])),
  }));
  return {
    axis: { label: 'Instances', column: 'position', ticks, include: [-0.5, ticks.length - 0.5] },
    place: (group, series, count) =>
      distinct.findIndex(({ name }) => name === group.name) + (0.6 * (series + 0.5)) / count - 0.3,
  };
}

/** One method's figures in one run. */
interface Measured {
  readonly identity: SeriesIdentity;
  readonly run: Summary;
  figure(group: string): Estimate | undefined;
}

const LINE_POINTS = 25;
/** The interval of a few heavy-tailed times can span so many decades that the points would be lost on its axis. */
const WIDEST_FACTOR = 300;

/** With an end that is out of all proportion left open, so that its bar runs off the frame. */
function drawable({ low, high, ...estimate }: Estimate): Estimate {
  const isNear = (end: number | null): boolean =>
    !end || Math.abs(Math.log(end / estimate.value)) < Math.log(WIDEST_FACTOR);
  return { ...estimate, low: isNear(low) ? low : 0, high: isNear(high) ? high : null };
}

/** Points against the size. Each ensemble is a series of its own and, if `fitted`, has its own line. */
function bySize(view: View, measured: readonly Measured[], fitted: boolean): Omit<Chart, 'title' | 'y'> {
  const all = groupsIn(view);
  const size = sizeAxis(all);
  const isScale = size.power !== undefined;
  const several = isScale && ensemblesOf(all).length > 1;
  const slopes: string[] = [];
  const series = measured.flatMap(({ identity, run, figure }, i) =>
    (isScale ? ensemblesOf(run.groups) : [run.groups]).flatMap((groups): Series[] => {
      const points = groups.flatMap((group): Point[] => {
        const estimate = figure(group.name);
        return estimate
          ? [{ ...pointAt(size.place(group, i, measured.length), drawable(estimate)), label: group.label }]
          : [];
      });
      if (points.length === 0) return [];
      const [{ ensemble }] = groups;
      const name = several ? `${identity.name} · ${ensemble}` : identity.name;
      const printed = listed(
        identity.printed,
        several && ((!sharedEnsemble(all) && sharedEnsemble(groups)) || literal(ensemble)),
      );
      const own = { ...identity, name, printed, points };
      const fit = fitted && isScale ? fitThrough(groups, figure, view) : undefined;
      if (!fit)
        return [
          { ...own, draw: isScale && !fitted && !points.some(({ bound }) => bound) ? 'joined' : 'points' },
        ];
      slopes.push(`${name} ${slopeText(fit)} against ${abscissaOf(groups).text} (${fitNotes(fit, groups)})`);
      const used = groups.filter((group) => fit.groups.includes(group.name));
      const [first, last] = [used[0].spins, used[used.length - 1].spins];
      // Many points, so that it is still true on a linear axis, or against another power of N.
      const line = Array.from({ length: LINE_POINTS }, (_, k) => {
        const spins = first + (k * (last - first)) / (LINE_POINTS - 1);
        return {
          x: size.place({ ...used[0], spins }, i, 1),
          y: 10 ** (fit.intercept.value + fit.slope.value * spins ** fit.power),
        };
      });
      return [
        { ...own, draw: 'points' },
        { name: `${name} fit`, partOf: name, look: identity.look, points: line, draw: 'line' },
      ];
    }),
  );
  const hasBounds = series.some(({ points }) => points.some(({ bound }) => bound));
  const caption = [
    INTERVALS,
    hasBounds &&
      `A hollow point is only a bound, and no line is fitted to it: some of its trials ${kindOf(view.runs[0].kind).censoredBecause}.`,
    slopes.length > 0 && `Slopes of log₁₀: ${slopes.join('; ')}.`,
  ];
  return {
    caption: caption.filter(Boolean).join(' '),
    conditions: listed(sharedEnsemble(all), printedColdest(view)),
    x: size.axis,
    series,
  };
}

/** A measure of each method against the size, as in section 6 of the paper. */
export function scalingChart(view: View): Chart {
  const { runs, measure, statistic } = view;
  const kind = kindOf(runs[0].kind);
  const { label, printed, unit } = kind.measures[measure];
  const measured = runs.flatMap((run, layer) =>
    run.methods.map((method) => ({
      identity: ofMethod(view, layer, method),
      run,
      figure: figureOf(run, method, measure, statistic),
    })),
  );
  const log = unit !== 'energy' && unit !== 'share';
  const grows =
    (unit === 'seconds' || unit === 'steps') && measure !== 'secondsPerStep' && !kind.incomparable;
  return {
    title: capitalised(label),
    ...bySize(view, measured, grows),
    y: {
      label: capitalised(`${statistic} ${label}`),
      printed: capitalised(unit === 'share' ? printed : `${statistic} ${printed}`),
      column: unit === 'seconds' ? 'seconds' : measure,
      log,
    },
  };
}

/** One method's mean time over another's, on a group. */
export function ratioOf(
  { comparisons }: Summary,
  group: string,
  method: string,
  versus: string,
): Estimate | undefined {
  const find = (a: string, b: string): Estimate | undefined =>
    comparisons.find((pair) => pair.group === group && pair.method === a && pair.versus === b)?.ratio;
  const turned = find(versus, method);
  return turned ? reciprocal(turned) : find(method, versus);
}

/** What can still be compared in a kind that ranks no methods. The two intervals add in quadrature. */
function stepRatioOf(run: Summary, group: string, method: string, versus: string): Estimate | undefined {
  const [a, b] = [method, versus].map((each) => figureOf(run, each, 'secondsPerStep', 'mean')(group));
  if (!a || !b) return undefined;
  const value = a.value / b.value;
  const end = (side: number, own: number | null, other: number | null): number | null =>
    own && other
      ? value * Math.exp(side * Math.hypot(Math.log(own / a.value), Math.log(other / b.value)))
      : null;
  return { value, low: end(-1, a.low, b.high), high: end(1, a.high, b.low) };
}

/** How many times as long each method takes as one of them. */
export function ratioChart(view: View): Chart {
  const { runs, versus } = view;
  const { incomparable } = kindOf(runs[0].kind);
  const measured = runs.flatMap((run, layer) =>
    run.methods
      .filter((method) => method !== versus)
      .map((method) => ({
        identity: ofMethod(view, layer, method),
        run,
        figure: (group: string) => (incomparable ? stepRatioOf : ratioOf)(run, group, method, versus),
      })),
  );
  const { series, caption, ...chart } = bySize(view, measured, false);
  const xs = chart.x.include ?? series.flatMap(({ points }) => points.map(({ x }) => x));
  const level = xs.length > 0 ? [Math.min(...xs), Math.max(...xs)].map((x) => ({ x, y: 1 })) : [];
  const what = incomparable ? 'Time of a step' : 'Mean time';
  const mixes = runs.flatMap(({ comparisons }) => comparisons).find((pair) => pair.mixes)?.mixes;
  return {
    ...chart,
    title: incomparable ? 'Ratio of the times of a step' : 'Ratio of times',
    caption: `${incomparable ?? 'The ratio of mean times, on the same instances.'} ${caption}${mixes ? ` The times come from ${mixes}.` : ''}`,
    y: {
      label: `${what}, relative to ${methodLabel(versus)}`,
      printed: `${incomparable ? what : 'Time'} relative to ${printedMethod(versus)}`,
      column: 'ratio',
      log: true,
    },
    series: [...series, { name: methodLabel(versus), look: GUIDE, draw: 'guide', points: level }],
  };
}
