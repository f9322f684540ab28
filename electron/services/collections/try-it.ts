import { availableParallelism } from 'node:os';
import type { CallOptions } from '../../../core/api/api';
import type { Trial } from '../../../core/api/collections';
import { verdictOn, type Verdict } from '../../../core/collections/verdict';
import { duelJob, type DuelResult } from '../../../core/jobs/duel';
import { deriveSeed } from '../../../core/random';
import type { WorkerPool } from '../workers/pool';

const DISORDERS = 8;

/** Races two collections on a few disorders. If it is stopped, it judges by what it has. */
export async function tryIt(
  pool: WorkerPool,
  { collection, rival, algorithm, board, seed, seconds }: Trial,
  { onProgress, signal }: Required<CallOptions<number>>,
): Promise<Verdict> {
  // A divisor of DISORDERS, so that no worker is idle in the last round.
  const workers = [4, 2].find((count) => count <= availableParallelism()) ?? 1;
  const failure = new AbortController();
  const stop = AbortSignal.any([signal, failure.signal]);
  const done: number[] = [];
  const duels: DuelResult[] = [];

  async function work(): Promise<void> {
    while (done.length < DISORDERS && !stop.aborted) {
      const disorder = done.push(0) - 1;
      const input = {
        board,
        challenger: { algorithm, collection },
        rival: { algorithm, collection: rival },
        seed: deriveSeed(seed, disorder),
        seconds: (seconds * workers) / DISORDERS,
      };
      const report = (fraction: number): void => {
        done[disorder] = fraction;
        onProgress(done.reduce((sum, part) => sum + part) / DISORDERS);
      };
      try {
        duels.push(await pool.run(duelJob, input, { signal: stop, onProgress: report }));
        report(1);
      } catch (error) {
        // A duel that is stopped while it waits for a worker rejects, and that is no fault.
        if (!stop.aborted) failure.abort(error);
      }
    }
  }

  await Promise.all(Array.from({ length: workers }, work));
  failure.signal.throwIfAborted();
  return verdictOn(duels);
}
