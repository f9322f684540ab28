// Averages over disorders by temperature, which the kinds `binder` and `sample` share.
import { z } from 'zod';
import { binderRatio, correlationRatio } from '../../statistics/binder';
import {
  estimateOf,
  resampleMeans,
  type Resampled,
  type Resampling,
  type Sliced,
} from '../../statistics/bootstrap';
import type { Estimate } from '../../statistics/estimate';
import type { Cell } from '../../text/csv';
import { isFiles, type Group } from '../groups';
import { numbers } from '../record-fields';
import type { Details, EquilibriumPoint, Observable, OwnCurves } from './summary';

/** What the overlaps need of the instance. Version 0.1 did not note it, and took every overlap for Ising's. */
export const modelSchema = z.object({
  spins: z.number(),
  couplers: z.number(),
  /** Of the overlap: 1, or (p - 1)^2 for p Potts states. */
  components: z.number(),
  /** L, on a periodic lattice with equal sides. */
  side: z.number().optional(),
});

/** Thermal averages by temperature that version 0.1 did not take. */
export const overlapShape = {
  q1: numbers.optional(),
  linkOverlap: numbers.optional(),
  /** |q(k)|^2 at k = 2 pi / L, averaged over the axes. Only where the model has a `side`. */
  waveOverlap: numbers.optional(),
};

export type OverlapModel = z.infer<typeof modelSchema>;

const AVERAGES = [
  'q2',
  'q4',
  'energy',
  'heatCapacity',
  'magnetisation',
  'exchangeRate',
  'autocorrelationTime',
  'q1',
  'linkOverlap',
  'waveOverlap',
] as const;

type Average = (typeof AVERAGES)[number];
type Averages = { readonly [Name in Average]?: readonly (number | null)[] };

/** One instance's thermal averages. */
export interface ThermalRecord {
  readonly betas: readonly number[];
  readonly model?: OverlapModel;
  readonly averages: Averages;
}

export const LATER_OVERLAP_COLUMNS = ['link_overlap', 'q2_k'];

export function laterOverlapCells(
  { linkOverlap, waveOverlap }: Pick<Averages, 'linkOverlap' | 'waveOverlap'>,
  t: number,
): Cell[] {
  return [linkOverlap?.[t], waveOverlap?.[t]];
}

export const OVERLAP_CHARTS = [
  'binder',
  'xi-over-l',
  'susceptibility',
  'link-overlap',
  'collapse',
  'equilibrium-test',
];

/** The ratios without dimension, in which sizes cross at T_c. */
export const CROSSING_OBSERVABLES = ['xiOverL', 'binderRatio'] as const;

/**
 * The test of Katzgraber, Palassini and Young, for Gaussian weights of variance J^2. Integrating the mean energy
 * by parts gives [E] = -beta J^2 (couplers (1 - q_l) + spins (1 - q)) in equilibrium, where the last term is from
 * the fields, if any. So the energy predicts the link overlap q_l. Before equilibrium it predicts too much.
 */
function linkOverlapOfEnergy(
  { members }: Group,
  model: OverlapModel,
  beta: number,
  energy: number,
  q1: number,
): number {
  if (isFiles(members) || members.range !== 'gaussian' || members.states) return NaN;
  const ofFields = members.fields ? model.spins * (1 - q1) : 0;
  return 1 + (energy / (beta * members.scale ** 2) + ofFields) / model.couplers;
}

/** Everything at one temperature, from the averages over disorders. NaN stands for what cannot be said. */
function observablesAt(
  mean: Readonly<Record<Average, number>>,
  beta: number,
  model: OverlapModel,
  group: Group,
): Record<Observable, number> {
  const { q1, q2, q4, waveOverlap, linkOverlap, energy, heatCapacity } = mean;
  const predicted = linkOverlapOfEnergy(group, model, beta, energy, q1);
  return {
    q2,
    q4,
    energy,
    heatCapacity,
    magnetisation: mean.magnetisation,
    exchangeRate: mean.exchangeRate,
    autocorrelationTime: mean.autocorrelationTime,
    linkOverlap,
    binderRatio: binderRatio(q2, q4, model.components),
    momentRatio: q4 / (q2 * q2),
    susceptibility: model.spins * q2,
    xiOverL: correlationRatio(q2, waveOverlap, model.side ?? NaN),
    energyPerSpin: energy / model.spins,
    heatCapacityPerSpin: heatCapacity / model.spins,
    linkOverlapOfEnergy: predicted,
    equilibriumGap: predicted - linkOverlap,
  };
}

