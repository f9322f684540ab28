import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { InputError, messageOf } from '../../../core/errors';
import type { Ledger } from '../../../core/experiments/ledger';
import { ExperimentPlan } from '../../../core/experiments/plan';
import type { RunProgress } from '../../../core/experiments/run';
import { partName, type Shard } from '../../../core/experiments/shard';
import { workLeft } from '../../../core/experiments/time-left';
import { lockFolder, type Holder, type Lock } from '../workspace/lock';
import { removeLeftovers } from '../workspace/temporary';
import { Checkpoints } from './checkpoints';
import { Dispatcher, type DispatchOptions, type Files } from './dispatcher';
import { Journal } from './journal';
import { CHECKPOINT_FOLDER, JOURNAL_FILE, type RunState, type Store } from './store';

export interface SittingOptions extends DispatchOptions {
  readonly shard?: Shard;
  /** In place of the experiment's own deadline, and counted from now. */
  readonly deadlineSeconds?: number;
  readonly onProgress?: (progress: RunProgress) => void;
}

export type StopReason = 'queued' | 'paused' | 'interrupted' | 'cancelled' | 'expired';

/** Another program holds the lock. */
export class BusyError extends InputError {
  constructor(what: string, { pid, host }: Holder) {
    super(
      `${what} is in use by another program (process ${pid} on ${host}). Let it finish, or stop it first.`,
    );
  }
}

/** One core is left for the user. */
export function defaultWorkers(): number {
  return Math.max(1, availableParallelism() - 1);
}

const TICK_MS = 250;
const TICKS_BETWEEN_SAVES = 20;
const MOST_FAILURES_LISTED = 100;

export function countsOf(ledger: Ledger): Pick<RunState, 'total' | 'done' | 'failed' | 'failures'> {
  return { ...ledger.counts(), failures: [...ledger.failures.values()].slice(0, MOST_FAILURES_LISTED) };
}

/** One stretch of running an experiment or a shard of it, from taking its lock to giving it back. */
export class Sitting {
  private readonly dispatcher: Dispatcher;
  private readonly deadlineFrom: number;
  private readonly deadline: number;
  private elapsedSeconds: number;
  /** The time for which workers have been busy in this sitting, by the clock on the wall. */
  private busySeconds = 0;
  private reason?: StopReason;

  private constructor(
    private readonly store: Store,
    private readonly ledger: Ledger,
    private readonly files: Files,
    private readonly lock: Lock,
    private readonly options: SittingOptions,
    previous?: RunState,
  ) {
    ledger.deadlineSeconds = options.deadlineSeconds ?? ledger.plan.deadlineSeconds;
    this.dispatcher = new Dispatcher(ledger, files, options);
    this.elapsedSeconds = previous?.elapsedSeconds ?? 0;
    this.deadlineFrom =
      options.deadlineSeconds === undefined ? (previous?.deadlineFrom ?? 0) : this.elapsedSeconds;
    this.deadline = this.deadlineFrom + ledger.deadlineSeconds;
  }

  /** Throws a BusyError if another program has it. Once open, it must be run. */
  static async open(store: Store, options: SittingOptions): Promise<Sitting> {
    const { shard } = options;
    const part = store.partFolder(partName(shard));
    const lock = await lockFolder(part);
    try {
      const plan = new ExperimentPlan(await store.settings());
      if (!('release' in lock)) {
        throw new BusyError(
          `${shard ? `Shard ${shard.index}/${shard.count} of ` : ''}"${plan.settings.name}"`,
          lock,
        );
      }
      // Everything is read, and a newer version's file refused, before anything is written.
      const previous = await store.state(shard);
      const ledger = await store.ledger(plan, shard, options.onNotice);
      ledger.forgetFailures();
      await removeLeftovers(part);
      const checkpoints = await Checkpoints.open(join(part, CHECKPOINT_FOLDER));
      const journal = await Journal.open(join(part, JOURNAL_FILE), plan.settings);
      return new Sitting(
        store,
        ledger,
        { folder: store.folder, journal, checkpoints },
        lock,
        options,
        previous,
      );
    } catch (error) {
      if ('release' in lock) await lock.release();
      throw error;
    }
  }

