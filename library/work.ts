import { z } from 'zod';
import { exactJob } from '../core/jobs/exact';
import { sampleJob } from '../core/jobs/sample';
import { parseMethod } from '../core/methods/method';
import { labelledState } from '../core/model/instance';
import { freshSeed } from '../core/random';
import { StateMatcher } from '../core/states/assignment';
import { labelledSamples } from '../core/states/write-states';
import { solveInstance } from '../electron/services/solve/solve';
import { createPool, type RunOptions, type WorkerPool } from '../electron/services/workers/pool';
import type * as Api from './api';
import { assignmentOf, instanceBehind } from './instances';
import { checked, seedSchema } from './options';

/**
 * Lends `work` a pool that ends with it, so that nothing keeps the caller's process alive.
 * An error in the caller's `onProgress` stops the work, and becomes its outcome.
 */
async function inWorkers<Progress, Result>(
  { signal, onProgress }: Api.WorkOptions<Progress>,
  work: (pool: WorkerPool, options: RunOptions<Progress>) => Promise<Result>,
): Promise<Result> {
  signal?.throwIfAborted();
  const failed = new AbortController();
  const report = (progress: Progress): void => {
    try {
      onProgress?.(progress);
    } catch (error) {
      failed.abort(error);
    }
  };
  const pool = createPool();
  try {
    return await work(pool, {
      signal: AbortSignal.any([failed.signal, ...(signal ? [signal] : [])]),
      onProgress: report,
    });
  } finally {
    await pool.close();
    failed.signal.throwIfAborted();
  }
}

const betasSchema = z.array(z.number()).min(1).optional();
const countSchema = z.int().min(1).optional();

const solveSchema = z.strictObject({
  method: z.string().optional(),
  seed: seedSchema,
  timeLimit: z.number().positive().optional(),
  steps: countSchema,
  target: z.number().optional(),
  workers: countSchema,
});

export const solve: typeof Api.solve = async (
  handle,
  { signal, onProgress, start, fix, ...options } = {},
) => {
  const instance = instanceBehind(handle);
  const { method, seed = freshSeed(), timeLimit, ...rest } = checked(solveSchema, options);
  const notices: string[] = [];
  const matcher = (): StateMatcher => new StateMatcher(instance, undefined, notices);
  const request = {
    ...rest,
    instance,
    seed,
    method: method === undefined ? undefined : parseMethod(method),
    seconds: timeLimit,
    start:
      start &&
      matcher().states(checked(z.object({ start: z.array(z.any()) }), { start }).start.map(assignmentOf)),
    fixed: fix && matcher().fixed(assignmentOf(fix)),
  };
  const result = await inWorkers({ signal, onProgress }, (pool, run) =>
    solveInstance(pool, request, {
      signal: run.signal,
      onProgress: ({ energy, steps, seconds }) => run.onProgress?.({ energy, steps, seconds }),
    }),
  );
  const { energy, reachedTarget, steps, seconds } = result;
  const state = labelledState(instance, result.state);
  return {
    energy,
    state,
    reachedTarget,
    method: result.method,
    steps,
    seconds,
    seed,
    warnings: [...notices, ...result.warnings],
  };
};

const sampleSchema = z.strictObject({
  method: z.string().default('pt-tw1'),
  seed: seedSchema,
  betas: betasSchema,
  burnIn: z.int().min(0).default(1000),
  steps: z.int().min(1).default(10000),
  samples: countSchema,
});

export const sample: typeof Api.sample = async (handle, { signal, onProgress, ...options } = {}) => {
  const instance = instanceBehind(handle);
  const { method, seed = freshSeed(), betas, burnIn, steps, samples } = checked(sampleSchema, options);
  const input = { instance, method: { ...parseMethod(method), betas }, seed, burnIn, steps, states: samples };
  const result = await inWorkers({ signal, onProgress }, (pool, run) =>
    pool.run(sampleJob, input, {
      signal: run.signal,
      onProgress: ({ stepsDone, seconds }) =>
        run.onProgress?.({ fraction: stepsDone / (burnIn + steps), seconds }),
    }),
  );
  const temperatures = result.temperatures.map(
    ({ beta, meanEnergy, meanEnergyError, exchangeRate, states }) => ({
      beta,
      meanEnergy,
      meanEnergyError,
      exchangeRate,
      samples: labelledSamples(
        instance,
        states?.map(({ state }) => state),
      ),
    }),
  );
  return { temperatures, steps: result.steps, seed, warnings: result.warnings };
};

const exactSchema = z.strictObject({ seed: seedSchema, betas: betasSchema, samples: countSchema });

export const exact: typeof Api.exact = async (handle, { signal, onProgress, ...options } = {}) => {
  const instance = instanceBehind(handle);
  const { seed = freshSeed(), ...rest } = checked(exactSchema, options);
  const { ground, degeneracy, temperatures, groundSamples, complete } = await inWorkers(
    { signal, onProgress },
    (pool, run) =>
      pool.run(
        exactJob,
        { instance, seed, ...rest },
        {
          signal: run.signal,
          onProgress: ({ fraction, seconds }) => run.onProgress?.({ fraction, seconds }),
        },
      ),
  );
  if (!ground) throw new DOMException('Stopped before anything was proven.', 'AbortError');
  return {
    groundEnergy: ground.energy,
    state: labelledState(instance, ground.state),
    degeneracy,
    temperatures: temperatures.map(({ beta, logZ, meanEnergy, samples }) => ({
      beta,
      logZ,
      meanEnergy,
      samples: labelledSamples(instance, samples),
    })),
    samples: labelledSamples(instance, groundSamples),
    complete,
    seed,
  };
};
