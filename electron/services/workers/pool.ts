import { availableParallelism } from 'node:os';
import { MOST_RACERS } from '../../../core/api/race';
import type { Job } from '../../../core/jobs/job';
import type { JobOutcome } from '../../../core/jobs/protocol';
import type { SetUpProgress } from '../../../core/set-up';
import { nodeFork, type Fork } from './fork';
import { WorkerGroup } from './worker-group';
import type { Listeners } from './worker';

export interface RunOptions<Progress> {
  /** Gives a way to reach the task's `hear` while it runs. Called again if its worker is replaced. */
  readonly onStart?: (tell: (message: unknown) => void) => void;
  /** Hears that the job was started again in another worker, and why. */
  readonly onNotice?: (text: string) => void;
  /** Called several times a second while a long set-up lasts. */
  readonly onSetUp?: (progress: SetUpProgress) => void;
  readonly onProgress?: (progress: Progress) => void;
  /** The time between two reports of progress. */
  readonly progressSeconds?: number;
  /** Aborting gives the result so far. A job that is waiting or setting up has none, and rejects: see `isStopped`. */
  readonly signal?: AbortSignal;
}

export interface BackgroundOptions<Progress, Checkpoint> extends RunOptions<Progress> {
  /** How long the worker may stay silent before it is taken to have hung. */
  readonly hangSeconds?: number;
  readonly checkpoint?: Checkpoint;
  readonly checkpointSeconds?: number;
  readonly onCheckpoint?: (checkpoint: Checkpoint) => void;
}

/**
 * Long-lived worker processes. Jobs that somebody is waiting for have workers of their own at normal
 * priority, so they never queue behind an experiment. `close` it, or the workers keep the program alive.
 */
export class WorkerPool {
  private readonly interactive: WorkerGroup;
  private readonly background: WorkerGroup;

  constructor(fork: Fork) {
    // A full race must leave room for an import and a summary.
    const size = Math.max(MOST_RACERS, availableParallelism()) + 2;
    this.interactive = new WorkerGroup(fork, size, false);
    this.background = new WorkerGroup(fork, Infinity, true);
  }

  /** Rejects with an InputError if the job threw one, and with a WorkerLostError if its worker died. */
  async run<Input, Progress, Result, Checkpoint>(
    job: Job<Input, Progress, Result, Checkpoint>,
    input: Input,
    options: RunOptions<Progress> = {},
  ): Promise<Result> {
    return (await runOn(this.interactive, job, input, options)).result;
  }

  /** Starts at once, at low priority: the caller decides how many such jobs run together. */
  runInBackground<Input, Progress, Result, Checkpoint>(
    job: Job<Input, Progress, Result, Checkpoint>,
    input: Input,
    options: BackgroundOptions<Progress, Checkpoint> = {},
  ): Promise<JobOutcome<Result, Checkpoint>> {
    return runOn(this.background, job, input, options);
  }

  /** Ends every worker, and resolves when they have gone. Jobs under way reject. */
  async close(): Promise<void> {
    await Promise.all([this.interactive.close(), this.background.close()]);
  }
}

/** A variable, so that the bundler leaves the URL alone. Every built file lies beside the built worker. */
const WORKER_FILE = 'worker.js';

/** The pool of a built program under plain Node. */
export function createPool(): WorkerPool {
  return new WorkerPool(nodeFork(new URL(WORKER_FILE, import.meta.url)));
}

function runOn<Input, Progress, Result, Checkpoint>(
  group: WorkerGroup,
  job: Job<Input, Progress, Result, Checkpoint>,
  input: Input,
  options: BackgroundOptions<Progress, Checkpoint>,
): Promise<JobOutcome<Result, Checkpoint>> {
  const { checkpoint, checkpointSeconds, progressSeconds = 0.2, ...listeners } = options;
  const start = {
    type: 'start',
    job: job.name,
    input,
    checkpoint,
    checkpointSeconds,
    progressSeconds,
  } as const;
  // Types do not cross a process boundary: the job vouches for what its handler sends.
  const outcome = group.withWorker(options, (worker) => worker.run(start, listeners as Listeners));
  return outcome as Promise<JobOutcome<Result, Checkpoint>>;
}
