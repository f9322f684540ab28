import { totalmem } from 'node:os';
import { familyOf } from '../../../core/ensembles/ensemble';
import { FAMILY_TRAITS } from '../../../core/topology/families';
import { InputError, isInputError } from '../../../core/errors';
import type { Rules } from '../../../core/experiments/experiment';
import {
  extrapolated,
  forecast,
  type PilotEstimate,
  type TrialTime,
} from '../../../core/experiments/forecast';
import { isFiles, lengthOf, type Group } from '../../../core/experiments/groups';
import { trialsJob, type BatchReport, type Order } from '../../../core/experiments/jobs';
import { Ledger, type Unit } from '../../../core/experiments/ledger';
import { orderFor } from '../../../core/experiments/orders';
import { ExperimentPlan } from '../../../core/experiments/plan';
import type { ResultRecord } from '../../../core/experiments/records';
import { ensemblesOf } from '../../../core/experiments/summary/fits';
import { memoryBudget } from '../../../core/jobs/memory';
import type { WorkerPool } from '../workers/pool';
import type { Prepared } from './prepare';
import { withScratchFolder } from './scratch';

export interface PilotOptions {
  readonly workers: number;
  /** About how long the pilot itself takes. By default 10. */
  readonly seconds?: number;
  /** In place of the experiment's own. */
  readonly deadlineSeconds?: number;
  /** An abort rejects. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (fraction: number) => void;
}

type Run = (rules: Rules, orders: readonly Order[], seconds: number) => Promise<BatchReport>;

/** How many instances of a size are tried, at most. */
const INSTANCES = 12;
/** A search's time is taken as measured if so many trials ended. Hits at an energy that is not yet the best say nothing. */
const LEAST_TRIALS = 2;
/** Times grow so fast with the size that this many slices serve all the sizes that can be measured. */
const SLICES = 3;
/** Sizes that are tried only to extrapolate from, as shares of the smallest that is planned. */
const SMALLER = [0.2, 0.3, 0.4, 0.55, 0.7];

/** Tries an experiment's trials, with fewer hits and no budget. */
class Tryout {
  private readonly ledger: Ledger;
  private readonly rules: Rules;
  /** How many times as long the real trials count hits for. */
  private readonly factor: number;
  /** By group: the reference energies that were found in the time. */
  private readonly references = new Map<Group, (number | undefined)[]>();

  constructor(
    readonly plan: ExperimentPlan,
    private readonly run: Run,
  ) {
    const { kind, rules } = plan;
    const { settings, factor } = kind.shortened?.(rules) ?? { settings: rules, factor: 1 };
    this.rules = { ...rules, ...settings, ...(kind.sharesEnergy && { budget: undefined }) } as Rules;
    this.factor = factor;
    this.ledger = new Ledger(plan);
    this.ledger.deadlineSeconds = Infinity;
  }

  private orders(units: readonly Omit<Unit, 'round'>[]): Order[] {
    return units.map((unit) => orderFor(this.ledger, { ...unit, round: 0 }));
  }

  /** For a group's first instances. A search cannot be timed without the energy that it must reach. */
  private async targetsOf(group: Group, seconds: number): Promise<(number | undefined)[]> {
    const instances = Array.from({ length: Math.min(group.count, INSTANCES) }, (_, i) => group.first + i);
    const given = instances.map((instance) => this.plan.targetOf(instance));
    if (!this.plan.kind.sharesEnergy || !given.includes(undefined)) return given;
    if (!this.references.has(group)) {
      const orders = this.orders(instances.map((instance) => ({ type: 'reference', instance, method: -1 })));
      const { records } = await this.run(this.rules, orders, seconds);
      this.references.set(
        group,
        records.map(
          (record, i) => given[i] ?? (record.type === 'reference' ? (record.energy ?? undefined) : undefined),
        ),
      );
    }
    return this.references.get(group) ?? [];
  }

