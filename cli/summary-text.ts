import { durationText, significantRatio, SECONDS_IN, significant } from '../core/digits';
import { kindOf } from '../core/experiments/kinds/kinds';
import { abscissaOf, ensemblesOf, fitNotes, slopeText } from '../core/experiments/summary/fits';
import type { Comparison, Curves, Observable, Summary } from '../core/experiments/summary/summary';
import { transitionSentences } from '../core/experiments/summary/transitions';
import { estimateText, preciseText, reciprocal, type Estimate } from '../core/statistics/estimate';
import { table } from './output';

/** With the interval in the unit of the value, which is written once. */
function timeText(estimate: Estimate): string {
  const [, unit] = durationText(estimate.value).split(' ');
  return `${estimateText(estimate, (seconds) => significant(seconds / SECONDS_IN[unit]))} ${unit}`;
}

function labelOf({ groups }: Summary, group: string): string {
  return groups.find(({ name }) => name === group)?.label ?? group;
}

function resultLines(summary: Summary): string[] {
  const { printed, measures: facts } = kindOf(summary.kind);
  const columns = printed.filter(([, measure]) => summary.results.some(({ measures }) => measures[measure]));
  const rows = summary.results.map(({ group, method, instances, measures }) => [
    ...[labelOf(summary, group), method, String(instances)],
    ...columns.map(([, measure, statistic]) => {
      const estimate = measures[measure]?.[statistic];
      if (!estimate) return '';
      return facts[measure].unit === 'seconds' ? timeText(estimate) : estimateText(estimate);
    }),
  ]);
  return table([['group', 'method', 'instances', ...columns.map(([title]) => title)], ...rows]);
}

/** With more methods, a table of every pair is too long to read. */
const MOST_METHODS_IN_ALL_PAIRS = 3;

/** The comparisons with each group's fastest method, by mean time. A bound is fastest only among bounds. */
function againstFastest({ groups, results, comparisons }: Summary): Comparison[] {
  return groups.flatMap(({ name }) => {
    const [fastest] = results
      .filter(({ group }) => group === name)
      .map(({ method, measures }) => ({ method, ...measures.time!.mean }))
      .sort((a, b) => Number(Boolean(a.bound)) - Number(Boolean(b.bound)) || a.value - b.value);
    return comparisons.filter(
      ({ group, method, versus }) => group === name && [method, versus].includes(fastest.method),
    );
  });
}

function ratioLines(summary: Summary): string[] {
  const isCut = summary.methods.length > MOST_METHODS_IN_ALL_PAIRS;
  const rows = (isCut ? againstFastest(summary) : summary.comparisons).map(
    ({ group, method, versus, ratio, mixes }) => {
      // A bound reads best as "at least".
      const turns = ratio.bound ? ratio.bound === 'upper' : ratio.value < 1;
      const figure =
        ratio.bound === 'unknown'
          ? 'unknown: both are bounds'
          : estimateText(turns ? reciprocal(ratio) : ratio, significantRatio);
      const names = turns ? `${versus} / ${method}` : `${method} / ${versus}`;
      return [labelOf(summary, group), names, mixes ? `${figure}, from ${mixes}` : figure];
    },
  );
  const titles = ['group', 'methods', `ratio of mean ${kindOf(summary.kind).measures.time.label}`];
  const rest = isCut ? ['The other pairs are in `sgs export --table summary`.'] : [];
  return rows.length > 0 ? [...table([titles, ...rows]), ...rest] : [];
}

function fitLines({ fits, groups }: Summary): string[] {
  const rows = ensemblesOf(groups).flatMap((own) =>
    fits
      .filter(
        ({ ensemble, versus, statistic }) => ensemble === own[0].ensemble && !versus && statistic === 'mean',
      )
      .map((fit) => [fit.ensemble, fit.method, slopeText(fit), abscissaOf(own).text, fitNotes(fit, own)]),
  );
  return rows.length > 0
    ? table([['ensemble', 'method', 'slope of log10 mean time', 'against', 'fit'], ...rows])
    : [];
}

const OBSERVABLES: readonly (readonly [title: string, Observable])[] = [
  ['energy a spin', 'energyPerSpin'],
  ['g_q', 'binderRatio'],
  ['xi / L', 'xiOverL'],
  ['chi_SG', 'susceptibility'],
  ['link overlap', 'linkOverlap'],
  ['exchange rate', 'exchangeRate'],
];

function curveLines(
  summary: Summary,
  { group, method, betas, observables, steps, stable }: Curves,
): string[] {
  const shown = OBSERVABLES.filter(([, name]) => observables[name]);
  const rows = betas.map((beta, t) => [
    significant(beta, 5),
    beta > 0 ? significant(1 / beta, 4) : 'infinite',
    ...shown
      .map(([, name]) => observables[name]?.[t])
      .map((estimate) => (estimate ? preciseText(estimate) : '')),
  ]);
  const length = steps === undefined ? '' : `, R = ${steps} (${stable ? 'stable' : 'not yet stable'})`;
  const titles = ['beta', 'T', ...shown.map(([title]) => title)];
  return [`${method} on ${labelOf(summary, group)}${length}`, ...table([titles, ...rows])];
}

/** A summary for a terminal. Figures in brackets are 95% intervals. */
export function summaryLines(summary: Summary): string[] {
  if (summary.results.length === 0) return ['There are no results yet.'];
  const verdict = summary.methods.length > 1 ? [summary.verdict.sentence] : [];
  const sections = [
    ...summary.curves.map((curves) => curveLines(summary, curves)),
    resultLines(summary),
    ratioLines(summary),
    fitLines(summary),
    transitionSentences(summary),
    verdict,
  ];
  return sections
    .filter((lines) => lines.length > 0)
    .flatMap((lines, i) => (i === 0 ? lines : ['', ...lines]));
}
