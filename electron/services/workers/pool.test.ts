import { resolve } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { InputError } from '../../../core/errors';
import { solveJob } from '../../../core/jobs/solve';
import { drawDisorder } from '../../../core/model/disorder';
import { chimeraFrame } from '../../../core/topology/chimera';
import { objective } from '../../../core/model/objective';
import { nodeFork, type Fork } from './fork';
import { WorkerPool } from './pool';

const pids: number[] = [];
const fork: Fork = (events) => {
  const child = nodeFork(resolve('dist/worker.js'))(events);
  pids.push(child.pid!);
  return child;
};
const pool = new WorkerPool(fork);
afterAll(() => pool.close());

const instance = drawDisorder(chimeraFrame({ rows: 2, columns: 2 }), { range: 1 }, 1);
const endless = { instance, seed: 1 };

test('an abort gives the result so far, bad input stays bad input, and the worker lives on', async () => {
  const stop = new AbortController();
  const { energy, state } = await pool.run(solveJob, endless, {
    signal: stop.signal,
    progressSeconds: 0,
    onProgress: () => stop.abort(),
  });
  expect(energy).toBe(objective(instance, state));
  const method = { algorithm: 'pt', collection: 1, betas: [-1] } as const;
  await expect(pool.run(solveJob, { ...endless, method })).rejects.toThrow(InputError);
  await pool.run(solveJob, { ...endless, steps: 1 });
  expect(pids).toHaveLength(1);
});

test('a job that somebody waits for does not queue behind the background, and closing leaves no process', async () => {
  const night = pool.runInBackground(solveJob, endless).catch((error) => error.name);
  expect((await pool.run(solveJob, { ...endless, steps: 1 })).steps).toBeGreaterThan(0);
  await pool.close();
  expect(await night).toBe('WorkerLostError');
  for (const pid of pids) expect(() => process.kill(pid, 0)).toThrow('ESRCH');
});
