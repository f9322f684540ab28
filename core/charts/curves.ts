import { significant } from '../digits';
import type { Curves, Observable } from '../experiments/summary/summary';
import type { ChartSpec, Point, Series } from './chart';
import { methodLabel, nthLook } from './looks';
import { INTERVALS, layered, ofMethod, pointAt, type View } from './view';

type Chart = Omit<ChartSpec, 'id'>;

const LABELS = {
  energy: 'Mean energy',
  heatCapacity: 'Heat capacity',
  magnetisation: 'Mean |m|',
  binderRatio: 'Binder ratio',
  exchangeRate: 'Exchange rate',
  autocorrelationTime: 'Autocorrelation time (steps)',
} as const satisfies Partial<Record<Observable, string>>;

export type Charted = keyof typeof LABELS;

const TEMPERATURE = { label: 'Temperature T = 1/β', column: 'temperature' };

function columnOf(observable: Observable): string {
  return observable.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);
}

/** At β = 0 there is no finite temperature to draw. */
function against({ betas, observables }: Curves, observable: Observable, scale = 1): Point[] {
  return betas.flatMap((beta, i) => {
    const estimate = observables[observable]?.[i];
    return estimate && beta > 0 ? [pointAt(scale / beta, estimate)] : [];
  });
}

function byMethod(view: View, points: (curves: Curves) => Point[]): Series[] {
  return view.runs.flatMap((run, layer) =>
    run.curves
      .filter(({ group }) => group === view.group)
      .map((curves): Series => ({
        ...ofMethod(view, layer, curves.method),
        draw: 'joined',
        points: points(curves),
      })),
  );
}

/** An observable of one group against the temperature, for each method. */
export function observableChart(view: View, observable: Charted): Chart {
  const isRate = observable === 'exchangeRate';
  return {
    title: `${LABELS[observable].replace(/ \(.*/, '')} on ${view.group}`,
    caption: `${isRate ? 'With the next colder temperature, averaged' : 'Averaged'} over instances. ${INTERVALS}`,
    x: TEMPERATURE,
    y: {
      label: LABELS[observable],
      column: columnOf(observable),
      log: observable === 'autocorrelationTime',
      include: isRate ? [0] : undefined,
    },
    series: byMethod(view, (curves) => against(curves, observable)),
  };
}

/** One method's Binder ratio at each size, against T or, `scaled`, against T N^(1/8), as in section 4. */
export function binderChart(view: View, scaled: boolean): Chart {
  const groups = [...new Set(view.runs.flatMap((run) => run.groups.map(({ name }) => name)))];
  const unsettled: string[] = [];
  const series = view.runs.flatMap((run, layer) =>
    run.groups.flatMap(({ name, spins }): Series[] => {
      const curves = run.curves.find(({ group, method }) => group === name && method === view.method);
      if (!curves) return [];
      const identity = layered(view, layer, name, nthLook(groups.indexOf(name)));
      if (curves.stable === false) unsettled.push(identity.name);
      return [
        {
          ...identity,
          draw: 'joined',
          points: against(curves, 'binderRatio', scaled ? spins ** (1 / 8) : 1),
        },
      ];
    }),
  );
  return {
    title: `Binder ratio${scaled ? ', scaled' : ''}, by ${methodLabel(view.method)}`,
    caption:
      (scaled ? 'The sizes fall on one curve if the transition is at T = 0. ' : '') +
      INTERVALS +
      (unsettled.length > 0 ? ` Not yet stable as the run is doubled: ${unsettled.join(', ')}.` : ''),
    x: scaled ? { label: 'T N¹⁄⁸, for N spins', column: 'scaled_temperature' } : TEMPERATURE,
    y: { label: LABELS.binderRatio, column: columnOf('binderRatio') },
    series,
  };
}

/** P(q) of one group at one temperature. */
export function overlapChart(view: View): Chart {
  const beta = view.runs[0].curves.find(({ group }) => group === view.group)?.betas[view.temperature];
  return {
    title: `Overlap on ${view.group}${beta === undefined ? '' : ` at β = ${significant(beta, 4)}`}`,
    caption: `The density in each bin, averaged over instances, for the methods whose ladder has this β. ${INTERVALS}`,
    x: { label: 'Overlap q', column: 'q', include: [-1, 1] },
    y: { label: 'P(q)', column: 'density', include: [0] },
    series: byMethod(view, ({ betas, overlaps }) => {
      const densities = overlaps?.densities[betas.findIndex((own) => own === beta)] ?? [];
      return densities.map((density, bin) => pointAt(overlaps?.q[bin] ?? NaN, density));
    }).filter(({ points }) => points.length > 0),
  };
}

/** How far each method's best energy is from the best known, as time goes on. */
export function residualChart(view: View): Chart {
  return {
    title: `Energy against time on ${view.group}`,
    caption: `The best energy so far, less the best known, averaged over instances. ${INTERVALS}`,
    x: { label: 'CPU time', column: 'seconds', log: true },
    y: { label: 'Distance from the best known energy', column: 'residual', include: [0] },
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
