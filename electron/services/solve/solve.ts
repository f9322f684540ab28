// One search on one or more workers. The command line, the Instances screen and the library share it.
import { once } from 'node:events';
import { setImmediate } from 'node:timers/promises';
import { InputError, StoppedError, isInputError, isStopped, messageOf } from '../../../core/errors';
import {
  MOST_SOLVE_WORKERS,
  solveJob,
  type SolveInput,
  type SolveProgress,
  type SolveResult,
  type TracePoint,
} from '../../../core/jobs/solve';
import { senseOf } from '../../../core/model/instance';
import { deriveSeed } from '../../../core/random';
import type { RunOptions, WorkerPool } from '../workers/pool';
import { Exchange } from './exchange';

export interface SolveRequest extends Omit<SolveInput, 'share'> {
  /** Each has the limits to itself, and they hand each other their best states. By default, one. */
  readonly workers?: number;
}

export interface SolveOptions extends Pick<RunOptions<SolveProgress>, 'signal' | 'onProgress' | 'onSetUp'> {
  /** All workers but one then run at low priority, and leave the pool's interactive workers to other jobs. */
  readonly sharesPool?: boolean;
}

export const DEFAULT_SECONDS = 10;
export const DEFAULT_SECONDS_TO_TARGET = 600;
/** A worker's state can be handed on only once it has been reported. */
const SHARING_SECONDS = 0.1;
const REPORT_MS = 150;

function withLimit(input: SolveInput): SolveInput {
  if ((input.seconds ?? input.steps ?? input.endsAt) !== undefined) return input;
  return { ...input, seconds: input.target === undefined ? DEFAULT_SECONDS : DEFAULT_SECONDS_TO_TARGET };
}

/** The best report, with the improvements of all in one trace, and the time and steps of the busiest. */
export function combined<Report extends SolveProgress>(reports: readonly Report[], sense: number): Report {
  const best = reports.reduce((a, b) => (sense * b.energy < sense * a.energy ? b : a));
  const trace: TracePoint[] = [];
  for (const point of reports.flatMap((report) => report.trace).sort((a, b) => a.seconds - b.seconds)) {
    const last = trace.at(-1);
    // A point on the way has the solver's own energy, which rounding may put beyond the recomputed best.
    const energy = sense * Math.max(sense * point.energy, sense * best.energy);
    if (!last || sense * energy < sense * last.energy) trace.push({ ...point, energy });
  }
  const most = (key: 'seconds' | 'steps'): number => Math.max(...reports.map((report) => report[key]));
  return { ...best, trace, seconds: most('seconds'), steps: most('steps') };
}

/** A worker that was lost costs only its own share. A fault in the input is everybody's. */
function resultOf(outcomes: readonly PromiseSettledResult<SolveResult>[], sense: number): SolveResult {
  const results = outcomes.flatMap((outcome) => (outcome.status === 'fulfilled' ? [outcome.value] : []));
  const errors = outcomes.flatMap((outcome): unknown[] =>
    outcome.status === 'rejected' ? [outcome.reason] : [],
  );
  const faults = errors.filter((error) => !isStopped(error));
  if (results.length === 0) throw faults[0] ?? errors[0];
  const best = combined(results, sense);
  const losses = faults.map((fault) => `The search went on without one of its workers. ${messageOf(fault)}`);
  return {
    ...best,
    setupSeconds: Math.max(...results.map(({ setupSeconds }) => setupSeconds)),
    peakBytes: results.reduce((sum, { peakBytes }) => sum + peakBytes, 0),
    warnings: [...new Set([...best.warnings, ...losses])],
  };
}

async function solveTogether(
  pool: WorkerPool,
  input: SolveInput,
  workers: number,
  { signal, onProgress, onSetUp, sharesPool }: SolveOptions,
): Promise<SolveResult> {
  const sense = senseOf(input.instance);
  const exchange = new Exchange(workers);
  const reports = new Map<number, SolveProgress>();
  let reportedAt = 0;
  const over = new AbortController();
  const search = async (worker: number): Promise<SolveResult> => {
    const own: SolveInput = {
      ...input,
      seed: worker === 0 ? input.seed : deriveSeed(input.seed, 'worker', worker),
      share: { worker, workers },
      sharesState: true,
    };
    const options: RunOptions<SolveProgress> = {
      signal: AbortSignal.any(signal ? [signal, over.signal] : [over.signal]),
      progressSeconds: SHARING_SECONDS,
      onSetUp: (progress) => reports.size === 0 && worker === 0 && onSetUp?.(progress),
      onStart: (tell) => exchange.join(worker, tell),
      onProgress: (report) => {
        const { state, energy, seconds, steps } = report;
        if (state) exchange.report(worker, { state, energy, seconds, steps });
        reports.set(worker, input.sharesState ? report : { ...report, state: undefined });
        if (Date.now() - reportedAt < REPORT_MS) return;
        reportedAt = Date.now();
        onProgress?.(combined([...reports.values()], sense));
      },
    };
    try {
      const result =
        sharesPool && worker > 0
          ? (await pool.runInBackground(solveJob, own, options)).result
          : await pool.run(solveJob, own, options);
      // CPU time and steps are each worker's own to finish.
      if (result.reachedTarget || Date.now() >= (input.endsAt ?? Infinity)) over.abort();
      return result;
    } catch (error) {
      reports.delete(worker);
      if (isInputError(error)) over.abort();
      throw error;
    }
  };
  // Once the search is over, a worker that has not yet reported has nothing that is worth waiting for.
  const ending = once(over.signal, 'abort').then(() => setImmediate());
  const searches = Array.from({ length: workers }, (_, worker) => {
    const searching = search(worker);
    const ifHeard = ending.then(() => (reports.has(worker) ? searching : Promise.reject(new StoppedError())));
    return Promise.race([searching, ifHeard]);
  });
  return resultOf(await Promise.allSettled(searches), sense);
}

/**
 * Searches until the target or a limit.
 * Aborting gives the best so far, or rejects if there is none yet: see `isStopped`.
 */
export async function solveInstance(
  pool: WorkerPool,
  { workers = 1, ...request }: SolveRequest,
  options: SolveOptions = {},
): Promise<SolveResult> {
  if (!Number.isInteger(workers) || workers < 1 || workers > MOST_SOLVE_WORKERS) {
    throw new InputError(`A search has 1 to ${MOST_SOLVE_WORKERS} workers, not ${workers}.`);
  }
  const input = withLimit(request);
  return workers === 1 ? pool.run(solveJob, input, options) : solveTogether(pool, input, workers, options);
}
