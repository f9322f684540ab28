import { BinderRounds } from './binder-rounds';
import type { Plan } from './plan';
import type { RecordOf, ResultRecord, TrialRecord } from './records';
import type { Failure } from './run';
import type { Shard } from './shard';

/** A piece of work. A ladder is for its instance's whole group; a proof has no method (-1). */
export interface Unit {
  readonly type: 'ladder' | 'proof' | 'trial';
  readonly instance: number;
  readonly method: number;
  readonly round: number;
  readonly target?: number;
}

/** Whether one cost is below another by more than rounding error. */
export function isLower(cost: number, than: number): boolean {
  return cost < than - 1e-11 * Math.abs(cost) - 1e-300;
}

/** One method on one group. */
export interface Tally {
  /** The instances in scope, and how many of their trials stand or have failed. */
  planned: number;
  done: number;
  failed: number;
  /** Over every record seen, to estimate the time left. A Binder trial is scaled to round 0. */
  records: number;
  workerSeconds: number;
  betas?: readonly number[];
  readonly binder?: BinderRounds;
  /** binder: the round that the trials must reach. */
  round: number;
}

const [UNTRIED, PROVEN, UNPROVABLE] = [0, 1, 2];

/**
 * What is done and what is due, from an experiment's records, in a few bytes a trial. Which trials it asks
 * for does not depend on the order in which records arrive: that is why results do not depend on the workers.
 */
export class Ledger {
  readonly failures = new Map<number, Failure>();
  /** By group, then method. */
  readonly tallies: Tally[][];
  /** By slot (an instance's methods lie together): the round of the record that counts, or -1, and its cost. */
  private readonly rounds: Int16Array;
  private readonly costs: Float64Array;
  /** By instance: its latest round and the cost aimed at there, its sense, and its proof. */
  private readonly latestRounds: Int16Array;
  private readonly latestTargets: Float64Array;
  private readonly senses: Int8Array;
  private readonly proofs: Uint8Array;
  private readonly provenCosts: Float64Array;
  private readonly width: number;
  /** Whether a lower energy spoils the trials that did not know of it. */
  private readonly sharesEnergy: boolean;

  constructor(
    readonly plan: Plan,
    readonly shard?: Shard,
  ) {
    const { instanceCount, methods, groups, settings } = plan;
    this.width = methods.length;
    this.sharesEnergy = settings.kind === 'tts' || settings.kind === 'equilibration';
    this.rounds = new Int16Array(instanceCount * this.width).fill(-1);
    this.costs = new Float64Array(instanceCount * this.width).fill(Infinity);
    this.latestRounds = new Int16Array(instanceCount);
    this.latestTargets = new Float64Array(instanceCount).fill(Infinity);
    this.senses = new Int8Array(instanceCount).fill(1);
    this.proofs = new Uint8Array(instanceCount);
    this.provenCosts = new Float64Array(instanceCount).fill(Infinity);
    this.tallies = groups.map((group) => {
      let planned = 0;
      for (let i = 0; i < group.count; i++) planned += Number(this.inScope(group.first + i));
      return methods.map(() => ({
        ...{ planned, done: 0, failed: 0, records: 0, workerSeconds: 0, round: 0 },
        binder: settings.kind === 'binder' ? new BinderRounds(settings) : undefined,
      }));
    });
  }

  inScope(instance: number): boolean {
    return !this.shard || this.plan.shardOf(instance, this.shard.count) === this.shard.index;
  }

  slotOf(instance: number, method: number): number {
    return instance * this.width + method;
  }

  tallyOf(instance: number, method: number): Tally {
    return this.tallies[this.plan.groupOf(instance).index][method];
  }

  /** Returns whether the record told something new, and so now counts in place of any earlier one. */
  add(record: ResultRecord): boolean {
    if (record.type === 'ladder') return this.addLadder(record);
    const instance = this.plan.indexOf(record.instance);
    if (instance < 0 || !this.inScope(instance)) return false;
    if (record.type === 'proof') return this.recount(instance, () => this.addProof(instance, record));
    const method = this.plan.methodIndexOf(record.method);
    if (method < 0) return false;
    return this.recount(instance, () =>
      record.type === 'failure'
        ? this.addFailure(instance, method, record)
        : this.addTrial(instance, method, record),
    );
  }

  /** Makes the failed trials due again. */
  forgetFailures(): void {
    this.failures.clear();
    for (const tally of this.tallies.flat()) {
      tally.failed = 0;
      settleBinder(tally);
    }
  }

  /** The best energy that any method or proof has given, if there is one. */
  bestEnergy(instance: number): number | undefined {
    const cost = this.bestCost(instance);
    return cost === Infinity ? undefined : this.senses[instance] * cost;
  }

  isProven(instance: number): boolean {
    return this.proofs[instance] === PROVEN;
  }

  /** Whether the trial has a result that no lower energy has spoiled. */
  stands(instance: number, method: number): boolean {
    const slot = this.slotOf(instance, method);
    return (
      this.rounds[slot] >= 0 && !(this.sharesEnergy && isLower(this.bestCost(instance), this.costs[slot]))
    );
  }

