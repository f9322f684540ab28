import { stat } from 'node:fs/promises';
import { join, posix } from 'node:path';
import { z } from 'zod';
import { InputError, messageOf } from '../../../core/errors';
import { withFilePaths, type Experiment } from '../../../core/experiments/experiment';
import type { LadderResult } from '../../../core/experiments/jobs';
import { ExperimentPlan } from '../../../core/experiments/plan';
import { refuseNewer } from '../../../core/experiments/records';
import { FORMAT_VERSION } from '../../../core/experiments/record-fields';
import type { PilotEstimate, Run, RunProgress, TableName } from '../../../core/experiments/run';
import type { Summary } from '../../../core/experiments/summary/summary';
import type { WorkerPool } from '../workers/pool';
import { fileNameOf, readOptionalJson, remove, writeDurably } from '../workspace/files';
import { findLadder, type LadderOptions } from './ladder';
import { listed } from './listing';
import { pilot, type PilotOptions } from './pilot';
import { prepare, type Prepared } from './prepare';
import { summaryOf, writeTable } from './reports';
import { BusyError, countsOf, defaultWorkers, Sitting, type StopReason } from './sitting';
import { Store, type RunState } from './store';

const orderSchema = z.object({ order: z.array(z.string()) });

interface Active {
  readonly name: string;
  readonly sitting: Sitting;
  readonly ended: Promise<void>;
}

/**
 * A workspace's experiments, run one after another. In the settings given to it, the paths of instances
 * and collections are relative to the workspace, and cannot leave it.
 */
export class ExperimentQueue {
  private workerCount = defaultWorkers();
  /** The names that are waiting or running. */
  private readonly queued = new Set<string>();
  private active?: Active;
  private closed = false;
  /** Why a run could not start or go on, which a full disk may have kept from being saved. */
  private readonly errors = new Map<string, string>();
  private readonly listeners = new Set<(runs: readonly Run[]) => void>();
  private runs: readonly Run[] = [];
  private changes: Promise<unknown> = Promise.resolve();
  private readonly summaries = new Map<
    string,
    { stamp: string; summary: Promise<Summary>; ready: boolean }
  >();

  constructor(
    private readonly workspace: string,
    private readonly pool: WorkerPool,
  ) {}

  /** Every experiment, in the queue's order. After a restart, the unfinished ones are `interrupted`. */
  list(): Promise<readonly Run[]> {
    return this.change(async () => {}).then(() => this.runs);
  }

