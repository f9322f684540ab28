import { kindOf } from '../experiments/kinds/kinds';
import type { Observable, Summary } from '../experiments/summary/summary';
import type { ChartSpec } from './chart';
import { collapseChart } from './collapse';
import {
  chimeraScalingChart,
  historyChart,
  observableChart,
  overlapChart,
  residualChart,
  type Charted,
} from './curves';
import { ratioChart, scalingChart } from './scaling';
import { scatterChart } from './scatter';
import { ALL_SIZES, type Chart, type Choices, type View } from './view';

/** A run, with its results once they have been read. */
type Charting = Pick<Summary, 'kind' | 'methods'> & Partial<Pick<Summary, 'groups' | 'curves'>>;

export interface ChartKind {
  readonly id: string;
  /** Short, for a list of charts. */
  readonly name: string;
  /** The choices that make a difference to it. */
  readonly uses: readonly (keyof Choices)[];
  readonly make: (view: View) => Chart;
  /** Whether a run has what it shows. By default every run of its kind has. */
  readonly suits?: (run: Charting) => boolean;
}

function has(observable: Observable): (run: Charting) => boolean {
  return ({ curves = [] }) => curves.some(({ observables }) => observables[observable]);
}

/** All sizes together, or the methods on one. */
function observable(id: string, name: string, of: Charted, suits?: ChartKind['suits']): ChartKind {
  return {
    id,
    name,
    uses: ['sizes', 'method'],
    make: (view) => observableChart(view, of, view.sizes),
    suits,
  };
}

/** The charts from which each kind of experiment picks its own. */
const CHARTS: readonly ChartKind[] = [
  {
    id: 'scaling',
    name: 'Time against size',
    uses: ['measure', 'statistic', 'fitFrom', 'fitTo'],
    make: scalingChart,
  },
  { id: 'ratio', name: 'Ratio of times', uses: ['versus'], make: ratioChart },
  { id: 'scatter', name: 'Instance by instance', uses: ['method', 'versus'], make: scatterChart },
  { id: 'trace', name: 'Energy against time', uses: ['group'], make: residualChart },
  {
    id: 'binder',
    name: 'Binder ratio against T',
    uses: ['method'],
    make: (view) => observableChart(view, 'binderRatio', ALL_SIZES),
  },
  {
    id: 'binder-methods',
    name: 'Binder ratio by method',
    uses: ['group'],
    make: (view) => observableChart(view, 'binderRatio', view.group),
  },
  {
    ...{ id: 'binder-scaled', name: 'Binder ratio, scaled', uses: ['method'], make: chimeraScalingChart },
    suits: ({ groups = [] }) => groups.some(({ family }) => family === 'chimera'),
  },
  {
    ...{
      id: 'collapse',
      name: 'Collapse',
      uses: ['collapsed', 'ensemble', 'method', 'tc', 'nu'],
      make: collapseChart,
    },
    suits: ({ groups = [] }) => new Set(groups.map(({ ensemble }) => ensemble)).size < groups.length,
  },
  observable('xi-over-l', 'Correlation length', 'xiOverL', has('xiOverL')),
  observable('susceptibility', 'Susceptibility', 'susceptibility'),
  observable('link-overlap', 'Link overlap', 'linkOverlap', has('linkOverlap')),
  observable('equilibrium-test', 'Equilibration test', 'equilibriumGap', has('equilibriumGap')),
  {
    ...{
      id: 'equilibrium-history',
      name: 'Approach to equilibrium',
      uses: ['group', 'method'],
      make: historyChart,
    },
    suits: ({ curves = [] }) => curves.some(({ history }) => history),
  },
  observable('energy', 'Energy', 'energy'),
  observable('energy-per-spin', 'Energy per spin', 'energyPerSpin', has('energyPerSpin')),
  observable('heat-capacity', 'Heat capacity', 'heatCapacity'),
  observable(
    'heat-capacity-per-spin',
    'Heat capacity per spin',
    'heatCapacityPerSpin',
    has('heatCapacityPerSpin'),
  ),
  observable('magnetisation', 'Magnetisation', 'magnetisation'),
  observable('exchange-rates', 'Exchange rates', 'exchangeRate'),
  observable('autocorrelation', 'Autocorrelation time', 'autocorrelationTime'),
  { id: 'overlap', name: 'Overlap histogram', uses: ['sizes', 'method', 'temperature'], make: overlapChart },
];

