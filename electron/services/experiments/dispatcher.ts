import { totalmem } from 'node:os';
import { isInputError, messageOf } from '../../../core/errors';
import {
  trialsJob,
  type BatchCheckpoint,
  type BatchReport,
  type Order,
} from '../../../core/experiments/jobs';
import type { Ledger, Unit } from '../../../core/experiments/ledger';
import { failureOf, orderFor } from '../../../core/experiments/orders';
import type { ResultRecord } from '../../../core/experiments/records';
import type { WorkerActivity } from '../../../core/experiments/run';
import { TrialSchedule } from '../../../core/experiments/schedule';
import { memoryBudget } from '../../../core/jobs/memory';
import { describeSetUp, type SetUpProgress } from '../../../core/set-up';
import type { WorkerPool } from '../workers/pool';
import { WorkerLostError } from '../workers/worker';
import { isHeld } from '../workspace/faults';
import type { Checkpoints } from './checkpoints';
import type { Journal } from './journal';

export interface DispatchOptions {
  readonly pool: WorkerPool;
  /** Asked whenever work is handed out, so that it can change during a run. */
  readonly workers: () => number;
  readonly checkpointSeconds?: number;
  /** How long a worker may stay silent on a trial's first attempt. It doubles with each further one. */
  readonly hangSeconds?: number;
  readonly onNotice?: (text: string) => void;
}

export interface Files {
  readonly folder: string;
  readonly journal: Journal;
  readonly checkpoints: Checkpoints;
}

/** A batch is filled to about this much work: a message's round trip then costs a fraction of a percent. */
const BATCH_SECONDS = 0.25;
const MOST_IN_BATCH = 1000;
/** A trial fails once it has lost this many workers in a row with no checkpoint in between. */
const MOST_ATTEMPTS = 4;

interface Assignment {
  readonly units: readonly Unit[];
  readonly orders: readonly Order[];
  readonly stop: AbortController;
  /** How many of the orders have ended. */
  ended: number;
  report?: BatchReport;
  /** Present if it is later than the report. */
  setUp?: SetUpProgress;
}

const keyOf = ({ type, instance, method }: Unit): string => `${type} ${instance} ${method}`;

function workerSecondsOf(record: ResultRecord): number {
  if (record.type === 'proof' || record.type === 'reference') return record.seconds ?? 0;
  return 'workerSeconds' in record ? record.workerSeconds : 0;
}

/** Keeps the workers busy with what is due. A result counts only after it is on the disk. */
export class Dispatcher {
  /** The workers' time that went into the trials that have ended. */
  secondsDone = 0;
  private readonly schedule: TrialSchedule;
  private readonly assignments = new Set<Assignment>();
  /** The units that were with a worker when it was lost, with the losses that were surely their own. */
  private readonly suspects = new Map<string, number>();
  /** Batches and writes under way. */
  private pending = 0;
  private stopped = false;
  private fault?: unknown;
  private settle?: () => void;

  constructor(
    private readonly ledger: Ledger,
    private readonly files: Files,
    private readonly options: DispatchOptions,
  ) {
    this.schedule = new TrialSchedule(ledger);
  }

  /** Resolves when nothing is left to do or, after `stop`, when everything has been saved. */
  async run(): Promise<void> {
    await new Promise<void>((resolve) => {
      this.settle = resolve;
      this.dispatch();
    });
    if (this.fault) throw this.fault;
  }

  stop(): void {
    this.stopped = true;
    for (const { stop } of this.assignments) stop.abort();
  }

  /** Brings the number of busy workers to what is wanted. */
  dispatch(): void {
    const wanted = this.options.workers();
    for (const { stop } of [...this.assignments].slice(wanted)) stop.abort();
    while (this.settle && !this.stopped && this.assignments.size < wanted && this.schedule.peek()) {
      this.track(this.work(this.nextAssignment()));
    }
    if (this.pending === 0) this.settle?.();
  }

  isExhausted(): boolean {
    return this.assignments.size === 0 && !this.schedule.peek();
  }

  activities(): WorkerActivity[] {
    return [...this.assignments].map(({ orders, ended, report, setUp }) => {
      const order = orders[Math.min(ended, orders.length - 1)];
      return {
        instance: order.type === 'ladder' ? order.group : order.instance,
        method: order.type === 'proof' ? '' : order.methodName,
        detail: setUp ? describeSetUp(setUp) : (report?.detail ?? ''),
        fraction: setUp ? null : (report?.fraction ?? null),
      };
    });
  }

  /** The workers' time that has gone into the trials in hand. */
  secondsInHand(): number {
    return [...this.assignments].reduce((sum, { report }) => sum + (report?.seconds ?? 0), 0);
  }

  private track(work: Promise<void>): void {
    this.pending++;
    void work
      .catch((error: unknown) => {
        this.fault ??= error;
        this.stop();
      })
      .then(() => {
        this.pending--;
        this.dispatch();
      });
  }

