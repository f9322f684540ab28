import { significant } from '../../digits';
import { FAMILY_TRAITS } from '../../topology/families';
import { estimateText, type Estimate } from '../../statistics/estimate';
import { fitLogLine, POOR_FIT } from '../../statistics/fit';
import { andList } from '../../words';
import { lengthOf, type GroupFacts } from '../groups';
import { kindOf } from '../kinds/kinds';
import type { Fit, Measure, Summary } from './summary';

/** The smallest and the largest size that a fit goes through. */
export interface FitRange {
  readonly fitFrom?: number;
  readonly fitTo?: number;
}

/** A power of the number of spins N. */
export interface Abscissa {
  readonly power: number;
  readonly text: string;
  readonly printed: string;
  readonly column: string;
}

const ABSCISSAS: readonly Abscissa[] = [
  { power: 1 / 2, text: '√N', printed: '\\sqrt{N}', column: 'sqrt_spins' },
  { power: 2 / 3, text: 'N^(2/3)', printed: 'N^{2/3}', column: 'spins_two_thirds' },
  { power: 1, text: 'N', printed: 'N', column: 'spins' },
];

/**
 * The log of an exact method's time grows as a cut through the graph does: as N^((d - 1) / d) in d dimensions,
 * and as N on a graph without geometry. Groups on different graphs share the highest of their powers.
 */
export function abscissaOf(groups: readonly GroupFacts[]): Abscissa {
  const dimension = Math.max(
    ...groups.map(({ family }) => (family ? FAMILY_TRAITS[family].dimension : Infinity)),
  );
  return ABSCISSAS[dimension <= 2 ? 0 : dimension === 3 ? 1 : 2];
}

/** Each ensemble's groups, from small to large. */
export function ensemblesOf<G extends GroupFacts>(groups: readonly G[]): G[][] {
  return [...new Set(groups.map(({ ensemble }) => ensemble))].map((name) =>
    groups.filter(({ ensemble }) => ensemble === name).sort((a, b) => a.spins - b.spins),
  );
}

/** One ensemble's line through the figures of its groups. A censored one says too little to pull on it. */
export function fitThrough(
  groups: readonly GroupFacts[],
  figureOf: (group: string) => Estimate | undefined,
  { fitFrom = 0, fitTo = Infinity }: FitRange,
): Omit<Fit, 'method' | 'statistic'> | undefined {
  // Two groups of one size are not one ensemble, whatever their files have in common.
  if (new Set(groups.map(({ spins }) => spins)).size < groups.length) return undefined;
  const { power } = abscissaOf(groups);
  const points = groups.flatMap((group) => {
    const y = figureOf(group.name);
    const inRange = lengthOf(group) >= fitFrom - 1e-9 && lengthOf(group) <= fitTo + 1e-9;
    return y && y.value > 0 && inRange ? [{ name: group.name, x: group.spins ** power, y }] : [];
  });
  const [used, censored] = [false, true].map((isBound) =>
    points.filter(({ y }) => Boolean(y.bound) === isBound),
  );
  const line = fitLogLine(used);
  const names = (some: typeof points): string[] => some.map(({ name }) => name);
  return (
    line && { ...line, ensemble: groups[0].ensemble, power, groups: names(used), censored: names(censored) }
  );
}

type Figures = Pick<Summary, 'kind' | 'methods' | 'groups' | 'results' | 'comparisons'>;

export function figureOf(
  { results }: Figures,
  method: string,
  measure: Measure,
  statistic: Fit['statistic'],
): (group: string) => Estimate | undefined {
  return (group) =>
    results.find((result) => result.group === group && result.method === method)?.measures[measure]?.[
      statistic
    ];
}

/** The fits of every method's mean and median time, and of every ratio of times. */
export function fitsOf(figures: Figures, range: FitRange = {}): Fit[] {
  const { kind, methods, groups, comparisons } = figures;
  if (kindOf(kind).incomparable) return [];
  return ensemblesOf(groups).flatMap((own) =>
    methods.flatMap((method, i) => {
      const ofTimes = (['mean', 'median'] as const).map((statistic) => ({
        name: { method, statistic },
        line: fitThrough(own, figureOf(figures, method, 'time', statistic), range),
      }));
      const ofRatios = methods.slice(i + 1).map((versus) => {
        const pairs = comparisons.filter((pair) => pair.method === method && pair.versus === versus);
        const line = fitThrough(own, (group) => pairs.find((pair) => pair.group === group)?.ratio, range);
        return { name: { method, versus, statistic: 'mean' as const }, line };
      });
      return [...ofTimes, ...ofRatios].flatMap(({ name, line }) => (line ? [{ ...name, ...line }] : []));
    }),
  );
}

/** The sizes that a fit used and left out, and how well it fits, for a caption or a table. */
export function fitNotes(
  fit: Pick<Fit, 'groups' | 'censored' | 'lackOfFit'>,
  groups: readonly GroupFacts[],
): string {
  const sizeOf = (name?: string): string => String(groups.find((group) => group.name === name)?.size);
  const { lackOfFit: lack, censored } = fit;
  const quality =
    lack &&
    `χ² = ${significant(lack.chiSquare, 2)} for ${lack.freedom} degree${lack.freedom > 1 ? 's' : ''} of freedom`;
  return [
    `sizes ${sizeOf(fit.groups[0])} to ${sizeOf(fit.groups.at(-1))}`,
    censored.length > 0 && `without the censored ${andList(censored.map(sizeOf))}`,
    lack && lack.chance < POOR_FIT ? `a poor fit: ${quality}` : quality,
    fit.groups.length === 2 && 'two points cannot test a line',
  ]
    .filter(Boolean)
    .join(', ');
}

export function slopeText({ slope }: Pick<Fit, 'slope'>): string {
  return estimateText(slope, (value) => significant(value, 2));
}