  /** Resolves, or rejects if the run could not go on, after everything has been saved and unlocked. */
  async run(): Promise<RunState> {
    const { lost } = this.lock;
    lost.addEventListener('abort', () => this.stop('interrupted'));
    // The state is only a convenience: if the disk is failing, the journal will say so.
    const save = (state: RunState): Promise<void> =>
      this.store.saveState(state, this.options.shard).catch(() => {});
    let saving = save(this.state('running'));
    let [ticks, lastTick] = [0, performance.now()];
    const advanceClock = (): void => {
      // A far longer gap than a tick was sleep.
      const passed = Math.min(performance.now() - lastTick, 8 * TICK_MS) / 1000;
      this.elapsedSeconds += passed;
      this.busySeconds += passed * this.dispatcher.activities().length;
      lastTick = performance.now();
    };
    const timer = setInterval(() => {
      advanceClock();
      if (this.elapsedSeconds >= this.deadline) this.stop('expired');
      if (++ticks % TICKS_BETWEEN_SAVES === 0) saving = saving.then(() => save(this.state('running')));
      this.options.onProgress?.(this.progress());
    }, TICK_MS);

    let fault: unknown;
    try {
      await this.dispatcher.run();
      if (lost.aborted) throw new Error('Another machine took this run over while this one was silent.');
      // Spent checkpoints that will not go are no reason to call a finished run a failure.
      if (this.outcome() === 'done') await this.files.checkpoints.removeAll().catch(() => {});
    } catch (error) {
      fault = error;
    }
    clearInterval(timer);
    advanceClock();
    const state = fault ? { ...this.state('failed'), error: messageOf(fault) } : this.state(this.outcome());
    await saving;
    if (!lost.aborted) await save(state);
    await this.files.journal.close().finally(() => this.lock.release());
    if (fault) throw fault;
    return state;
  }

  /** The trials in hand are checkpointed. The user's own reason outranks the deadline. */
  stop(reason: StopReason): void {
    if (!this.reason || reason === 'paused' || reason === 'cancelled') this.reason = reason;
    this.dispatcher.stop();
  }

  /** To be called when the number of workers has changed. */
  rebalance(): void {
    this.dispatcher.dispatch();
  }

  progress(): RunProgress {
    const work = workLeft(this.ledger);
    const workers = this.dispatcher.activities();
    const untilDeadline = Math.max(0, this.deadline - this.elapsedSeconds);
    const inHand = this.dispatcher.secondsInHand();
    // Work is in CPU time, of which a worker at low priority on a busy machine gets only a share.
    const slowdown = Math.max(1, (this.busySeconds + 1) / (this.dispatcher.secondsDone + inHand + 1));
    const left =
      work === null ? null : (slowdown * Math.max(0.1 * work, work - inHand)) / Math.max(1, workers.length);
    const secondsLeft = left === null ? null : Math.min(untilDeadline, left);
    return { ...countsOf(this.ledger), elapsedSeconds: this.elapsedSeconds, secondsLeft, workers };
  }

  private outcome(): RunState['status'] {
    const { total, done } = this.ledger.counts();
    if (done === total && this.dispatcher.isExhausted()) return 'done';
    return this.reason ?? 'failed';
  }

  private state(status: RunState['status']): RunState {
    const { elapsedSeconds } = this;
    // Once a run has ended by itself, whatever follows gets the whole time again.
    const deadlineFrom = status === 'expired' || status === 'done' ? elapsedSeconds : this.deadlineFrom;
    return { status, ...countsOf(this.ledger), elapsedSeconds, deadlineFrom };
  }
}
