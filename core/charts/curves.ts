import { significant } from '../digits';
import type { GroupFacts } from '../experiments/groups';
import type { Curves, Observable } from '../experiments/summary/summary';
import { crossingText } from '../experiments/summary/transitions';
import type { Estimate } from '../statistics/estimate';
import { snakeCase } from '../text/csv';
import type { Axis, Point, Series } from './chart';
import { GUIDE } from './looks';
import { methodLabel } from '../methods/algorithms';
import { ALL_SIZES, chosenGroup, groupsIn, INTERVALS, listed, ofGroup, ofMethod, pointAt } from './view';
import { printedMethod, sharedEnsemble, type Chart, type View } from './view';

const AXES = {
  energy: { label: 'Mean energy', printed: 'Energy $E$' },
  energyPerSpin: { label: 'Energy per spin', printed: 'Energy per spin $E / N$' },
  heatCapacity: { label: 'Heat capacity', printed: 'Heat capacity $C$' },
  heatCapacityPerSpin: { label: 'Heat capacity per spin', printed: 'Heat capacity per spin $C / N$' },
  magnetisation: { label: 'Mean |m|', printed: 'Magnetisation $\\langle |m| \\rangle$' },
  binderRatio: { label: 'Binder ratio', printed: 'Binder ratio $g_q$' },
  xiOverL: { label: 'Correlation length over L', printed: '$\\xi / L$' },
  susceptibility: {
    label: 'Spin-glass susceptibility',
    printed: 'Susceptibility $\\chi_\\mathrm{SG}$',
    log: true,
  },
  linkOverlap: { label: 'Link overlap', printed: 'Link overlap $q_l$' },
  equilibriumGap: {
    label: 'Link overlap from the energy, less the measured',
    printed: '$q_l(E) - q_l$',
    include: [0],
  },
  exchangeRate: { label: 'Exchange rate', include: [0] },
  autocorrelationTime: {
    label: 'Autocorrelation time (steps)',
    printed: 'Autocorrelation time $\\tau$ (steps)',
    log: true,
  },
} satisfies Partial<Record<Observable, Omit<Axis, 'column'>>>;

export type Charted = keyof typeof AXES;

const NOTES: Partial<Record<Charted, string>> = {
  exchangeRate: 'With the next colder temperature. ',
  equilibriumGap:
    'The test of Katzgraber, Palassini and Young: this is 0 in equilibrium, and above 0 before it. ',
};

const TEMPERATURE: Axis = { label: 'Temperature T = 1/β', printed: 'Temperature $T$', column: 'temperature' };

export function axisOf(observable: Charted): Axis {
  return { ...AXES[observable], column: snakeCase(observable) };
}

/** At β = 0 there is no finite temperature to draw. */
export function byTemperature({ betas, observables }: Curves, observable: Observable): [number, Estimate][] {
  return betas.flatMap((beta, t) => {
    const estimate = observables[observable]?.[t];
    return estimate && beta > 0 ? [[1 / beta, estimate]] : [];
  });
}

/** Some curves, with what they share. */
interface CurveSet {
  readonly series: Series[];
  /** To follow a title. */
  readonly subject: string;
  readonly conditions: string;
  /** The caption's end. */
  readonly notes: string;
}

/** The series that a curve gives: only their points, unless they must be told apart further. */
type Draw = (curves: Curves, group: GroupFacts) => Pick<Series, 'points'> & { readonly remark?: string };

/** Every size under the view's method or, if a group is named, every method on it. */
export function curveSet(view: View, sizes: string, draw: Draw, among = groupsIn(view)): CurveSet {
  const unsettled: string[] = [];
  const series = view.runs.flatMap((run, layer) =>
    run.curves.flatMap((curves): Series[] => {
      const group = among.find(({ name }) => name === curves.group);
      if (!group || (sizes === ALL_SIZES ? curves.method !== view.method : group.name !== sizes)) return [];
      const identity =
        sizes === ALL_SIZES ? ofGroup(view, layer, group) : ofMethod(view, layer, curves.method);
      const { points, remark } = draw(curves, group);
      if (curves.stable === false) unsettled.push(identity.name);
      return points.length > 0
        ? [{ ...identity, printed: listed(identity.printed, remark), draw: 'joined', points }]
        : [];
    }),
  );
  const notes = unsettled.length > 0 ? ` Not yet stable as the run is doubled: ${unsettled.join(', ')}.` : '';
  const { label, conditions } = chosenGroup(view, sizes);
  if (sizes !== ALL_SIZES) return { series, notes, subject: ` on ${label}`, conditions };
  const subject = `, by ${methodLabel(view.method)}`;
  return { series, notes, subject, conditions: listed(sharedEnsemble(among), printedMethod(view.method)) };
}

