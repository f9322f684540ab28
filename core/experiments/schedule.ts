import { HOPELESS_TRIALS } from './budget';
import type { Ledger, Unit } from './ledger';
import type { ExperimentPlan } from './plan';

/** The instances in an order in which every group has advanced by the same share of its count. */
function balancedOrder({ groups, instanceCount }: ExperimentPlan): Uint32Array {
  const shares = new Float64Array(instanceCount);
  for (const { first, count } of groups) for (let i = 0; i < count; i++) shares[first + i] = i / count;
  return Uint32Array.from(shares, (_, i) => i).sort((a, b) => shares[a] - shares[b] || a - b);
}

/**
 * Hands out the work that a ledger finds due. An instance is finished, with all its methods and whatever
 * they have to redo, in preference to starting another, so that a run stopped early is a fair comparison.
 * Two things wait for a later pass over the instances, so that they cannot eat a night: trials that have had a
 * turn already, and methods that have got nowhere at a size or at a smaller one.
 */
export class TrialSchedule {
  private readonly order: Uint32Array;
  private cursor = 0;
  private ready: Unit[];
  /** How many units of each instance are ready or handed out. */
  private readonly open = new Map<number, number>();
  /** Trials wait until every ladder is known. */
  private laddersOpen: number;
  /** The Binder rounds with which the present pass over the instances began. */
  private passRounds: number;
  private isFirstPass = true;
  /** Whether anything has been left for another pass. */
  private postponed = false;

  constructor(private readonly ledger: Ledger) {
    const { plan, tallies } = ledger;
    this.order = balancedOrder(plan).filter((instance) => ledger.inScope(instance));
    this.ready = plan.groups.flatMap((group) =>
      tallies[group.index].flatMap(({ betas, planned }, method): Unit[] =>
        planned > 0 && !betas && plan.findsLadder(group, method)
          ? [{ type: 'ladder', instance: group.first, method, round: 0 }]
          : [],
      ),
    );
    this.laddersOpen = this.ready.length;
    this.passRounds = this.totalRounds();
  }

  /** The next unit, without taking it. Undefined if none can start until another ends. */
  peek(): Unit | undefined {
    while (this.ready.length === 0 && this.laddersOpen === 0) {
      if (this.cursor === this.order.length) {
        if (!this.postponed && this.passRounds === this.totalRounds()) break;
        this.passRounds = this.totalRounds();
        [this.cursor, this.isFirstPass, this.postponed] = [0, false, false];
      }
      const instance = this.order[this.cursor++];
      if (!this.open.has(instance)) this.admit(instance, !this.isFirstPass);
    }
    return this.ready[0];
  }

  take(): Unit | undefined {
    this.peek();
    return this.ready.shift();
  }

  /** For units that were handed out and not done. They come next. */
  giveBack(units: readonly Unit[]): void {
    this.ready = [...units, ...this.ready];
  }

  /** For a unit whose record, of success or failure, is now in the ledger. */
  finish({ type, instance }: Unit): void {
    if (type === 'ladder') {
      this.laddersOpen--;
      return;
    }
    const left = (this.open.get(instance) ?? 1) - 1;
    this.open.set(instance, left);
    if (left === 0) this.admit(instance, false);
  }

  private isHopeless({ type, instance, method }: Unit): boolean {
    const { plan, tallies } = this.ledger;
    if (type !== 'trial') return false;
    const own = plan.groupOf(instance);
    return plan.groups.some(({ index, ensemble, spins }) => {
      const { censored, records } = tallies[index][method];
      return (
        ensemble === own.ensemble && spins <= own.spins && censored >= HOPELESS_TRIALS && censored === records
      );
    });
  }

  private admit(instance: number, everything: boolean): void {
    const due = this.ledger.due(instance);
    const units = due.filter(
      (unit) => everything || !(unit.earlier ?? (this.isFirstPass && this.isHopeless(unit))),
    );
    this.postponed ||= units.length < due.length;
    if (units.length === 0) this.open.delete(instance);
    else this.open.set(instance, units.length);
    this.ready.unshift(...units);
  }

  private totalRounds(): number {
    return this.ledger.tallies.flat().reduce((sum, { round }) => sum + round, 0);
  }
}
