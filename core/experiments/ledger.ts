// The model: each method on each instance is a slot, which is filled by one record at a time. Most kinds count
// against the instance's best energy. When a method finds a better one, the records that aimed at the old one are
// spoiled, and their slots are run again in a new round. A record that is not spoiled is said to stand.
import type { BinderRounds } from './binder-rounds';
import { allowsMore } from './budget';
import { isLower } from './costs';
import type { ExperimentPlan } from './plan';
import type { RecordOf, ResultRecord, TrialRecord } from './records';
import type { Failure } from './run';
import type { Shard } from './shard';

/** A piece of work. A ladder is for its instance's whole group; a proof or reference has no method (-1). */
export interface Unit {
  readonly type: 'ladder' | 'proof' | 'reference' | 'trial';
  readonly instance: number;
  readonly method: number;
  readonly round: number;
  readonly target?: number;
  /** The trial's record so far, if it is to go on from there. */
  readonly earlier?: TrialRecord;
}

/** One method on one group. */
export interface TrialTally {
  /** The instances in scope, and how many of their trials are finished or have failed. */
  planned: number;
  done: number;
  failed: number;
  /** Over every record seen, to estimate the time left. A Binder trial is scaled to round 0. */
  records: number;
  workerSeconds: number;
  /** How many of those records got nowhere in a whole turn or, under a deadline, in their budget. */
  censored: number;
  betas?: readonly number[];
  readonly binder?: BinderRounds;
  /** binder: the round that the trials must reach. */
  round: number;
}

/** The instances' best energies, as proofs or reference searches found them ahead of the trials. */
class GroundCosts {
  /** NaN until it has been tried, and Infinity if that gave nothing. */
  readonly costs: Float64Array;

  constructor(instances: number) {
    this.costs = new Float64Array(instances).fill(NaN);
  }

  isTried(instance: number): boolean {
    return !Number.isNaN(this.costs[instance]);
  }

  of(instance: number): number {
    return this.isTried(instance) ? this.costs[instance] : Infinity;
  }
}

/**
 * What is done and what is due, from an experiment's records, in a few bytes a trial. Which trials it asks
 * for does not depend on the order in which records arrive: that is why results do not depend on the workers.
 */
export class Ledger {
  readonly failures = new Map<number, Failure>();
  /** The time that the run has. A sitting that was given another puts it here. */
  deadlineSeconds: number;
  /** By group, then method. */
  readonly tallies: TrialTally[][];
  /** By slot (an instance's methods lie together): the round of the record that counts, or -1, and its cost. */
  private readonly rounds: Int16Array;
  private readonly costs: Float64Array;
  /** By instance: its latest round and the cost aimed at there, and its sense. */
  private readonly latestRounds: Int16Array;
  private readonly latestTargets: Float64Array;
  private readonly senses: Int8Array;
  private readonly grounds: Readonly<Record<'proof' | 'reference', GroundCosts>>;
  /** By slot: the records of trials that stand, and yet should go on. */
  private readonly unfinished = new Map<number, TrialRecord>();
  /** By group: what its last reference search took. */
  private readonly referenceSeconds = new Map<number, number>();
  private readonly width: number;

  constructor(
    readonly plan: ExperimentPlan,
    readonly shard?: Shard,
  ) {
    const { instanceCount, methods, groups } = plan;
    this.deadlineSeconds = plan.deadlineSeconds;
    this.width = methods.length;
    this.rounds = new Int16Array(instanceCount * this.width).fill(-1);
    this.costs = new Float64Array(instanceCount * this.width).fill(Infinity);
    this.latestRounds = new Int16Array(instanceCount);
    this.latestTargets = new Float64Array(instanceCount).fill(Infinity);
    this.senses = new Int8Array(instanceCount).fill(1);
    this.grounds = { proof: new GroundCosts(instanceCount), reference: new GroundCosts(instanceCount) };
    this.tallies = groups.map((group) => {
      let planned = 0;
      for (let i = 0; i < group.count; i++) planned += Number(this.inScope(group.first + i));
      return methods.map(() => ({
        ...{ planned, done: 0, failed: 0, records: 0, workerSeconds: 0, censored: 0, round: 0 },
        binder: plan.kind.rounds?.(plan.rules),
      }));
    });
  }