/** The charts that a run has, with its main one first. */
export function chartKindsOf(run: Charting): ChartKind[] {
  return kindOf(run.kind)
    .charts.flatMap((id) => CHARTS.filter((chart) => chart.id === id))
    .filter(
      ({ uses, suits }) => (run.methods.length > 1 || !uses.includes('versus')) && (suits?.(run) ?? true),
    );
}

/** Fills in what was not chosen, or is not in this run: all sizes or the largest, the coldest temperature. */
export function viewOf(runs: readonly Summary[], chosen: Partial<Choices> = {}): View {
  const [run] = runs;
  const { methods, groups, curves, results } = run;
  const begun = groups.filter(({ instances }) => instances > 0).toSorted((a, b) => a.spins - b.spins);
  const among = begun.length > 0 ? begun : groups;
  const named = among.find(({ name }) => name === (chosen.sizes ?? chosen.group));
  const group = among.find(({ name }) => name === chosen.group) ?? named ?? among[among.length - 1];
  const versus = methods.find((name) => name === chosen.versus) ?? methods[methods.length - 1];
  const method =
    methods.find((name) => name === chosen.method) ?? methods.find((name) => name !== versus) ?? versus;
  const coldest = (curves.find((own) => own.group === group.name)?.betas.length ?? 1) - 1;
  const hasLength = has('xiOverL')(run);
  const { measure = '', fitFrom, fitTo, tc, nu } = chosen;
  return {
    ...{ runs, group: group.name, method, versus, fitFrom, fitTo, tc, nu },
    sizes: groups.length === 1 && runs.length === 1 ? group.name : (named?.name ?? ALL_SIZES),
    ensemble: groups.find(({ ensemble }) => ensemble === chosen.ensemble)?.ensemble ?? group.ensemble,
    measure: results.some(({ measures }) => measures[measure]) ? measure : 'time',
    statistic: chosen.statistic ?? 'mean',
    temperature: Math.min(chosen.temperature ?? coldest, coldest),
    collapsed: hasLength ? (chosen.collapsed ?? 'xiOverL') : 'binderRatio',
  };
}

export function makeChart({ id, make }: ChartKind, view: View): ChartSpec {
  return { id, ...make(view) };
}

/** Every chart for each group, ensemble or method that it can show, with a name that tells them apart. */
export function everyChartOf(summary: Summary): { name: string; chart: ChartSpec }[] {
  const { groups, methods } = summary;
  const { versus, sizes } = viewOf([summary]);
  return chartKindsOf(summary).flatMap((kind) => {
    const { uses } = kind;
    const showsAllMethods = uses.includes('sizes') && sizes !== ALL_SIZES;
    const options = {
      group: groups.map(({ name }) => name),
      ensemble: [...new Set(groups.map(({ ensemble }) => ensemble))],
      method: showsAllMethods ? [] : methods.filter((name) => name !== versus || !uses.includes('versus')),
    };
    let variants: Partial<Choices>[] = [{}];
    for (const key of ['group', 'ensemble', 'method'] as const) {
      if (!uses.includes(key) || options[key].length < 2) continue;
      variants = variants.flatMap((chosen) => options[key].map((value) => ({ ...chosen, [key]: value })));
    }
    return variants.map((chosen) => ({
      name: [kind.id, ...Object.values(chosen)].join('-'),
      chart: makeChart(kind, viewOf([summary], chosen)),
    }));
  });
}
