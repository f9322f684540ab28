import { availableParallelism } from 'node:os';
import type { CallOptions } from '../../../core/api/api';
import type { TryItRequest, TryItResult } from '../../../core/api/collections';
import { gainOf } from '../../../core/collections/gain';
import { timingJob, type TimingInput, type TimingResult } from '../../../core/jobs/timing';
import { deriveSeed } from '../../../core/random';
import { columnMeans } from '../../../core/statistics/bootstrap';
import type { WorkerPool } from '../workers/pool';

const DISORDERS = 8;

/** On a graph too hard to solve in the time, the target is the best energy of this first share of it. */
const SETTLE_SHARE = 0.15;

function relativeChanges(results: readonly TimingResult[]): Float64Array {
  const shares = results.map(({ changes = new Float64Array() }) => {
    const mean = changes.reduce((sum, count) => sum + count, 0) / changes.length;
    return changes.map((count) => count / mean);
  });
  const means = shares.length > 0 ? columnMeans(shares, Array<number>(shares.length).fill(1)) : [];
  return Float64Array.from(means, (mean) => mean || 0);
}

/** Times two collections on a few disorders. If it is stopped, it judges by what it has. */
export async function tryIt(
  pool: WorkerPool,
  { collection, rival, algorithm, board, seed, seconds }: TryItRequest,
  { onProgress, signal }: Required<CallOptions<number>>,
): Promise<TryItResult> {
  // A divisor of DISORDERS, so that no worker is idle in the last round.
  const workers = [4, 2].find((count) => count <= availableParallelism()) ?? 1;
  const failure = new AbortController();
  const stop = AbortSignal.any([signal, failure.signal]);
  const done: number[] = [];
  const results: TimingResult[] = [];
  const share = (seconds * workers) / DISORDERS;

  async function work(): Promise<void> {
    while (done.length < DISORDERS && !stop.aborted) {
      const disorder = done.push(0) - 1;
      const input: TimingInput = {
        board,
        range: 7,
        methods: [collection, rival].map((each) => ({ algorithm, collection: each })),
        measure: 'solution',
        seed: deriveSeed(seed, disorder),
        events: Infinity,
        seconds: share,
        wallSeconds: share,
        settleShare: SETTLE_SHARE,
        countsChanges: true,
      };
      const report = (fraction: number): void => {
        done[disorder] = fraction;
        onProgress(done.reduce((sum, part) => sum + part) / DISORDERS);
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
  return {
    ...gainOf(results.map(({ timings: [own, other] }) => [own, other])),
    changes: relativeChanges(results),
    undercut: results.filter(({ undercut }) => undercut).length,
  };
}