/** Whether a record holds Ising's overlap of a Potts model, from which the right one cannot be had. */
function hasWrongOverlap({ model }: ThermalRecord, { members }: Group): boolean {
  return !model && !isFiles(members) && (members.states ?? 2) > 2;
}

function* resampleObservables(
  records: readonly ThermalRecord[],
  group: Group,
  resampling: Resampling,
): Sliced<[Observable, Resampled[]][]> {
  const [{ betas }] = records;
  const count = betas.length;
  const noted = records.find((record) => record.model)?.model;
  const model = { couplers: NaN, components: 1, ...noted, spins: group.spins };
  const rows = records.map((record) => {
    const wrong = hasWrongOverlap(record, group);
    const averages = wrong ? { ...record.averages, q2: undefined, q4: undefined } : record.averages;
    return Float64Array.from(AVERAGES.flatMap((name) => betas.map((_, t) => averages[name]?.[t] ?? NaN)));
  });
  let names: Observable[] = [];
  const mean = {} as Record<Average, number>;
  const all = yield* resampleMeans(rows, resampling, (means) =>
    betas.flatMap((beta, t) => {
      AVERAGES.forEach((name, k) => (mean[name] = means[k * count + t]));
      const observables = observablesAt(mean, beta, model, group);
      if (names.length === 0) names = Object.keys(observables) as Observable[];
      return Object.values(observables);
    }),
  );
  return names
    .map((name, k): [Observable, Resampled[]] => [name, betas.map((_, t) => all[t * names.length + k])])
    .filter(([, values]) => values.some(({ value }) => Number.isFinite(value)));
}

function estimatesOf(values: readonly Resampled[]): (Estimate | null)[] {
  return values.map((each) => (Number.isFinite(each.value) ? estimateOf(each) : null));
}

/** One of many temperatures is two standard errors out by chance, so a failure takes 3.3: 1.7 half-widths. */
const GAP_MARGIN = 1.7;

function warningsAbout(
  records: readonly ThermalRecord[],
  group: Group,
  { betas, observables }: OwnCurves,
): string[] {
  const failing = betas.filter((_, t) => {
    const { value = 0, low = null } = observables.equilibriumGap?.[t] ?? {};
    return low !== null && value > GAP_MARGIN * (value - low) && records.length >= 10;
  });
  return [
    failing.length > 0 &&
      `is not in equilibrium at T = ${Number((1 / failing[0]).toPrecision(3))} and perhaps below: the link overlap ` +
        'falls short of what the energy predicts (the test of Katzgraber, Palassini and Young). Take more steps.',
    records.some((record) => hasWrongOverlap(record, group)) &&
      "has trials in which version 0.1 measured Ising's overlap of a Potts model. Those overlaps are left out: " +
        'run the experiment again under a new name.',
  ].filter((warning) => warning !== false);
}

export function* thermalCurves(
  records: readonly ThermalRecord[],
  group: Group,
  resampling: Resampling,
): Sliced<Details & { curves: OwnCurves }> {
  const resampled = yield* resampleObservables(records, group, resampling);
  const observables = Object.fromEntries(resampled.map(([name, values]) => [name, estimatesOf(values)]));
  const curves = { betas: records[0].betas, observables };
  const crossing = resampled.filter(([name]) => CROSSING_OBSERVABLES.some((each) => each === name));
  return { curves, resampled: Object.fromEntries(crossing), warnings: warningsAbout(records, group, curves) };
}

/** Both sides of the equilibration test at the coldest temperature, as the run grows. Undefined if it has none. */
export function* equilibriumHistory(
  lengths: readonly number[],
  recordsAt: (place: number) => readonly ThermalRecord[],
  group: Group,
  resampling: Resampling,
): Sliced<EquilibriumPoint[] | undefined> {
  const history: EquilibriumPoint[] = [];
  for (const [place, steps] of lengths.entries()) {
    const coldest = recordsAt(place).map(({ betas, model, averages: { energy, q1, linkOverlap } }) => ({
      model,
      betas: betas.slice(-1),
      averages: { energy: energy?.slice(-1), q1: q1?.slice(-1), linkOverlap: linkOverlap?.slice(-1) },
    }));
    const found = new Map(yield* resampleObservables(coldest, group, resampling));
    const [measured, predicted] = [found.get('linkOverlap'), found.get('linkOverlapOfEnergy')];
    if (!measured || !predicted) return undefined;
    history.push({
      steps,
      linkOverlap: estimateOf(measured[0]),
      linkOverlapOfEnergy: estimateOf(predicted[0]),
    });
  }
  return history;
}