  /** A checkpoint that another program holds open must not end the run. A disk that is full must. */
  private async spare(change: Promise<void>): Promise<void> {
    await change.catch((error: Error) => {
      if (!isHeld(error.cause)) throw error;
      this.options.onNotice?.(`${error.message} The run goes on.`);
    });
  }

  private nextAssignment(): Assignment {
    const units: Unit[] = [];
    const orders: Order[] = [];
    let seconds = 0;
    for (let unit = this.schedule.peek(); unit && units.length < MOST_IN_BATCH; unit = this.schedule.peek()) {
      const order = orderFor(this.ledger, unit);
      seconds += this.expectedSeconds(unit, order);
      if (units.length > 0 && seconds > BATCH_SECONDS) break;
      this.schedule.take();
      units.push(unit);
      orders.push(order);
    }
    const assignment = { units, orders, stop: new AbortController(), ended: 0 };
    this.assignments.add(assignment);
    return assignment;
  }

  /** Infinite for whatever must travel alone. */
  private expectedSeconds(unit: Unit, order: Order): number {
    const isSuspect = this.suspects.size > 0 && this.suspects.has(keyOf(unit));
    return isSuspect || this.files.checkpoints.has(order) ? Infinity : this.ledger.expectedSeconds(unit);
  }

  private async work(assignment: Assignment): Promise<void> {
    const { units, orders, stop } = assignment;
    const { pool, workers, checkpointSeconds = 30, hangSeconds = 30 } = this.options;
    const { folder, checkpoints } = this.files;
    const receive = (report: BatchReport): void => {
      [assignment.report, assignment.setUp] = [report, undefined];
      this.record(assignment, report.records);
    };
    const save = (checkpoint?: BatchCheckpoint): void => {
      if (!checkpoint) return;
      this.suspects.delete(keyOf(units[checkpoint.index]));
      this.track(this.spare(checkpoints.save(orders[checkpoint.index], checkpoint.state)));
    };
    try {
      const state = checkpoints.has(orders[0]) ? await checkpoints.load(orders[0]) : undefined;
      const batch = {
        rules: this.ledger.plan.rules,
        folder,
        orders,
        memoryBytes: memoryBudget(totalmem(), process, workers()),
      };
      const outcome = await pool.runInBackground(trialsJob, batch, {
        checkpoint: state === undefined ? undefined : { index: 0, state },
        checkpointSeconds,
        progressSeconds: 2 * BATCH_SECONDS,
        hangSeconds: hangSeconds * 2 ** (this.suspects.get(keyOf(units[0])) ?? 0),
        signal: stop.signal,
        onNotice: this.options.onNotice,
        onSetUp: (progress) => (assignment.setUp = progress),
        onProgress: receive,
        onCheckpoint: save,
      });
      receive(outcome.result);
      save(outcome.checkpoint);
    } catch (error) {
      if (!stop.signal.aborted) await this.blame(assignment, error);
    } finally {
      this.assignments.delete(assignment);
      this.schedule.giveBack(units.slice(assignment.ended));
    }
  }

  /** Any unreported trial of a batch may be the one at fault, so each is retried alone. */
  private async blame(assignment: Assignment, error: unknown): Promise<void> {
    const unreported = assignment.units.slice(assignment.ended);
    const cause = messageOf(error);
    for (const unit of unreported) {
      this.suspects.set(keyOf(unit), (this.suspects.get(keyOf(unit)) ?? 0) + Number(unreported.length === 1));
    }
    const order = assignment.orders[assignment.ended];
    const attempts = unreported.length === 1 ? (this.suspects.get(keyOf(unreported[0])) ?? 0) : 0;
    if (attempts >= MOST_ATTEMPTS || (attempts > 0 && isInputError(error))) {
      const tries = attempts > 1 ? ` Gave up after ${attempts} attempts.` : '';
      this.record(assignment, [failureOf(order, cause + tries, isInputError(error))]);
      return;
    }
    this.options.onNotice?.(`${cause} Its work is being tried again.`);
    // A worker that threw, and did not die, may have been unable to use the checkpoint.
    if (order && !(error instanceof WorkerLostError)) await this.files.checkpoints.remove(order);
  }

  private record(assignment: Assignment, records: readonly ResultRecord[]): void {
    if (records.length === 0) return;
    for (const record of records) this.secondsDone += workerSecondsOf(record);
    const first = assignment.ended;
    assignment.ended += records.length;
    const count = async (): Promise<void> => {
      await this.files.journal.append(records);
      const removals = records.flatMap((record, i) => {
        const [unit, order] = [assignment.units[first + i], assignment.orders[first + i]];
        this.ledger.add(record);
        this.schedule.finish(unit);
        if (this.suspects.size > 0) this.suspects.delete(keyOf(unit));
        // A trial that failed keeps its checkpoint for the next sitting.
        const spent = record.type !== 'failure' && this.files.checkpoints.has(order);
        return spent ? [this.spare(this.files.checkpoints.remove(order))] : [];
      });
      await Promise.all(removals);
    };
    this.track(count());
  }
}
