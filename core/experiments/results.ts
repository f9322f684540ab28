import { isBetter } from './costs';
import type { Group } from './groups';
import type { Trial } from './kinds/kinds';
import { Ledger } from './ledger';
import type { ExperimentPlan } from './plan';
import type { ResultRecord, TrialRecord } from './records';

/**
 * What stands behind an instance's best energy: a proof, the file's target, the reference search, two methods that
 * reached it, or one method's word alone.
 */
export type Reference = 'proof' | 'target' | 'search' | 'several methods' | 'one method';

/** The records that count, for summaries and tables. */
export class Results {
  readonly ledger: Ledger;
  /** Why some instances could not be proved. */
  readonly unprovable = new Set<string>();
  /** What was wrong with the stored results, in sentences. */
  readonly damage: string[] = [];
  private readonly records: (TrialRecord | undefined)[];

  constructor(readonly plan: ExperimentPlan) {
    this.ledger = new Ledger(plan);
    this.records = new Array(plan.trialCount);
  }

  add(record: ResultRecord): void {
    if (!this.ledger.add(record)) return;
    if (record.type === 'proof' && record.reason) this.unprovable.add(record.reason);
    if (!('workerSeconds' in record)) return;
    const { plan, ledger } = this;
    this.records[ledger.slotOf(plan.indexOf(record.instance), plan.methodIndexOf(record.method))] = record;
  }

  /** For each of a group's instances, each method's trial, if it stands. */
  trialsOf(group: Group): (Trial | undefined)[][] {
    const { plan, ledger } = this;
    return Array.from({ length: group.count }, (_, i) => {
      const instance = group.first + i;
      const records = plan.methods.map((_, method) =>
        ledger.stands(instance, method) ? this.records[ledger.slotOf(instance, method)] : undefined,
      );
      const hasRival = records.filter((record) => record).length > 1;
      const contested = hasRival || ledger.isProven(instance) || plan.targetOf(instance) !== undefined;
      return records.map((record, method): Trial | undefined => {
        if (!record) return undefined;
        const found = ledger.bestEnergy(instance) ?? record.energy;
        const { target = found } = record;
        const best = isBetter(target, found, record) ? target : found;
        const surroundings = { best, contested, rounds: ledger.tallies[group.index][method].binder };
        return { instance, record, ...surroundings, ...plan.kind.outcome(record, surroundings, plan.rules) };
      });
    });
  }

  /** For one instance's trials. Undefined for a sampler, which is not searching, and before any trial. */
  referenceOf(row: readonly (Trial | undefined)[]): Reference | undefined {
    const { plan, ledger } = this;
    const trials = row.filter((trial) => trial !== undefined);
    if (trials.length === 0 || plan.kind.sharesLadder) return undefined;
    const [{ instance, best, record }] = trials;
    const target = plan.targetOf(instance);
    if (ledger.isProven(instance)) return 'proof';
    if (target !== undefined && !isBetter(best, target, record)) return 'target';
    if (ledger.isReferenced(instance)) return 'search';
    return trials.filter(({ measures }) => !measures.time.bound).length > 1
      ? 'several methods'
      : 'one method';
  }
}
