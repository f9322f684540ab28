// The host's side of set-up and compiling, against scripted workers and by a clock that the test winds.
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { isStopped } from '../../../core/errors';
import type { FromWorker, ToWorker } from '../../../core/jobs/protocol';
import { probeJob } from '../../../core/jobs/probe';
import type { WorkerEvents } from './fork';
import { WorkerPool } from './pool';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const SET_UP: FromWorker = { type: 'set-up', progress: { detail: 'planning', fraction: 0.5 } };
const DONE: FromWorker = { type: 'done', outcome: { finished: true, result: 'answer' }, residentBytes: 0 };

function scripted() {
  const workers: (WorkerEvents & { posted: ToWorker[]; isKilled: boolean })[] = [];
  const pool = new WorkerPool((events) => {
    const worker = { ...events, posted: [], isKilled: false };
    workers.push(worker);
    return { pid: 1, post: (message) => worker.posted.push(message), kill: () => (worker.isKilled = true) };
  });
  const say = async (...messages: FromWorker[]) => {
    for (const message of messages) workers.at(-1)!.onMessage(message);
    await vi.advanceTimersByTimeAsync(0);
  };
  const crash = async () => {
    workers.at(-1)!.onExit('was killed by SIGTRAP');
    await vi.advanceTimersByTimeAsync(0);
  };
  return { pool, workers, say, crash };
}

test('set-up that reports is shown and is no hang, and a stop ends it within a second', async () => {
  const { pool, workers, say } = scripted();
  const [stop, onSetUp] = [new AbortController(), vi.fn()];
  const outcome = pool
    .runInBackground(probeJob, null, { hangSeconds: 30, signal: stop.signal, onSetUp })
    .catch((error) => error);
  for (let second = 0; second < 100; second++) {
    await say(SET_UP);
    await vi.advanceTimersByTimeAsync(1000);
  }
  expect(workers[0].isKilled).toBe(false);
  expect(onSetUp).toHaveBeenLastCalledWith(SET_UP.progress);
  stop.abort();
  await vi.advanceTimersByTimeAsync(750);
  expect(workers[0].isKilled).toBe(true);
  expect(isStopped(await outcome)).toBe(true);
});

test('once it is working, a stopped job is given time for its result', async () => {
  const { pool, say } = scripted();
  const result = pool.run(probeJob, null, { signal: AbortSignal.abort() });
  await say(SET_UP, { type: 'working' });
  await vi.advanceTimersByTimeAsync(5000);
  await say(DONE);
  expect(await result).toBe('answer');
});

test('a job whose worker dies while compiling starts again without flags, which are given up the second time', async () => {
  const { pool, workers, say, crash } = scripted();
  for (let job = 0; job < 3; job++) {
    const result = pool.run(probeJob, null);
    await say({ type: 'compiling' });
    if (job < 2) await crash();
    await say(DONE);
    expect(await result).toBe('answer');
  }
  expect(workers.map(({ posted }) => posted[0].setsFlags)).toEqual([true, false, true, false]);
});

test('a job that has reported is not repeated behind its back', async () => {
  const { pool, say, crash } = scripted();
  const failure = pool.run(probeJob, null).catch((error) => error.name);
  await say({ type: 'working' }, { type: 'progress', progress: 1 }, { type: 'compiling' });
  await crash();
  expect(await failure).toBe('WorkerLostError');
});
