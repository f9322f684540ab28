import { isInputError } from '../../core/errors';
import type { Batch, BatchCheckpoint, BatchReport } from '../../core/experiments/jobs';
import { failureOf } from '../../core/experiments/orders';
import type { ResultRecord } from '../../core/experiments/records';
import type { Task } from '../../core/jobs/job';
import { cpuSeconds } from '../engine/clock';
import { startOrder, type OrderTask } from './orders';

/** A batch that has taken this long starts no more orders: another worker may be free to. */
const MOST_SECONDS = 1;

interface Saved {
  readonly seconds: number;
  readonly task: unknown;
}

/** Does a batch's orders one after another. */
export class BatchTask implements Task<BatchReport, BatchReport, BatchCheckpoint | undefined> {
  private readonly began = cpuSeconds();
  private readonly records: ResultRecord[] = [];
  private index = 0;
  private task?: OrderTask;
  /** What the clock would have read at the start of the order in hand, had it never been interrupted. */
  private orderBegan = this.began;
  private saved?: Saved;

  constructor(
    private readonly batch: Batch,
    checkpoint?: BatchCheckpoint,
  ) {
    this.saved = checkpoint?.state as Saved | undefined;
    this.orderBegan -= this.saved?.seconds ?? 0;
  }

  advance(): boolean {
    const { orders, mostSeconds } = this.batch;
    const record = this.work();
    const now = cpuSeconds();
    if (record) {
      this.records.push(record);
      [this.task, this.saved, this.orderBegan] = [undefined, undefined, now];
      if (++this.index === orders.length) return true;
    }
    const spent = now - this.began;
    return mostSeconds === undefined ? record !== undefined && spent > MOST_SECONDS : spent > mostSeconds;
  }

  private work(): ResultRecord | undefined {
    const order = this.batch.orders[this.index];
    try {
      this.task ??= startOrder(this.batch, order, this.saved?.task);
      return this.task.advance() ? this.task.finish(this.orderSeconds()) : undefined;
    } catch (error) {
      if (!isInputError(error)) throw error;
      return failureOf(order, error.message, true);
    }
  }

  private orderSeconds(): number {
    return Math.round((cpuSeconds() - this.orderBegan) * 1e6) / 1e6;
  }

  progress(): BatchReport {
    const activity = this.task?.progress() ?? { detail: '', fraction: null };
    return { ...activity, records: this.records.splice(0), seconds: this.orderSeconds() };
  }

  result(): BatchReport {
    return this.progress();
  }

  checkpoint(): BatchCheckpoint | undefined {
    const task = this.task?.checkpoint?.();
    return task === undefined
      ? undefined
      : { index: this.index, state: { seconds: this.orderSeconds(), task } };
  }
}
