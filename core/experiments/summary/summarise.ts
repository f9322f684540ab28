import { deriveSeed } from '../../random';
import { estimateOf, type Resampling, type Sliced } from '../../statistics/bootstrap';
import {
  describe,
  pairedRatios,
  STATISTICS,
  type BoundedResampled,
  type Observation,
} from '../../statistics/distribution';
import type { Estimate } from '../../statistics/estimate';
import { fitLogLine } from '../../statistics/fit';
import { counted } from '../../text/place';
import type { Group } from '../plan';
import type { Results, Trial } from '../results';
import { binderCurves, meanTrace, sampleCurves } from './curves';
import type {
  Comparison,
  Curves,
  Fit,
  GroupSummary,
  InstanceTimes,
  Measure,
  MethodSummary,
  Summary,
  Trace,
} from './summary';
import { verdictOf } from './verdict';

const MOST_INSTANCES_LISTED = 2000;

/** The measures of which a trial that ran out of budget gives only a lower bound. */
const CENSORED: readonly Measure[] = ['time', 'tts99', 'steps'];

function observed(trial: Trial, measure: Measure): Observation {
  const censored = CENSORED.includes(measure);
  return {
    value: trial.measures[measure] ?? NaN,
    bound: censored && trial.bound,
    relativeError: censored ? trial.relativeError : undefined,
  };
}

const estimate = (result: BoundedResampled): Estimate => estimateOf(result, result.bound);

type FitName = Omit<Fit, 'slope' | 'intercept'>;

class Summariser {
  private readonly groups: GroupSummary[] = [];
  private readonly methods: MethodSummary[] = [];
  private readonly comparisons: Comparison[] = [];
  private readonly curves: Curves[] = [];
  private readonly traces: Trace[] = [];
  private readonly instances: InstanceTimes[] = [];
  private readonly fitPoints = new Map<
    string,
    { name: FitName; points: { x: number; y: BoundedResampled }[] }
  >();
  private readonly names: string[];
  private readonly resamples: number;

  constructor(private readonly results: Results) {
    this.names = results.plan.methods.map(({ name }) => name);
    // Many trials give narrow intervals, whose ends need fewer resamples to be placed well enough.
    this.resamples = Math.round(Math.min(2000, Math.max(200, 4e6 / results.ledger.counts().done)));
  }

  *run(): Sliced<Summary> {
    const { plan, ledger, processors, versions } = this.results;
    for (const group of plan.groups) yield* this.addGroup(group);
    const { name, kind, seed } = plan.settings;
    const evidence = { kind, methods: this.names, groups: this.groups, comparisons: this.comparisons };
    const trials = {
      ...ledger.counts(),
      bounded: this.methods.reduce((sum, { bounded }) => sum + bounded, 0),
    };
    const stride = Math.ceil(this.instances.length / MOST_INSTANCES_LISTED);
    return {
      ...{ name, seed, ...evidence, trials, verdict: verdictOf(evidence) },
      results: this.methods,
      fits: [...this.fitPoints.values()].flatMap(({ name: fit, points }) => {
        const line = fitLogLine(points);
        return line ? [{ ...fit, ...line }] : [];
      }),
      curves: this.curves,
      traces: this.traces,
      instances: this.instances.filter((_, i) => i % stride === 0),
      processors: [...processors].sort(),
      versions: [...versions].sort(),
      warnings: warningsAbout(this.results, trials),
    };
  }

  private resampling(...parts: readonly string[]): Resampling {
    return {
      resamples: this.resamples,
      seed: deriveSeed(this.results.plan.settings.seed, 'bootstrap', ...parts),
    };
  }

  private addFitPoint(name: FitName, group: Group, y: BoundedResampled): void {
    const key = JSON.stringify(name);
    const fit = this.fitPoints.get(key) ?? { name, points: [] };
    fit.points.push({ x: Math.sqrt(group.spins), y });
    this.fitPoints.set(key, fit);
  }

  private *addGroup(group: Group): Sliced<void> {
    const columns = this.names.map((_, method) => this.results.trialsOf(group, method));
    this.addInstances(group, columns);
    for (const [method, column] of columns.entries()) {
      const trials = column.filter((trial) => trial !== undefined);
      if (trials.length === 0) continue;
      yield* this.addMethod(group, this.names[method], trials);
      yield* this.addCurves(group, method, trials);
      for (let versus = method + 1; versus < columns.length; versus++) {
        yield* this.addComparison(group, this.names[method], this.names[versus], column, columns[versus]);
      }
    }
  }