  /** What a trial takes, and the time that it took to find out. */
  async time(group: Group, method: number, seconds: number): Promise<[TrialTime, spent: number]> {
    const { plan, ledger, factor } = this;
    if (plan.kind.sharesLadder && plan.findsLadder(group, method)) {
      const [order] = this.orders([{ type: 'ladder', instance: group.first, method }]);
      const untuned = { ...order, tuning: undefined };
      for (const record of (await this.run(this.rules, [untuned], Infinity)).records) ledger.add(record);
    }
    const targets = await this.targetsOf(group, seconds);
    if (targets.length === 0) return [{ seconds: seconds * factor, basis: 'at least' }, seconds];
    const orders = this.orders(
      targets.map((target, i) => ({ type: 'trial', instance: group.first + i, method, target })),
    );
    // A worker compiles its plans and kernels once, which a run's many trials hardly feel and a pilot would.
    await this.run(this.rules, orders, 0);
    const { records, seconds: inHand, fraction } = await this.run(this.rules, orders, seconds);
    const failure = records.find((record) => record.type === 'failure');
    if (failure) throw new InputError(`${failure.method} on ${failure.instance}: ${failure.cause}`);
    const trials = records.filter((record) => 'workerSeconds' in record);
    const total = (key: 'workerSeconds' | 'seconds' | 'steps'): number =>
      trials.reduce((sum, trial) => sum + trial[key], 0);
    const spent = total('workerSeconds') + inHand;
    // The set-up is not repeated with more hits.
    const whole = spent + (factor - 1) * (total('seconds') + inHand);
    const isSearch = plan.kind.sharesEnergy;
    const ended = trials.length + (isSearch ? 0 : (fraction ?? 0));
    const isMeasured = isSearch ? ended >= Math.min(LEAST_TRIALS, group.count) : ended > 0;
    const secondsPerStep = total('seconds') / total('steps') || undefined;
    const basis = isMeasured ? 'measured' : 'at least';
    return [{ seconds: whole / (isMeasured ? ended : ended + 1), secondsPerStep, basis }, spent];
  }
}

/** The same experiment on smaller sizes of a group's ensemble, if it has any. */
function smallerPlan({ settings }: ExperimentPlan, group: Group): ExperimentPlan | undefined {
  if (isFiles(group.members)) return undefined;
  const family = familyOf(group.members);
  const sizes = [...new Set(SMALLER.map((share) => Math.round(share * lengthOf(group))))].filter(
    (size) => size >= Math.max(2, FAMILY_TRAITS[family].least) && size < lengthOf(group),
  );
  const instances = { ...group.members, [family]: sizes, count: INSTANCES };
  return sizes.length > 0 ? new ExperimentPlan({ ...settings, instances }) : undefined;
}

type Timed = TrialTime & { readonly spins: number };

/** Times one method on ever larger groups, until one cannot be measured or the time is spent. */
async function climb(
  tryout: Tryout,
  groups: readonly Group[],
  method: number,
  seconds: number,
): Promise<Timed[]> {
  const isSearch = tryout.plan.kind.sharesEnergy;
  const times: Timed[] = [];
  let left = seconds;
  for (const group of groups) {
    const [time, spent] = await tryout.time(
      group,
      method,
      seconds / (isSearch ? Math.min(SLICES, groups.length + 1) : groups.length),
    );
    times.push({ ...time, spins: group.spins });
    if (isSearch && (time.basis !== 'measured' || (left -= spent) <= 0)) break;
  }
  return times;
}

/** Measures what it can, from the smallest size up, and extrapolates to the rest. It stores nothing. */
export function pilot(prepared: Prepared, pool: WorkerPool, options: PilotOptions): Promise<PilotEstimate> {
  const { workers, seconds: allowed = 10, deadlineSeconds, signal, onProgress } = options;
  const plan = new ExperimentPlan(prepared.settings);
  return withScratchFolder(prepared, async (folder) => {
    const run: Run = async (rules, orders, mostSeconds) => {
      const records: ResultRecord[] = [];
      const batch = { rules, folder, orders, memoryBytes: memoryBudget(totalmem(), process), mostSeconds };
      const last = await pool.run(trialsJob, batch, {
        signal,
        onProgress: (report) => records.push(...report.records),
      });
      signal?.throwIfAborted();
      return { ...last, records: [...records, ...last.records] };
    };
    const tryout = new Tryout(plan, run);
    const ensembles = ensemblesOf(plan.groups);
    const climbs = ensembles.length * plan.methods.length;
    // The reference searches take about as long as one more method.
    const seconds = allowed / (climbs + (plan.kind.sharesEnergy ? ensembles.length : 0));
    const times = plan.groups.map((): TrialTime[] => []);
    for (const [e, groups] of ensembles.entries()) {
      const smaller = smallerPlan(plan, groups[0]);
      const below = smaller && new Tryout(smaller, run);
      for (const method of plan.methods.keys()) {
        const own = await climb(tryout, groups, method, seconds);
        let measured = own.filter(({ basis }) => basis === 'measured');
        if (below && measured.length < Math.min(SLICES, groups.length)) {
          // A collection may suit no other size, which is no fault of the experiment.
          const lower = await climb(below, below.plan.groups, method, seconds).catch((error: unknown) => {
            if (isInputError(error)) return [];
            throw error;
          });
          measured = [...lower.filter(({ basis }) => basis === 'measured'), ...measured];
        }
        let least = 0;
        for (const [i, group] of groups.entries()) {
          least = own[i]?.seconds ?? least;
          times[group.index][method] =
            own[i]?.basis === 'measured' ? own[i] : extrapolated(group, measured, least);
        }
        onProgress?.((e * plan.methods.length + method + 1) / climbs);
      }
    }
    return forecast(plan, times, workers, deadlineSeconds);
  });
}