  /** Calls `listener` after every change, and four times a second during a run. Returns the way to stop. */
  onChange(listener: (runs: readonly Run[]) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  get workers(): number {
    return this.workerCount;
  }

  /** Takes effect at once, without loss. */
  setWorkers(count: number): void {
    this.workerCount = Math.max(1, Math.floor(count));
    this.active?.sitting.rebalance();
  }

  /** Throws an InputError for whatever the schema cannot see, such as a collection that does not fit. */
  async check(experiment: Experiment): Promise<{ trials: number; nameIsTaken: boolean }> {
    const { settings } = await this.prepare(experiment);
    const store = this.storeOf(settings.name);
    const nameIsTaken = store.exists() || (await store.namesake()) !== undefined;
    return { trials: new ExperimentPlan(settings).trialCount, nameIsTaken };
  }

  /** Puts a new experiment at the end of the queue. */
  add(experiment: Experiment): Promise<void> {
    const { name } = experiment;
    return this.change(async () => {
      if (this.storeOf(name).exists())
        throw new InputError(`There is already an experiment called "${name}".`);
      await this.storeOf(name).adopt(await this.prepare(experiment));
      await this.saveOrder([...(await this.order()).filter((other) => other !== name), name]);
      await this.enqueue(name);
    });
  }

  /** Gives an experiment more instances, sizes or methods, and queues what is new. */
  extend(experiment: Experiment): Promise<void> {
    return this.change(async () => {
      const store = await Store.existing(this.workspace, experiment.name);
      await store.adopt(await this.prepare(experiment));
      await this.halt(experiment.name, 'queued');
      await this.enqueue(experiment.name);
    });
  }

  /** An experiment's settings, ready to be edited and given to `extend` or, under a new name, to `add`. */
  async settings(name: string): Promise<Experiment> {
    const stored = await (await Store.existing(this.workspace, name)).settings();
    return withFilePaths(stored, (path) => posix.join('experiments', fileNameOf(name), path));
  }

  /** Also tries again any trials that failed. */
  resume(name: string): Promise<void> {
    return this.change(() => this.enqueue(name));
  }

  /** Resolves when the trials in hand have been checkpointed. The next experiment then starts. */
  pause(name: string): Promise<void> {
    return this.change(() => this.dequeue(name, 'paused'));
  }

  /** Like a pause, but the run is no longer offered for resuming. Its results stay. */
  cancel(name: string): Promise<void> {
    return this.change(() => this.dequeue(name, 'cancelled'));
  }

  /** Deletes an experiment and its results. */
  remove(name: string): Promise<void> {
    return this.change(async () => {
      const store = await Store.existing(this.workspace, name);
      await this.halt(name, 'cancelled');
      this.queued.delete(name);
      if (await store.isRunning()) throw new InputError(`"${name}" is being run by another program.`);
      await remove(store.folder);
      this.summaries.delete(name);
      this.errors.delete(name);
    });
  }

  /** The named runs come first, in this order. A running one that is overtaken checkpoints and waits. */
  reorder(names: readonly string[]): Promise<void> {
    return this.change(async () => {
      await this.saveOrder([...new Set([...names, ...(await this.order())])]);
      const first = (await this.order()).find((name) => this.queued.has(name));
      if (this.active && this.active.name !== first) await this.halt(this.active.name, 'queued');
    });
  }

  /** Computed in a worker, and again only when there are new results. Callers at one time share the work. */
  async summary(name: string): Promise<Summary> {
    const store = await Store.existing(this.workspace, name);
    const { settings, journals } = await store.results();
    const files = await Promise.all(journals.map((path) => stat(path)));
    const stamp = JSON.stringify([settings, files.map(({ size, mtimeMs }) => [size, mtimeMs])]);
    const known = this.summaries.get(name);
    if (known?.stamp === stamp) return known.summary;
    // One at a time, so that a screen that asks too often cannot take every worker.
    if (known && !known.ready) {
      await known.summary.catch(() => {});
      const next = this.summaries.get(name);
      if (next && next !== known) return next.summary;
    }
    const entry = { stamp, summary: summaryOf(store, this.pool), ready: false };
    this.summaries.set(name, entry);
    entry.summary.then(
      () => (entry.ready = true),
      () => this.summaries.delete(name),
    );
    return entry.summary;
  }

  /** A table as CSV. TABLES_OF says which tables each kind has. */
  async table(name: string, table: TableName, signal?: AbortSignal): Promise<string> {
    const pieces: string[] = [];
    await writeTable(
      await Store.existing(this.workspace, name),
      table,
      this.pool,
      (text) => pieces.push(text),
      signal,
    );
    return pieces.join('');
  }

  /** Runs a little of an experiment, stores nothing, and estimates how long all of it would take. */
  async pilot(experiment: Experiment, options: Partial<PilotOptions> = {}): Promise<PilotEstimate> {
    return pilot(await this.prepare(experiment), this.pool, { workers: this.workerCount, ...options });
  }

  /** Tunes a ladder for one of an experiment's methods and sizes, or measures the one that it has. */
  async ladder(experiment: Experiment, options: LadderOptions): Promise<LadderResult> {
    return findLadder(await this.prepare(experiment), this.pool, options);
  }

  /** Checkpoints the running experiment. Call it before closing the pool. */
  async close(): Promise<void> {
    this.closed = true;
    await this.change(async () => this.active && this.halt(this.active.name, 'interrupted'));
  }

  private storeOf(name: string): Store {
    return Store.named(this.workspace, name);
  }

  private prepare(experiment: Experiment): Promise<Prepared> {
    return prepare(experiment, { folder: this.workspace, confined: true });
  }

  /** Changes happen one at a time. After each, the next run starts if none is going, and listeners hear. */
  private change(apply: () => Promise<unknown>): Promise<void> {
    const applied = this.changes.then(async () => {
      try {
        await apply();
      } finally {
        const order = await this.order();
        for (const name of order)
          if (!this.active && !this.closed && this.queued.has(name)) await this.start(name);
        this.publish(await Promise.all(order.map((name) => this.describe(name))));
      }
    });
    this.changes = applied.catch(() => {});
    return applied;
  }

  private async describe(name: string): Promise<Run> {
    const before = this.active;
    const run = await listed(this.storeOf(name), name);
    if (before?.name === name) {
      // If it has ended meanwhile, what was read may be from before its end.
      if (this.active !== before) return this.describe(name);
      return { ...run, status: 'running', error: undefined, ...before.sitting.progress() };
    }
    if (this.queued.has(name) && !this.closed) return { ...run, status: 'queued' };
    const error = this.errors.get(name);
    return error && run.status !== 'unreadable' ? { ...run, status: 'failed', error } : run;
  }

  private publish(runs: readonly Run[]): void {
    if (JSON.stringify(runs) === JSON.stringify(this.runs)) return;
    this.runs = runs;
    for (const listener of this.listeners) listener(runs);
  }

  private async start(name: string): Promise<void> {
    const onProgress = (progress: RunProgress): void =>
      this.publish(this.runs.map((run) => (run.name === name ? { ...run, ...progress } : run)));
    const fail = (error: unknown): void => {
      this.queued.delete(name);
      if (!(error instanceof BusyError)) this.errors.set(name, messageOf(error));
    };
    const options = { pool: this.pool, workers: () => this.workerCount, onProgress };
    const sitting = await Sitting.open(this.storeOf(name), options).catch(fail);
    if (!sitting) return;
    const ended = sitting
      .run()
      .then(({ status }) => status === 'queued' || this.queued.delete(name), fail)
      .then(() => {
        this.active = undefined;
        this.change(async () => {}).catch(() => {});
      });
    this.active = { name, sitting, ended };
  }

  private async halt(name: string, reason: StopReason): Promise<void> {
    if (this.active?.name !== name) return;
    this.active.sitting.stop(reason);
    await this.active.ended;
  }

  private async enqueue(name: string): Promise<void> {
    if (this.active?.name === name) return;
    await this.mark(name, 'queued');
    this.errors.delete(name);
    this.queued.add(name);
  }

  private async dequeue(name: string, status: 'paused' | 'cancelled'): Promise<void> {
    if (this.active?.name === name) return this.halt(name, status);
    await this.mark(name, status);
    this.errors.delete(name);
    this.queued.delete(name);
  }

  /** Saves the status of a run that is not running. */
  private async mark(name: string, status: RunState['status']): Promise<void> {
    const store = await Store.existing(this.workspace, name);
    if (await store.isRunning()) throw new InputError(`"${name}" is being run by another program.`);
    const counts = countsOf(await store.ledger(new ExperimentPlan(await store.settings())));
    const { elapsedSeconds = 0, deadlineFrom = 0 } = (await store.state()) ?? {};
    const finished = status !== 'queued' && counts.done === counts.total;
    await store.saveState({ status: finished ? 'done' : status, ...counts, elapsedSeconds, deadlineFrom });
  }

  /** The saved order, followed by the experiments that came by another way. */
  private async order(): Promise<string[]> {
    const saved = orderSchema.safeParse(await readOptionalJson(this.orderFile)).data?.order ?? [];
    const present = await Store.namesIn(this.workspace);
    return [...new Set([...saved.filter((name) => present.includes(name)), ...present])];
  }

  private async saveOrder(order: readonly string[]): Promise<void> {
    refuseNewer(await readOptionalJson(this.orderFile), this.orderFile);
    await writeDurably(this.orderFile, `${JSON.stringify({ version: FORMAT_VERSION, order }, null, 2)}\n`);
  }

  private get orderFile(): string {
    return join(this.workspace, 'queue.json');
  }
}