  private addInstances(group: Group, columns: readonly (readonly (Trial | undefined)[])[]): void {
    const { plan, ledger } = this.results;
    const before = this.instances.length;
    for (let i = 0; i < group.count; i++) {
      const trials = columns.map((column) => column[i]);
      const any = trials.find((trial) => trial !== undefined);
      if (!any) continue;
      this.instances.push({
        instance: plan.nameOf(any.instance),
        group: group.name,
        energy: this.results.bestKnown(any.instance, any.record),
        proven: ledger.isProven(any.instance),
        times: trials.map((trial) => (trial ? { value: trial.measures.time, bound: trial.bound } : null)),
      });
    }
    const added = this.instances.slice(before);
    const { name, size, spins, count: planned } = group;
    this.groups.push({
      name,
      size,
      spins,
      planned,
      instances: added.length,
      proven: added.filter(({ proven }) => proven).length,
    });
  }

  private *addMethod(group: Group, method: string, trials: readonly Trial[]): Sliced<void> {
    const measures: Record<string, Record<string, Estimate>> = {};
    const names = Object.keys(trials[0].measures) as Measure[];
    const observations = names.map((measure) => trials.map((trial) => observed(trial, measure)));
    const all = yield* describe(observations, this.resampling(group.name, method));
    for (const [m, measure] of names.entries()) {
      const described = all[m];
      measures[measure] = Object.fromEntries(STATISTICS.map((name) => [name, estimate(described[name])]));
      if (measure !== 'time') continue;
      for (const statistic of ['mean', 'median'] as const)
        this.addFitPoint({ method, statistic }, group, described[statistic]);
    }
    const bounded = trials.filter(({ bound }) => bound).length;
    this.methods.push({ group: group.name, method, instances: trials.length, bounded, measures });
  }

  private *addCurves(group: Group, method: number, trials: readonly Trial[]): Sliced<void> {
    const { results } = this;
    const of = { group: group.name, method: this.names[method] };
    const resampling = this.resampling(of.group, of.method);
    const { kind } = results.plan.settings;
    if (kind === 'solve') this.traces.push({ ...of, points: yield* meanTrace(results, trials, resampling) });
    const samples = trials.flatMap(({ record }) => (record.type === 'sample' ? [record] : []));
    const curves =
      kind === 'sample'
        ? yield* sampleCurves(samples, resampling)
        : yield* binderCurves(results, results.ledger.tallies[group.index][method], trials, resampling);
    if (curves) this.curves.push({ ...of, instances: trials.length, ...curves });
  }

  private *addComparison(
    group: Group,
    method: string,
    versus: string,
    own: readonly (Trial | undefined)[],
    others: readonly (Trial | undefined)[],
  ): Sliced<void> {
    const pairs = own.flatMap((trial, i) => {
      const other = others[i];
      return trial && other ? [[observed(trial, 'time'), observed(other, 'time')] as const] : [];
    });
    if (pairs.length === 0) return;
    const { ofMeans, typical } = yield* pairedRatios(pairs, this.resampling(group.name, method, versus));
    this.addFitPoint({ method, versus, statistic: 'mean' }, group, ofMeans);
    this.comparisons.push({
      ...{ group: group.name, method, versus, instances: pairs.length },
      ratio: estimate(ofMeans),
      typicalRatio: estimate(typical),
      wins: pairs.filter(([a, b]) => !a.bound && a.value < b.value).length,
      losses: pairs.filter(([a, b]) => !b.bound && b.value < a.value).length,
    });
  }
}

const BOUND_CAUSES: Readonly<Record<Summary['kind'], string>> = {
  tts: 'ran out of budget',
  equilibration: 'ran out of budget',
  binder: 'had not reached a stable Binder ratio',
  sample: 'ended too soon to measure an autocorrelation time',
  solve: 'missed the best known energy',
};

function warningsAbout(results: Results, { total, done, bounded, failed }: Summary['trials']): string[] {
  const { processors, versions, unprovable, damagedLines, plan } = results;
  const list = (names: Set<string>): string => [...names].sort().join('; ');
  return [
    done + failed < total &&
      `Unfinished: ${counted(total - done - failed, 'trial')} of ${total.toLocaleString('en')} still to do.`,
    failed > 0 && `${counted(failed, 'trial')} failed. No figure includes a failed trial.`,
    bounded > 0 &&
      `${counted(bounded, 'trial')} ${BOUND_CAUSES[plan.settings.kind]}. Figures that depend on this are marked as bounds.`,
    processors.size > 1 &&
      `Times come from different processors (${list(processors)}). Compare step counts, or ratios.`,
    versions.size > 1 && `Trials were run by different versions of the product (${list(versions)}).`,
    unprovable.size > 0 && `Some energies are only the best known. ${[...unprovable].sort()[0]}`,
    damagedLines > 0 &&
      `Skipped ${counted(damagedLines, 'damaged line')} in the results. A run redoes what is missing.`,
  ].filter((warning) => warning !== false);
}

export function summarise(results: Results): Sliced<Summary> {
  return new Summariser(results).run();
}
