import { availableParallelism } from 'node:os';
import type { CallOptions } from '../../../core/api/api';
import type { TryItRequest, TryItResult } from '../../../core/api/collections';
import { gainOf } from '../../../core/improve/gain';
import { timingJob, type TimingInput, type TimingResult } from '../../../core/jobs/timing';
import { deriveSeed } from '../../../core/random';
import { columnMeans } from '../../../core/statistics/bootstrap';
import type { WorkerPool } from '../workers/pool';

/** How many disorders are timed, on how many workers, and how each. */
interface TryEffort extends Omit<TimingInput, 'board' | 'methods' | 'seed'> {
  readonly disorders: number;
  readonly workers: number;
}

const EDITOR_DISORDERS = 8;

function relativeChanges(results: readonly TimingResult[]): Float64Array {
  const shares = results.map(({ changes = new Float64Array() }) => {
    const mean = changes.reduce((sum, count) => sum + count, 0) / changes.length;
    return changes.map((count) => count / mean);
  });
  const means = shares.length > 0 ? columnMeans(shares, Array<number>(shares.length).fill(1)) : [];
  return Float64Array.from(means, (mean) => mean || 0);
}

/** Times a collection and its rival on one disorder after another. If it is stopped, it gives what it has. */
export async function timeAgainstRival(
  pool: WorkerPool,
  { collection, rival, algorithm, board, seed }: Omit<TryItRequest, 'seconds'>,
  { disorders, workers, ...settings }: TryEffort,
  { onProgress, signal }: Required<CallOptions<number>>,
): Promise<TimingResult[]> {
  const methods = [collection, rival].map((each) => ({ algorithm, collection: each }));
  const failure = new AbortController();
  const stop = AbortSignal.any([signal, failure.signal]);
  const done: number[] = [];
  const results: TimingResult[] = [];

  async function work(): Promise<void> {
    while (done.length < disorders && !stop.aborted) {
      const disorder = done.push(0) - 1;
      const input = { ...settings, board, methods, seed: deriveSeed(seed, disorder) };
      const report = (fraction: number): void => {
        done[disorder] = fraction;
        onProgress(done.reduce((sum, part) => sum + part) / disorders);
      };
      try {
        results.push(await pool.run(timingJob, input, { signal: stop, onProgress: report }));
        report(1);
      } catch (error) {
        // A job that is stopped while it waits for a worker rejects, and that is no fault.
        if (!stop.aborted) failure.abort(error);
      }
    }
  }

  await Promise.all(Array.from({ length: workers }, work));
  failure.signal.throwIfAborted();
  return results;
}

/** The editor's quick answer, within the seconds of the request. */
export async function tryIt(
  pool: WorkerPool,
  request: TryItRequest,
  options: Required<CallOptions<number>>,
): Promise<TryItResult> {
  // A divisor of the disorders, so that no worker is idle in the last round.
  const workers = [4, 2].find((count) => count <= availableParallelism()) ?? 1;
  const seconds = (request.seconds * workers) / EDITOR_DISORDERS;
  const effort: TryEffort = {
    ...{ disorders: EDITOR_DISORDERS, workers, seconds, wallSeconds: seconds },
    ...{ measure: 'solution', range: 7, events: Infinity, settleShare: 0.15, countsChanges: true },
  };
  const results = await timeAgainstRival(pool, request, effort, options);
  return { ...gainOf(results), changes: relativeChanges(results) };
}
