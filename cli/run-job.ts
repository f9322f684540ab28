import type { Job } from '../core/jobs/job';
import { describeSetUp } from '../core/set-up';
import { createPool, type WorkerPool } from '../electron/services/workers/pool';
import { notice, showProgress } from './output';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Lends `work` a pool, and a signal that Ctrl-C or a request to terminate aborts. A second Ctrl-C quits. */
export async function withWorkers<T>(
  work: (pool: WorkerPool, signal: AbortSignal) => Promise<T>,
): Promise<T> {
  const pool = createPool();
  const controller = new AbortController();
  const stop = (signal: NodeJS.Signals): void => {
    // A run that was started with nohup is meant to outlive its terminal.
    if (signal === 'SIGHUP' && !process.stdout.isTTY && !process.stderr.isTTY) return;
    if (controller.signal.aborted && signal === 'SIGINT') process.exit(1);
    if (signal === 'SIGINT') notice('Stopping. Press Ctrl-C again to quit at once.');
    controller.abort();
  };
  for (const signal of STOP_SIGNALS) process.on(signal, stop);
  // Progress that has nowhere to go any more must not end the work before it is saved.
  process.stderr.on('error', () => {});
  try {
    return await work(pool, controller.signal);
  } finally {
    showProgress('');
    await pool.close();
    for (const signal of STOP_SIGNALS) process.off(signal, stop);
  }
}

/** Runs one job in a worker, with `describe`'s line of progress. Ctrl-C gives the result so far. */
export function runJob<Input, Progress, Result, Checkpoint>(
  job: Job<Input, Progress, Result, Checkpoint>,
  input: Input,
  describe?: (progress: Progress) => string,
): Promise<Result> {
  return withWorkers((pool, signal) =>
    pool.run(job, input, {
      signal,
      onNotice: notice,
      onSetUp: (progress) => showProgress(describeSetUp(progress)),
      onProgress: describe && ((progress) => showProgress(describe(progress))),
    }),
  );
}
