import { binderRatios } from '../../statistics/binder';
import { bootstrap, columnMeans, estimateOf, type Resampling, type Sliced } from '../../statistics/bootstrap';
import { withStandardError, type Estimate } from '../../statistics/estimate';
import { lengthInRound } from '../binder-rounds';
import type { Tally } from '../ledger';
import type { RecordOf } from '../records';
import type { Results, Trial } from '../results';
import type { Curves, Trace } from './summary';

type Own = Omit<Curves, 'group' | 'method' | 'instances'>;

/** The mean of each column over the instances, followed by whatever `derive` makes of those means. */
function* averages(
  rows: readonly ArrayLike<number>[],
  resampling: Resampling,
  derive: (means: Float64Array) => readonly number[] = () => [],
): Sliced<(Estimate | null)[]> {
  const results = yield* bootstrap(rows.length, resampling, (weights) => {
    const means = columnMeans(rows, weights);
    return [...means, ...derive(means)];
  });
  return results.map((result) => (Number.isFinite(result.value) ? estimateOf(result) : null));
}

function piece<T>(list: readonly T[], index: number, length: number): T[] {
  return list.slice(index * length, (index + 1) * length);
}

export function* binderCurves(
  results: Results,
  { binder }: Tally,
  trials: readonly Trial[],
  resampling: Resampling,
): Sliced<Own | undefined> {
  const { settings } = results.plan;
  const [{ record, bound }] = trials;
  if (!binder || settings.kind !== 'binder' || record.type !== 'binder') return undefined;
  const rows = trials.map(({ length }) => Float64Array.from(length ? [...length.q2, ...length.q4] : []));
  const all = yield* averages(rows, resampling, binderRatios);
  const [q2, q4, binderRatio] = [0, 1, 2].map((k) => piece(all, k, record.betas.length));
  const round = results.shownRound(binder);
  return {
    betas: record.betas,
    observables: { q2, q4, binderRatio },
    steps: lengthInRound(settings, round),
    stable: !bound,
    doublings: Array.from({ length: round + 1 }, (_, r) => ({
      steps: lengthInRound(settings, r),
      change: Math.min(Number.MAX_VALUE, binder.changeIn(r) || 0),
    })),
  };
}

/** The overlap's moments come first, in the order that binderRatios takes. */
const SAMPLED = [
  'q2',
  'q4',
  'energy',
  'heatCapacity',
  'magnetisation',
  'exchangeRate',
  'autocorrelationTime',
] as const;

export function binCentres(bins: number): number[] {
  return Array.from({ length: bins }, (_, bin) => (2 * bin + 1 - bins) / bins);
}

export function* sampleCurves(records: readonly RecordOf<'sample'>[], resampling: Resampling): Sliced<Own> {
  const [{ betas, overlaps, observables: first, energyErrors }] = records;
  const count = betas.length;
  const rows = records.map(({ observables }) =>
    Float64Array.from(
      SAMPLED.flatMap((name) => observables[name]),
      (value) => value ?? NaN,
    ),
  );
  const all = yield* averages(rows, resampling, (means) => binderRatios(means.subarray(0, 2 * count)));
  const observables = Object.fromEntries(
    [...SAMPLED, 'binderRatio'].map((name, k) => [name, piece(all, k, count)]),
  );
  if (records.length === 1) {
    observables.energy = first.energy.map((mean, t) =>
      mean === null ? null : withStandardError(mean, energyErrors[t]),
    );
  }
  const histograms = records.map((record) => Float64Array.from(record.overlaps.flat()));
  const densities = (yield* averages(histograms, resampling)).filter((density) => density !== null);
  const bins = overlaps[0].length;
  return {
    betas,
    observables,
    overlaps: { q: binCentres(bins), densities: betas.map((_, t) => piece(densities, t, bins)) },
  };
}

const TRACE_POINTS = 48;

/** From the moment that every trial has an energy to the end of the longest, evenly on a log scale. */
export function* meanTrace(
  results: Results,
  trials: readonly Trial[],
  resampling: Resampling,
): Sliced<Trace['points']> {
  const runs = trials.flatMap(({ instance, record }) =>
    record.type === 'solve' ? [{ ...record, best: results.bestKnown(instance, record) }] : [],
  );
  const start = runs.reduce((latest, { trace }) => Math.max(latest, trace[0][0]), 1e-6);
  const end = runs.reduce((latest, { seconds }) => Math.max(latest, seconds), start);
  const times = Array.from(
    { length: TRACE_POINTS - 1 },
    (_, i) => start * (end / start) ** (i / (TRACE_POINTS - 1)),
  );
  const grid = [...new Set([...times, end])];
  const rows = runs.map(({ trace, best }) =>
    Float64Array.from(grid, (time) =>
      Math.abs((trace.findLast(([seconds]) => seconds <= time) ?? trace[0])[2] - best),
    ),
  );
  const residuals = yield* averages(rows, resampling);
  return residuals.flatMap((residual, i) => (residual ? [{ seconds: grid[i], residual }] : []));
}
