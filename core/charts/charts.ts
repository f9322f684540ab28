import type { Kind } from '../experiments/experiment';
import type { Summary } from '../experiments/summary/summary';
import type { ChartSpec } from './chart';
import { binderChart, observableChart, overlapChart, residualChart, type Charted } from './curves';
import { ratioChart, scalingChart } from './scaling';
import { scatterChart } from './scatter';
import type { Choices, View } from './view';

export interface ChartKind {
  readonly id: string;
  /** Short, for a list of charts. */
  readonly name: string;
  /** The choices that make a difference to it. */
  readonly uses: readonly (keyof Choices)[];
  readonly make: (view: View) => Omit<ChartSpec, 'id'>;
}

function observable(id: string, name: string, of: Charted): ChartKind {
  return { id, name, uses: ['group'], make: (view) => observableChart(view, of) };
}

const TIMES: readonly ChartKind[] = [
  { id: 'scaling', name: 'Time against size', uses: ['measure', 'statistic'], make: scalingChart },
  { id: 'ratio', name: 'Ratio of times', uses: ['versus'], make: ratioChart },
  { id: 'scatter', name: 'Instance by instance', uses: ['method', 'versus'], make: scatterChart },
];

const CHARTS: Readonly<Record<Kind, readonly ChartKind[]>> = {
  tts: TIMES,
  equilibration: TIMES,
  binder: [
    {
      id: 'binder',
      name: 'Binder ratio against T',
      uses: ['method'],
      make: (view) => binderChart(view, false),
    },
    {
      id: 'binder-scaled',
      name: 'Binder ratio, scaled',
      uses: ['method'],
      make: (view) => binderChart(view, true),
    },
    observable('binder-methods', 'Binder ratio by method', 'binderRatio'),
    ...TIMES.slice(0, 2),
  ],
  sample: [
    observable('energy', 'Energy', 'energy'),
    observable('heat-capacity', 'Heat capacity', 'heatCapacity'),
    observable('magnetisation', 'Magnetisation', 'magnetisation'),
    observable('exchange-rates', 'Exchange rates', 'exchangeRate'),
    observable('autocorrelation', 'Autocorrelation time', 'autocorrelationTime'),
    { id: 'overlap', name: 'Overlap histogram', uses: ['group', 'temperature'], make: overlapChart },
    ...TIMES,
  ],
  solve: [{ id: 'trace', name: 'Energy against time', uses: ['group'], make: residualChart }, ...TIMES],
};

/** The charts that a run has, with its main one first. */
export function chartKindsOf({ kind, methods }: Pick<Summary, 'kind' | 'methods'>): ChartKind[] {
  return CHARTS[kind].filter(({ uses }) => methods.length > 1 || !uses.includes('versus'));
}

/** Fills in what was not chosen, or is not in this run: the largest group, the coldest temperature. */
export function viewOf(runs: readonly Summary[], chosen: Partial<Choices> = {}): View {
  const [{ methods, groups, curves, results }] = runs;
  const pick = (wanted: string | undefined, among: readonly string[]): string =>
    among.find((name) => name === wanted) ?? among.at(-1) ?? '';
  const begun = groups.filter(({ instances }) => instances > 0).toSorted((a, b) => a.spins - b.spins);
  const group = pick(
    chosen.group,
    (begun.length > 0 ? begun : groups).map(({ name }) => name),
  );
  const versus = pick(chosen.versus, methods);
  const method =
    methods.find((name) => name === chosen.method) ?? methods.find((name) => name !== versus) ?? versus;
  const coldest = (curves.find((own) => own.group === group)?.betas.length ?? 1) - 1;
  return {
    ...{ runs, group, method, versus },
    measure: chosen.measure && results[0]?.measures[chosen.measure] ? chosen.measure : 'time',
    statistic: chosen.statistic ?? 'mean',
    temperature: Math.min(chosen.temperature ?? coldest, coldest),
  };
}

export function makeChart({ id, make }: ChartKind, view: View): ChartSpec {
  return { id, ...make(view) };
}

/** Every chart of a run, the main one first, as the results screen shows them at first. */
export function chartsOf(summary: Summary, chosen?: Partial<Choices>): ChartSpec[] {
  const view = viewOf([summary], chosen);
  return chartKindsOf(summary).map((kind) => makeChart(kind, view));
}

/** Every chart for each group or method that it can show, with a name that tells them apart. */
export function everyChartOf(summary: Summary): { name: string; chart: ChartSpec }[] {
  const { groups, methods } = summary;
  return chartKindsOf(summary).flatMap((kind) => {
    const { versus } = viewOf([summary]);
    let variants: Partial<Choices>[] = [{}];
    if (kind.uses.includes('group')) variants = groups.map(({ name }) => ({ group: name }));
    if (kind.uses.includes('method')) {
      variants = methods
        .filter((name) => name !== versus || !kind.uses.includes('versus'))
        .map((method) => ({ method }));
    }
    return variants.map((chosen) => ({
      name: [kind.id, ...(variants.length > 1 ? Object.values(chosen) : [])].join('-'),
      chart: makeChart(kind, viewOf([summary], chosen)),
    }));
  });
}
