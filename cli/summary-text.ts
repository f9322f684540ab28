import { durationText, significant } from '../core/digits';
import { TIME_LABELS, type Curves, type Measure, type Summary } from '../core/experiments/summary/summary';
import type { Observable } from '../core/experiments/summary/summary';
import type { Statistic } from '../core/statistics/distribution';
import { estimateText, reciprocal, type Estimate } from '../core/statistics/estimate';
import { table } from './output';

type Column = readonly [title: string, measure: Measure, statistic: Statistic];

const COLUMNS: Readonly<Record<Summary['kind'], readonly Column[]>> = {
  tts: [
    ['mean TTS', 'time', 'mean'],
    ['median TTS', 'time', 'median'],
  ],
  equilibration: [
    ['mean n', 'steps', 'mean'],
    ['a step', 'secondsPerStep', 'mean'],
    ['mean time', 'time', 'mean'],
  ],
  binder: [
    ['R', 'steps', 'mean'],
    ['time of R steps', 'time', 'mean'],
  ],
  sample: [
    ['round trips', 'roundTrips', 'mean'],
    ['time a sample', 'time', 'mean'],
  ],
  solve: [
    ['share solved', 'success', 'mean'],
    ['mean residual', 'residual', 'mean'],
    ['mean time', 'time', 'mean'],
  ],
};

const UNIT_SECONDS: Readonly<Record<string, number>> = {
  ns: 1e-9,
  µs: 1e-6,
  ms: 1e-3,
  s: 1,
  min: 60,
  h: 3600,
};

/** With the interval in the unit of the value, which is written once. */
function timeText(estimate: Estimate): string {
  const [, unit] = durationText(estimate.value).split(' ');
  return `${estimateText(estimate, (seconds) => significant(seconds / UNIT_SECONDS[unit]))} ${unit}`;
}

function resultLines({ kind, results }: Summary): string[] {
  const rows = results.map(({ group, method, instances, measures }) => [
    ...[group, method, String(instances)],
    ...COLUMNS[kind].map(([, measure, statistic]) => {
      const estimate = measures[measure]?.[statistic];
      if (!estimate) return '';
      return measure === 'time' || measure === 'secondsPerStep' ? timeText(estimate) : estimateText(estimate);
    }),
  ]);
  return table([['group', 'method', 'instances', ...COLUMNS[kind].map(([title]) => title)], ...rows]);
}

function ratioLines({ kind, comparisons }: Summary): string[] {
  const rows = comparisons.map(({ group, method, versus, ratio }) =>
    ratio.value >= 1
      ? [group, `${method} / ${versus}`, estimateText(ratio)]
      : [group, `${versus} / ${method}`, estimateText(reciprocal(ratio))],
  );
  return rows.length > 0
    ? table([['group', 'slower / faster', `ratio of mean ${TIME_LABELS[kind]}`], ...rows])
    : [];
}

function fitLines({ kind, fits }: Summary): string[] {
  const rows = fits
    .filter(({ versus, statistic }) => !versus && statistic === 'mean')
    .map(({ method, slope }) => [method, estimateText(slope)]);
  const wanted = rows.length > 0 && (kind === 'tts' || kind === 'equilibration');
  return wanted ? table([['method', 'slope of log10 mean time against sqrt N'], ...rows]) : [];
}

const OBSERVABLES: readonly (readonly [title: string, Observable])[] = [
  ['energy', 'energy'],
  ['heat capacity', 'heatCapacity'],
  ['g_q', 'binderRatio'],
  ['exchange rate', 'exchangeRate'],
];

/** To the place of the interval's second figure. */
function preciseText(estimate: Estimate | null | undefined): string {
  if (!estimate) return '';
  const width = (estimate.high ?? 0) - (estimate.low ?? 0);
  const decimals = Math.min(8, Math.max(0, 1 - Math.floor(Math.log10(width))));
  return estimateText(estimate, (value) => (width > 0 ? value.toFixed(decimals) : significant(value, 4)));
}

function curveLines({ group, method, betas, observables, steps, stable }: Curves): string[] {
  const shown = OBSERVABLES.filter(([, name]) => observables[name]);
  const rows = betas.map((beta, t) => [
    String(beta),
    ...shown.map(([, name]) => preciseText(observables[name]?.[t])),
  ]);
  const length = steps === undefined ? '' : `, R = ${steps} (${stable ? 'stable' : 'not yet stable'})`;
  return [`${method} on ${group}${length}`, ...table([['beta', ...shown.map(([title]) => title)], ...rows])];
}

/** A summary for a terminal. Figures in brackets are 95% intervals. */
export function summaryLines(summary: Summary): string[] {
  if (summary.results.length === 0) return ['There are no results yet.'];
  const verdict = summary.methods.length > 1 ? [summary.verdict.sentence] : [];
  const sections = [
    ...summary.curves.map(curveLines),
    resultLines(summary),
    ratioLines(summary),
    fitLines(summary),
    verdict,
  ];
  return sections
    .filter((lines) => lines.length > 0)
    .flatMap((lines, i) => (i === 0 ? lines : ['', ...lines]));
}