  inScope(instance: number): boolean {
    return !this.shard || this.plan.shardOf(instance, this.shard.count) === this.shard.index;
  }

  slotOf(instance: number, method: number): number {
    return instance * this.width + method;
  }

  tallyOf(instance: number, method: number): TrialTally {
    return this.tallies[this.plan.groupOf(instance).index][method];
  }

  /** Returns whether the record told something new, and so now counts in place of any earlier one. */
  add(record: ResultRecord): boolean {
    if (record.type === 'ladder') return this.addLadder(record);
    const instance = this.plan.indexOf(record.instance);
    if (instance < 0 || !this.inScope(instance)) return false;
    if (record.type === 'proof' || record.type === 'reference')
      return this.recount(instance, () => this.addGround(instance, record));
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

  /** The best energy that any method, proof or reference search has given, if there is one. */
  bestEnergy(instance: number): number | undefined {
    const cost = this.bestCost(instance);
    return cost === Infinity ? undefined : this.senses[instance] * cost;
  }

  isProven(instance: number): boolean {
    return this.grounds.proof.of(instance) < Infinity;
  }

  /** Whether the reference search reached the instance's best energy. */
  isReferenced(instance: number): boolean {
    const cost = this.grounds.reference.of(instance);
    return cost < Infinity && !isLower(this.bestCost(instance), cost);
  }

  /** Whether the trial has a result that no lower energy has spoiled. */
  stands(instance: number, method: number): boolean {
    const slot = this.slotOf(instance, method);
    return (
      this.rounds[slot] >= 0 &&
      !(this.plan.kind.sharesEnergy && isLower(this.bestCost(instance), this.costs[slot]))
    );
  }

  /**
   * The work that can start on an instance, once all its earlier work has ended. Its best energy is proved or
   * searched for, and every method runs to that. If one finds a better energy, the others are redone with it as
   * their target, round by round. Last come the trials that stand but should go on.
   */
  due(instance: number): Unit[] {
    const { kind, methods, proves } = this.plan;
    const ground = (type: 'proof' | 'reference'): Unit[] => [{ type, instance, method: -1, round: 0 }];
    if (proves && !this.grounds.proof.isTried(instance)) return ground('proof');
    const slot = (method: number): number => this.slotOf(instance, method);
    // The first method on an instance finds the caches cold, so they take turns to be first.
    const alive = methods
      .map((_, i) => (instance + i) % this.width)
      .filter((method) => !this.failures.has(slot(method)));
    const trials = (chosen: readonly number[], round: number, target?: number): Unit[] =>
      chosen.map((method) => ({ type: 'trial', instance, method, round, target }));
    if (kind.rounds) {
      return alive.flatMap((method) => {
        const { round } = this.tallyOf(instance, method);
        return this.rounds[slot(method)] < round ? trials([method], round) : [];
      });
    }
    const known = this.knownEnergy(instance);
    const best = this.bestCost(instance);
    const untried = alive.filter((method) => this.rounds[slot(method)] < 0);
    const isNew = known === undefined && best === Infinity && untried.length > 0;
    if (kind.sharesEnergy && isNew && !this.grounds.reference.isTried(instance)) return ground('reference');
    if (untried.length > 0) return trials(untried, 0, known);
    const above = (cost: number): number[] =>
      kind.sharesEnergy ? alive.filter((method) => isLower(cost, this.costs[slot(method)])) : [];
    const sense = this.senses[instance];
    const [round, target] = [this.latestRounds[instance], this.latestTargets[instance]];
    const stragglers = round > 0 ? above(target) : [];
    if (stragglers.length > 0) return trials(stragglers, round, sense * target);
    if (above(best).length > 0) return trials(above(best), round + 1, sense * best);
    return alive.flatMap((method): Unit[] => {
      const earlier = this.unfinished.get(slot(method));
      if (!earlier) return [];
      return [
        { ...trials([method], earlier.round + 1, kind.sharesEnergy ? earlier.energy : known)[0], earlier },
      ];
    });
  }

  /** The worker's time that a unit is likely to take. Infinite if there is nothing to go by. */
  expectedSeconds({ type, instance, method }: Unit): number {
    if (type === 'reference') return this.referenceSeconds.get(this.plan.groupOf(instance).index) ?? Infinity;
    if (type !== 'trial') return Infinity;
    const { records, workerSeconds, round } = this.tallyOf(instance, method);
    return records > 0 ? (workerSeconds / records) * 2 ** round : Infinity;
  }

  counts(): { total: number; done: number; failed: number } {
    const sum = (key: 'planned' | 'done'): number =>
      this.tallies.flat().reduce((total, tally) => total + tally[key], 0);
    return { total: sum('planned'), done: sum('done'), failed: this.failures.size };
  }

  /** The energy that was proved, given or searched for ahead of the trials. */
  private knownEnergy(instance: number): number | undefined {
    const [proven, searched] = [this.grounds.proof, this.grounds.reference].map((costs) =>
      costs.of(instance) < Infinity ? this.senses[instance] * costs.of(instance) : undefined,
    );
    return proven ?? this.plan.targetOf(instance) ?? searched;
  }

  private bestCost(instance: number): number {
    let best = Math.min(this.grounds.proof.of(instance), this.grounds.reference.of(instance));
    for (let method = 0; method < this.width; method++) {
      best = Math.min(best, this.costs[this.slotOf(instance, method)]);
    }
    return best;
  }

  /** Keeps the tallies right through a change to one instance. */
  private recount(instance: number, change: () => boolean): boolean {
    const tallies = this.tallies[this.plan.groupOf(instance).index];
    const count = (sign: number): void =>
      tallies.forEach((tally, method) => {
        if (this.stands(instance, method) && !this.unfinished.has(this.slotOf(instance, method)))
          tally.done += sign;
      });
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

  private addGround(
    instance: number,
    { type, energy, maximised, seconds }: RecordOf<'proof' | 'reference'>,
  ): boolean {
    const ground = this.grounds[type];
    if (ground.of(instance) < Infinity || (energy === null && ground.isTried(instance))) return false;
    if (energy !== null) this.senses[instance] = maximised ? -1 : 1;
    ground.costs[instance] = energy === null ? Infinity : this.senses[instance] * energy;
    if (type === 'reference' && seconds)
      this.referenceSeconds.set(this.plan.groupOf(instance).index, seconds);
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
    const { kind, rules, settings } = this.plan;
    const slot = this.slotOf(instance, method);
    const sense = record.maximised ? -1 : 1;
    const cost = sense * record.energy;
    const later = record.round > this.rounds[slot];
    const better = kind.sharesEnergy
      ? cost < this.costs[slot] || (cost === this.costs[slot] && later)
      : later;
    if (!better || record.type !== settings.kind) return false;
    const tally = this.tallyOf(instance, method);
    if ('lengths' in record) tally.binder?.add(record, this.rounds[slot]);
    const isCostly = Boolean(record.resume) || (kind.sharesEnergy && this.deadlineSeconds < Infinity);
    if (isCostly && kind.outcome(record, { best: record.energy, contested: true }, rules).measures.time.bound)
      tally.censored++;
    const raised = allowsMore(rules.budget, record.budget ?? settings.recorded.firstBudget ?? rules.budget);
    if (record.resume || kind.wantsMore?.(record, rules, raised)) this.unfinished.set(slot, record);
    else this.unfinished.delete(slot);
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

function settleBinder(tally: TrialTally): void {
  if (!tally.binder) return;
  tally.round = tally.binder.needed(tally.planned - tally.failed);
  tally.done = tally.binder.countIn(tally.round);
}
