import { deriveSeed } from '../../random';
import type { Resampling, Sliced } from '../../statistics/bootstrap';
import {
  describe,
  pairedRatios,
  shareOf,
  type Observation,
  type Statistic,
} from '../../statistics/distribution';
import type { Estimate } from '../../statistics/estimate';
import { counted } from '../../text/place';
import { andList } from '../../words';
import type { Group } from '../groups';
import type { MeasureFacts } from '../kinds/kind';
import type { Trial } from '../kinds/kinds';
import type { Results } from '../results';
import { fitsOf } from './fits';
import type { Comparison, Curves, Details, GroupSummary, InstanceTimes, MethodSummary } from './summary';
import type { Summary, Trace } from './summary';
import { transitionsOf } from './transitions';
import { verdictOf } from './verdict';

const MOST_INSTANCES_LISTED = 2000;

type Row = readonly (Trial | undefined)[];

function* statisticsOf(
  observations: readonly Observation[],
  { unit, shared }: MeasureFacts,
  resampling: Resampling,
): Sliced<Record<Statistic, Estimate>> {
  // Without its own interval or any other instance, an observation is reported as it is.
  const mean = observations.reduce((sum, { value }) => sum + value, 0) / observations.length;
  if (shared) return yield* describe([{ value: mean, bound: observations[0].bound }], resampling);
  const statistics = yield* describe(observations, resampling);
  if (unit !== 'share') return statistics;
  return { ...statistics, mean: shareOf(Math.round(mean * observations.length), observations.length) };
}

function originsOf(trials: readonly Trial[], key: 'product' | 'processor'): string[] {
  return [...new Set(trials.map(({ record }) => record[key]))].sort();
}

/** The versions and the processors from which some trials' times come, where there are several. */
function mixtureOf(trials: readonly Trial[]): string | undefined {
  const [versions, processors] = [originsOf(trials, 'product'), originsOf(trials, 'processor')];
  const parts = [
    versions.length > 1 && `versions ${andList(versions)} of the product`,
    processors.length > 1 && `different processors (${processors.join('; ')})`,
  ];
  return parts.filter(Boolean).join(', and ') || undefined;
}

function* comparisonOf(
  pairs: readonly (readonly [Trial, Trial])[],
  resampling: Resampling,
): Sliced<Omit<Comparison, 'group' | 'method' | 'versus'>> {
  const times = pairs.map(([a, b]) => [a.measures.time, b.measures.time] as const);
  const { ofMeans, typical } = yield* pairedRatios(times, resampling);
  const bothWays = (holds: (own: Observation, other: Observation) => boolean): [number, number] => [
    times.filter(([a, b]) => holds(a, b)).length,
    times.filter(([a, b]) => holds(b, a)).length,
  ];
  const [wins, losses] = bothWays((own, other) => !own.bound && own.value < other.value);
  const successes = pairs[0][0].measures.success && {
    solved: bothWays((own) => !own.bound),
    solvedAlone: bothWays((own, other) => !own.bound && other.bound),
  };
  const mixes = mixtureOf(pairs.flat());
  const mixture = mixes && { mixes, mixesPairs: pairs.some((pair) => mixtureOf(pair)) };
  return {
    instances: pairs.length,
    ratio: ofMeans,
    typicalRatio: typical,
    wins,
    losses,
    ...successes,
    ...mixture,
  };
}

class Summariser {
  private readonly groups: GroupSummary[] = [];
  private readonly methods: MethodSummary[] = [];
  private readonly comparisons: Comparison[] = [];
  private readonly curves: Curves[] = [];
  private readonly traces: Trace[] = [];
  private readonly instances: InstanceTimes[] = [];
  private readonly details = new Map<string, Details>();
  private readonly trials: Trial[] = [];
  private readonly warnings: string[] = [];
  /** How many best energies rest on one method's word. */
  private unconfirmed = 0;
  private readonly names: string[];

  constructor(private readonly results: Results) {
    this.names = results.plan.methods.map(({ name }) => name);
  }

  *run(): Sliced<Summary> {
    const { plan, ledger } = this.results;
    for (const group of plan.groups) yield* this.addGroup(group);
    const { name, kind, seed } = plan.settings;
    const figures = {
      kind,
      methods: this.names,
      groups: this.groups,
      results: this.methods,
      comparisons: this.comparisons,
    };
    const trials = {
      ...ledger.counts(),
      bounded: this.methods.reduce((sum, { bounded }) => sum + bounded, 0),
    };
    const stride = Math.ceil(this.instances.length / MOST_INSTANCES_LISTED);
    const transitions = yield* transitionsOf(this.groups, this.names, (...key) =>
      this.details.get(JSON.stringify(key)),
    );
    return {
      ...{ name, seed, ...figures, trials, verdict: verdictOf(figures), fits: fitsOf(figures) },
      ...{ curves: this.curves, ...transitions, traces: this.traces },
      instances: this.instances.filter((_, i) => i % stride === 0),
      processors: originsOf(this.trials, 'processor'),
      versions: originsOf(this.trials, 'product'),
      warnings: this.allWarnings(trials),
    };
  }