/** An observable against the temperature. */
export function observableChart(view: View, observable: Charted, sizes: string): Chart {
  const { series, subject, conditions, notes } = curveSet(view, sizes, (curves) => ({
    points: byTemperature(curves, observable).map((point) => pointAt(...point)),
  }));
  const [run] = view.runs;
  const crossings = run.crossings
    .filter(
      (crossing) =>
        sizes === ALL_SIZES && crossing.method === view.method && crossing.observable === observable,
    )
    .map((crossing) => crossingText(crossing, run.groups));
  const xs = series.flatMap(({ points }) => points.map(({ x }) => x));
  const level = [Math.min(...xs), Math.max(...xs)].map((x) => ({ x, y: 0 }));
  const guide: Series = { name: 'Equilibrium', look: GUIDE, draw: 'guide', points: level };
  return {
    title: AXES[observable].label.replace(/ \(.*/, '') + subject,
    caption:
      `${NOTES[observable] ?? ''}Averaged over instances. ${INTERVALS}${notes}` +
      (crossings.length > 0 ? ` Crossings: ${crossings.join('; ')}.` : ''),
    conditions,
    x: TEMPERATURE,
    y: axisOf(observable),
    series: observable === 'equilibriumGap' && xs.length > 0 ? [...series, guide] : series,
  };
}

/** The Binder ratio of Chimera graphs against T N^(1/8), as in section 4. */
export function chimeraScalingChart(view: View): Chart {
  const draw: Draw = (curves, { spins }) => ({
    points: byTemperature(curves, 'binderRatio').map(([t, ratio]) => pointAt(t * spins ** (1 / 8), ratio)),
  });
  const chimeras = groupsIn(view).filter(({ family }) => family === 'chimera');
  const { series, subject, conditions, notes } = curveSet(view, ALL_SIZES, draw, chimeras);
  return {
    title: `Binder ratio, scaled${subject}`,
    caption: `The sizes fall on one curve if the transition is at T = 0. ${INTERVALS}${notes}`,
    conditions,
    x: { label: 'T N¹⁄⁸, for N spins', printed: '$T N^{1/8}$', column: 'scaled_temperature' },
    y: axisOf('binderRatio'),
    series,
  };
}

function printedTemperature(beta: number): string {
  return beta > 0 ? `$T = ${significant(1 / beta, 3)}$` : '$T = \\infty$';
}

/** P(q) at one temperature. A ladder that lacks it gives its nearest, which the legend then names. */
export function overlapChart(view: View): Chart {
  const wanted = view.runs[0].curves.find(({ group }) => group === view.group)?.betas[view.temperature] ?? 0;
  const { series, subject, conditions } = curveSet(view, view.sizes, ({ betas, overlaps }) => {
    const distances = betas.map((beta) => Math.abs(beta - wanted));
    const t = distances.indexOf(Math.min(...distances));
    const points = (overlaps?.densities[t] ?? []).map((density, bin) =>
      pointAt(overlaps?.q[bin] ?? NaN, density),
    );
    const own = printedTemperature(betas[t]);
    return { points, remark: own === printedTemperature(wanted) ? undefined : own };
  });
  return {
    title: `Overlap${subject} at β = ${significant(wanted, 4)}`,
    caption:
      'The density in each bin, averaged over instances. A ladder without this β gives its nearest, which the ' +
      `legend names. For a Potts model q is the length of the overlap. ${INTERVALS}`,
    conditions: listed(conditions, printedTemperature(wanted)),
    x: { label: 'Overlap q', printed: 'Overlap $q$', column: 'q', include: [-1, 1] },
    y: { label: 'P(q)', printed: '$P(q)$', column: 'density', include: [0] },
    series,
  };
}

/** The two sides of the equilibration test as the run grows, which meet in equilibrium. */
export function historyChart(view: View): Chart {
  const curves = view.runs[0].curves.find(
    ({ group, method }) => group === view.group && method === view.method,
  );
  const sides = [
    ['linkOverlap', 'Measured', { colour: 0, marker: 'circle' }],
    ['linkOverlapOfEnergy', 'From the energy', { colour: 1, marker: 'rect' }],
  ] as const;
  const { label, conditions } = chosenGroup(view, view.group);
  return {
    title: `Approach to equilibrium on ${label}, by ${methodLabel(view.method)}`,
    caption:
      'The test of Katzgraber, Palassini and Young at the coldest temperature, over steps R to 2R. The measured link ' +
      `overlap rises, and the one that the energy predicts falls, until they meet in equilibrium. ${INTERVALS}`,
    conditions: listed(conditions, printedMethod(view.method), printedTemperature(curves?.betas.at(-1) ?? 0)),
    x: { label: 'Steps R', printed: 'Steps $R$', column: 'steps', log: true },
    y: axisOf('linkOverlap'),
    series: sides.map(([side, name, look]) => {
      const points: Point[] = (curves?.history ?? []).map((point) => pointAt(point.steps, point[side]));
      return { name, look, draw: 'joined', points };
    }),
  };
}

/** How far each method's best energy is from the best known, as time goes on. */
export function residualChart(view: View): Chart {
  const { label, conditions } = chosenGroup(view, view.group);
  return {
    title: `Energy against time on ${label}`,
    caption: `The best energy so far, less the best known, averaged over instances. ${INTERVALS}`,
    conditions,
    x: { label: 'CPU time', column: 'seconds', log: true },
    y: {
      label: 'Distance from the best known energy',
      printed: '$|E - E_\\mathrm{best}|$',
      column: 'residual',
      include: [0],
    },
    series: view.runs.flatMap((run, layer) =>
      run.traces
        .filter(({ group }) => group === view.group)
        .map(({ method, points }): Series => ({
          ...ofMethod(view, layer, method),
          draw: 'joined',
          points: points.map(({ seconds, residual }) => pointAt(seconds, residual)),
        })),
    ),
  };
}