  /**
   * The work that can start on an instance, once all its earlier work has ended. Every method first runs by
   * itself; then, round by round, those that missed the best energy are redone with it as their target.
   */
  due(instance: number): Unit[] {
    const { settings, methods } = this.plan;
    if (this.plan.proves && this.proofs[instance] === UNTRIED) {
      return [{ type: 'proof', instance, method: -1, round: 0 }];
    }
    const slot = (method: number): number => this.slotOf(instance, method);
    const alive = methods.map((_, method) => method).filter((method) => !this.failures.has(slot(method)));
    const trials = (chosen: readonly number[], round: number, target?: number): Unit[] =>
      chosen.map((method) => ({ type: 'trial', instance, method, round, target }));
    if (settings.kind === 'binder') {
      return alive.flatMap((method) => {
        const { round } = this.tallyOf(instance, method);
        return this.rounds[slot(method)] < round ? trials([method], round) : [];
      });
    }
    const sense = this.senses[instance];
    const untried = alive.filter((method) => this.rounds[slot(method)] < 0);
    if (untried.length > 0 || !this.sharesEnergy) {
      const proven = this.isProven(instance) ? sense * this.provenCosts[instance] : undefined;
      return trials(untried, 0, proven ?? this.plan.targetOf(instance));
    }
    const above = (cost: number): number[] =>
      alive.filter((method) => isLower(cost, this.costs[slot(method)]));
    const [round, target] = [this.latestRounds[instance], this.latestTargets[instance]];
    const stragglers = round > 0 ? above(target) : [];
    if (stragglers.length > 0) return trials(stragglers, round, sense * target);
    const best = this.bestCost(instance);
    return trials(above(best), round + 1, sense * best);
  }

  counts(): { total: number; done: number; failed: number } {
    const sum = (key: 'planned' | 'done'): number =>
      this.tallies.flat().reduce((total, tally) => total + tally[key], 0);
    return { total: sum('planned'), done: sum('done'), failed: this.failures.size };
  }

  private bestCost(instance: number): number {
    let best = this.provenCosts[instance];
    for (let method = 0; method < this.width; method++) {
      best = Math.min(best, this.costs[this.slotOf(instance, method)]);
    }
    return best;
  }

  /** Keeps the tallies right through a change to one instance. */
  private recount(instance: number, change: () => boolean): boolean {
    const tallies = this.tallies[this.plan.groupOf(instance).index];
    const count = (sign: number): void =>
      tallies.forEach((tally, method) => (tally.done += sign * Number(this.stands(instance, method))));
    count(-1);
    const changed = change();
    count(1);
    tallies.forEach(settleBinder);
    return changed;
  }

  private addLadder({ group, method, betas }: RecordOf<'ladder'>): boolean {
    const tally =
      this.tallies[this.plan.groups.findIndex(({ name }) => name === group)]?.[
        this.plan.methodIndexOf(method)
      ];
    if (!tally || tally.betas) return false;
    tally.betas = betas;
    return true;
  }

  private addProof(instance: number, { energy, maximised }: RecordOf<'proof'>): boolean {
    if (this.proofs[instance] === PROVEN || (energy === null && this.proofs[instance] === UNPROVABLE))
      return false;
    this.proofs[instance] = energy === null ? UNPROVABLE : PROVEN;
    if (energy !== null) {
      this.senses[instance] = maximised ? -1 : 1;
      this.provenCosts[instance] = this.senses[instance] * energy;
    }
    return true;
  }

  private addFailure(
    instance: number,
    method: number,
    { cause, badInput, ...names }: RecordOf<'failure'>,
  ): boolean {
    const slot = this.slotOf(instance, method);
    const tally = this.tallyOf(instance, method);
    const succeeded = this.stands(instance, method) && this.rounds[slot] >= names.round;
    if (succeeded || this.failures.has(slot)) return false;
    this.failures.set(slot, { instance: names.instance, method: names.method, cause, badInput });
    tally.failed++;
    return true;
  }

  private addTrial(instance: number, method: number, record: TrialRecord): boolean {
    const slot = this.slotOf(instance, method);
    const sense = record.maximised ? -1 : 1;
    const cost = sense * record.energy;
    const later = record.round > this.rounds[slot];
    const better = this.sharesEnergy
      ? cost < this.costs[slot] || (cost === this.costs[slot] && later)
      : later;
    if (!better || record.type !== this.plan.settings.kind) return false;
    const tally = this.tallyOf(instance, method);
    if (record.type === 'binder') tally.binder?.add(record, this.rounds[slot]);
    tally.records++;
    tally.workerSeconds += record.workerSeconds / (tally.binder ? 2 ** record.round : 1);
    if (this.failures.delete(slot)) tally.failed--;
    this.rounds[slot] = record.round;
    this.costs[slot] = cost;
    this.senses[instance] = sense;
    if (record.round > this.latestRounds[instance] && record.target !== undefined) {
      this.latestRounds[instance] = record.round;
      this.latestTargets[instance] = sense * record.target;
    }
    return true;
  }
}

function settleBinder(tally: Tally): void {
  if (!tally.binder) return;
  tally.round = tally.binder.needed(tally.planned - tally.failed);
  tally.done = tally.binder.countIn(tally.round);
}