  private resampling(count: number, ...parts: readonly string[]): Resampling {
    // Many trials give narrow intervals, whose ends need fewer resamples to be placed well enough.
    const resamples = Math.round(Math.min(2000, Math.max(400, 1e6 / count)));
    return { resamples, seed: deriveSeed(this.results.plan.settings.seed, 'bootstrap', ...parts) };
  }

  private *addGroup(group: Group): Sliced<void> {
    const rows = this.results.trialsOf(group);
    this.addInstances(group, rows);
    for (const [own, method] of this.names.entries()) {
      const trials = rows.map((row) => row[own]).filter((trial) => trial !== undefined);
      if (trials.length === 0) continue;
      for (const trial of trials) this.trials.push(trial);
      yield* this.addMethod(group, method, trials);
      for (const [other, versus] of this.names.entries()) {
        if (other <= own || this.results.plan.kind.incomparable) continue;
        const pairs = rows.flatMap(({ [own]: a, [other]: b }) => (a && b ? [[a, b] as const] : []));
        if (pairs.length === 0) continue;
        const comparison = yield* comparisonOf(
          pairs,
          this.resampling(pairs.length, group.name, method, versus),
        );
        this.comparisons.push({ group: group.name, method, versus, ...comparison });
      }
    }
  }

  private addInstances(group: Group, rows: readonly Row[]): void {
    const { name, label, size, spins, ensemble, title, family, count: planned } = group;
    let [instances, proven] = [0, 0];
    for (const row of rows) {
      const any = row.find((trial) => trial !== undefined);
      if (!any) continue;
      const reference = this.results.referenceOf(row);
      instances++;
      if (reference === 'proof') proven++;
      if (reference === 'one method') this.unconfirmed++;
      this.instances.push({
        instance: any.record.instance,
        group: name,
        energy: any.best,
        proven: reference === 'proof',
        times: row.map((trial) =>
          trial ? { value: trial.measures.time.value, bound: trial.measures.time.bound } : null,
        ),
      });
    }
    this.groups.push({
      name,
      label,
      size,
      spins,
      ensemble,
      ...(title && { title }),
      ...(family && { family }),
      planned,
      instances,
      proven,
    });
  }

  private *addMethod(group: Group, method: string, trials: readonly Trial[]): Sliced<void> {
    const { kind } = this.results.plan;
    const of = { group: group.name, method };
    const resampling = this.resampling(trials.length, group.name, method);
    const measures: MethodSummary['measures'] = {};
    for (const measure of new Set(trials.flatMap((trial) => Object.keys(trial.measures)))) {
      const observations = trials.flatMap((trial) => trial.measures[measure] ?? []);
      measures[measure] = yield* statisticsOf(observations, kind.measures[measure], resampling);
    }
    const bounded = trials.filter((trial) => trial.measures.time.bound).length;
    this.methods.push({ ...of, instances: trials.length, bounded, measures });
    if (!kind.details) return;
    const details = yield* kind.details(trials, group, {
      ...resampling,
      resamples: Math.min(1000, resampling.resamples),
    });
    this.details.set(JSON.stringify([group.name, method]), details);
    if (details.curves) this.curves.push({ ...of, instances: trials.length, ...details.curves });
    if (details.trace) this.traces.push({ ...of, points: details.trace });
    for (const warning of details.warnings ?? [])
      this.warnings.push(`${method} on ${group.label} ${warning}`);
  }

  private allWarnings({ total, done, bounded, failed }: Summary['trials']): string[] {
    const { unprovable, damage, plan } = this.results;
    const mixture = mixtureOf(this.trials);
    const mixed = this.groups.filter(({ name }) =>
      this.comparisons.some(({ group, mixes }) => group === name && mixes),
    );
    return [
      done + failed < total &&
        `Unfinished: ${counted(total - done - failed, 'trial')} of ${total.toLocaleString('en')} still to do.`,
      failed > 0 && `${counted(failed, 'trial')} failed. No figure includes a failed trial.`,
      bounded > 0 &&
        `${counted(bounded, 'trial')} ${plan.kind.censoredBecause}. Times that depend on this are marked as bounds.`,
      ...this.warnings,
      this.unconfirmed > 0 &&
        `On ${counted(this.unconfirmed, 'instance')} the best known energy is only one method's own, and may not be ` +
          'the ground state. Add "prove", a target or another method to check it.',
      mixture !== undefined &&
        `Times come from ${mixture}` +
          (mixed.length > 0
            ? `, even within the comparisons on ${mixed.map(({ label }) => label).join(', ')}`
            : '') +
          '. Such times may not be comparable.',
      unprovable.size > 0 && `Some energies are only the best known. ${[...unprovable].sort()[0]}`,
      ...damage,
    ].filter((warning) => warning !== false);
  }
}

export function summarise(results: Results): Sliced<Summary> {
  return new Summariser(results).run();
}
