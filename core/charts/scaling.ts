import type { Kind } from '../experiments/experiment';
import { TIME_LABELS, type Fit, type Measure, type Summary } from '../experiments/summary/summary';
import { significant } from '../digits';
import { estimateText, reciprocal, type Estimate } from '../statistics/estimate';
import { capitalised } from '../words';
import type { Axis, ChartSpec, Look, Point, Series } from './chart';
import { GUIDE, methodLabel } from './looks';
import { INTERVALS, ofMethod, pointAt, type View } from './view';

const STEP_LABELS: Readonly<Record<Kind, string>> = {
  tts: 'steps to solution',
  equilibration: 'steps to equilibrate, n',
  binder: 'steps to a stable Binder ratio, R',
  sample: 'steps per independent sample',
  solve: 'steps to the best known energy',
};

export function measureLabel(kind: Kind, measure: Measure): string {
  return {
    time: TIME_LABELS[kind],
    tts99: 'time to a 99% chance of solution',
    steps: STEP_LABELS[kind],
    secondsPerStep: 'time of a step',
    roundTrips: 'round trips',
    residual: 'distance from the best known energy',
    success: 'share that reached the best known energy',
  }[measure];
}

export function isTime(measure: Measure): boolean {
  return measure === 'time' || measure === 'tts99' || measure === 'secondsPerStep';
}

interface SizeAxis {
  readonly axis: Axis;
  /** Where one series' point for a group lies. */
  place(run: Summary, group: string, series: number, seriesCount: number): number;
  readonly isScale: boolean;
}

/** √N if the sizes differ. Otherwise the groups stand side by side, and the series within each. */
function sizeAxis({ runs }: View): SizeAxis {
  const groups = runs.flatMap((run) => run.groups);
  if (new Set(groups.map(({ spins }) => spins)).size > 1) {
    return {
      axis: { label: '√N, for N spins', column: 'sqrt_spins' },
      place: (run, group) => Math.sqrt(run.groups.find(({ name }) => name === group)?.spins ?? NaN),
      isScale: true,
    };
  }
  const names = [...new Set(groups.map(({ name }) => name))];
  const ticks = names.map((label, value) => ({ value, label }));
  return {
    axis: { label: 'Instances', column: 'position', ticks, include: [-0.5, names.length - 0.5] },
    place: (_, group, series, count) => names.indexOf(group) + (0.6 * (series + 0.5)) / count - 0.3,
    isScale: false,
  };
}

interface Measured {
  readonly name: string;
  readonly look: Look;
  readonly run: Summary;
  readonly values: readonly (readonly [group: string, estimate: Estimate])[];
  readonly fit?: Fit;
}

function seriesOf(measured: readonly Measured[], size: SizeAxis): Series[] {
  return measured.flatMap(({ name, look, run, values, fit }, i): Series[] => {
    const points = values
      .map(([group, estimate]): Point => ({
        ...pointAt(size.place(run, group, i, measured.length), estimate),
        label: group,
      }))
      .sort((a, b) => a.x - b.x);
    if (!fit || !size.isScale) return [{ name, look, points, draw: size.isScale ? 'joined' : 'points' }];
    // Many points, so that it is still true on a linear axis.
    const [first, last] = [points[0].x, points[points.length - 1].x];
    const line = Array.from({ length: 25 }, (_, k) => first + (k * (last - first)) / 24).map((x) => ({
      x,
      y: 10 ** (fit.intercept.value + fit.slope.value * x),
    }));
    return [
      { name, look, points, draw: 'points' },
      { name: `${name} fit`, partOf: name, look, points: line, draw: 'line' },
    ];
  });
}

function slopesText(measured: readonly Measured[]): string {
  const slopes = measured.flatMap(({ name, fit }) =>
    fit ? `${name} ${estimateText(fit.slope, (x) => significant(x, 2))}` : [],
  );
  return slopes.length > 0 ? ` Slopes of the fits, in log₁₀ against √N: ${slopes.join('; ')}.` : '';
}

function boundsText(series: readonly Series[]): string {
  const any = series.some(({ points }) => points.some(({ bound }) => bound));
  return any ? ' A point with an arrow is only a bound: some of its trials ran out of budget.' : '';
}

/** A measure of each method against the size, as in section 6 of the paper. */
export function scalingChart(view: View): Omit<ChartSpec, 'id'> {
  const { runs, measure, statistic } = view;
  const measured = runs.flatMap((run, layer) =>
    run.methods.map((method): Measured => ({
      ...ofMethod(view, layer, method),
      run,
      values: run.results.flatMap(({ group, measures, ...result }) => {
        const estimate = result.method === method && measures[measure]?.[statistic];
        return estimate ? [[group, estimate] as const] : [];
      }),
      fit: run.fits.find(
        (fit) => measure === 'time' && fit.method === method && !fit.versus && fit.statistic === statistic,
      ),
    })),
  );
  const size = sizeAxis(view);
  const series = seriesOf(measured, size);
  const label = measureLabel(runs[0].kind, measure);
  return {
    title: capitalised(label),
    caption: INTERVALS + boundsText(series) + slopesText(measured),
    x: size.axis,
    y: {
      label: capitalised(`${statistic} ${label}`),
      column: isTime(measure) ? 'seconds' : measure,
      log: measure !== 'residual' && measure !== 'success',
    },
    series,
  };
}

/** How many times as long each method takes as one of them. */
export function ratioChart(view: View): Omit<ChartSpec, 'id'> {
  const { runs, versus } = view;
  const measured = runs.flatMap((run, layer) =>
    run.methods
      .filter((method) => method !== versus)
      .map((method): Measured => ({
        ...ofMethod(view, layer, method),
        run,
        values: run.comparisons.flatMap((pair) => {
          if (pair.method === method && pair.versus === versus) return [[pair.group, pair.ratio] as const];
          return pair.method === versus && pair.versus === method
            ? [[pair.group, reciprocal(pair.ratio)] as const]
            : [];
        }),
      })),
  );
  const size = sizeAxis(view);
  const series = seriesOf(measured, size);
  const xs = size.axis.include ?? series.flatMap(({ points }) => points.map(({ x }) => x));
  const level = xs.length > 0 ? [Math.min(...xs), Math.max(...xs)].map((x) => ({ x, y: 1 })) : [];
  return {
    title: 'Ratio of times',
    caption: `The ratio of mean times, on the same instances. ${INTERVALS}${boundsText(series)}`,
    x: size.axis,
    y: { label: `Mean time, relative to ${methodLabel(versus)}`, column: 'ratio', log: true },
    series: [...series, { name: methodLabel(versus), look: GUIDE, draw: 'guide', points: level }],
  };
}
