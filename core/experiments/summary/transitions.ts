import { significant } from '../../digits';
import type { Sliced } from '../../statistics/bootstrap';
import { fitCollapse } from '../../statistics/collapse';
import { crossingOf, type SizeCurve } from '../../statistics/crossing';
import { preciseText } from '../../statistics/estimate';
import { lengthOf, type GroupFacts } from '../groups';
import { ensemblesOf } from './fits';
import type { Collapse, Crossing, Details, Observable, Summary } from './summary';
import { CROSSING_OBSERVABLES } from './thermal';

function sizeCurve(group: GroupFacts, observable: Observable, details?: Details): SizeCurve | undefined {
  const points = (details?.resampled?.[observable] ?? [])
    .map((values, t) => ({ values, temperature: 1 / (details?.curves?.betas[t] ?? 0) }))
    .filter(({ values, temperature }) => Number.isFinite(values.value + temperature))
    .reverse();
  if (points.length < 2) return undefined;
  const [temperatures, values] = [
    points.map((point) => point.temperature),
    points.map((point) => point.values),
  ];
  return { length: lengthOf(group), temperatures, values };
}

/** Where each pair of an ensemble's sizes cross and, if any do, the collapse about the crossing of the largest. */
export function* transitionsOf(
  groups: readonly GroupFacts[],
  methods: readonly string[],
  detailsOf: (group: string, method: string) => Details | undefined,
): Sliced<Pick<Summary, 'crossings' | 'collapses'>> {
  const crossings: Crossing[] = [];
  const collapses: Collapse[] = [];
  const subjects = methods.flatMap((method) =>
    CROSSING_OBSERVABLES.map((observable) => ({ method, observable })),
  );
  for (const own of ensemblesOf(groups)) {
    for (const { method, observable } of subjects) {
      const sizes = own.flatMap((group) => {
        const curve = sizeCurve(group, observable, detailsOf(group.name, method));
        return curve ? [{ ...curve, name: group.name }] : [];
      });
      const subject = { ensemble: own[0].ensemble, method, observable };
      let guess: number | undefined;
      for (const large of sizes) {
        for (const small of sizes.filter(({ length }) => length < large.length)) {
          const temperature = crossingOf(small, large);
          if (temperature) crossings.push({ ...subject, groups: [small.name, large.name], temperature });
          guess = temperature?.value ?? guess;
          yield;
        }
      }
      const collapse = guess === undefined ? undefined : yield* fitCollapse(sizes, guess);
      if (collapse) collapses.push({ ...subject, ...collapse });
    }
  }
  return { crossings, collapses };
}

export function crossingText({ groups: pair, temperature }: Crossing, groups: readonly GroupFacts[]): string {
  const sizes = pair.map((name) => groups.find((group) => group.name === name)?.size);
  // An open end means that resampling often finds no crossing at all.
  const doubt = temperature.low === null || temperature.high === null ? 'perhaps ' : '';
  return `sizes ${sizes.join(' and ')} ${doubt}at T = ${preciseText(temperature)}`;
}

export function collapseText({ tc, nu, from, to, quality }: Collapse): string {
  return (
    `Tc = ${preciseText(tc)} and ν = ${preciseText(nu)}, from T = ${significant(from)} to ${significant(to)}, with χ² = ` +
    `${significant(quality, 2)} a degree of freedom. The intervals leave out corrections to scaling`
  );
}

const CROSSING_NAMES: Partial<Record<Observable, string>> = {
  xiOverL: 'ξ / L',
  binderRatio: 'The Binder ratio',
};

/** A sentence or two for each quantity in which an ensemble's sizes cross. */
export function transitionSentences({ crossings, collapses, groups, methods }: Summary): string[] {
  const keyOf = ({ ensemble, method, observable }: Crossing | Collapse): string =>
    JSON.stringify([ensemble, method, observable]);
  const firsts = new Map(crossings.map((crossing) => [keyOf(crossing), crossing]));
  return [...firsts].map(([key, { ensemble, method, observable }]) => {
    const own = crossings
      .filter((crossing) => keyOf(crossing) === key)
      .map((crossing) => crossingText(crossing, groups));
    const collapse = collapses.find((each) => keyOf(each) === key);
    const of = `${ensemblesOf(groups).length > 1 ? ` of ${ensemble}` : ''}${methods.length > 1 ? ` by ${method}` : ''}`;
    return `${CROSSING_NAMES[observable]}${of} crosses for ${own.join('; ')}.${collapse ? ` A collapse gives ${collapseText(collapse)}.` : ''}`;
  });
}
