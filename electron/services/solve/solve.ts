// One search on one or more workers. The command line, the Instances screen and the library share it.
import { InputError, isInputError, isStopped, messageOf } from '../../../core/errors';
import {
  MOST_SOLVE_WORKERS,
  solveJob,
  type SolveInput,
  type SolveProgress,
  type SolveResult,
  type TracePoint,
} from '../../../core/jobs/solve';
import { senseOf, type State } from '../../../core/model/instance';
import { deriveSeed } from '../../../core/random';
import type { RunOptions, WorkerPool } from '../workers/pool';
import { Exchange } from './exchange';

export interface SolveRequest extends SolveInput {
  /** Each has the limits to itself, and they hand each other their best states. By default, one. */
  readonly workers?: number;
}

export type SolveOptions = Pick<RunOptions<SolveProgress>, 'signal' | 'onProgress' | 'onSetUp'>;

export const DEFAULT_SECONDS = 10;
export const DEFAULT_SECONDS_TO_TARGET = 600;
/** A worker's state can be handed on only once it has been reported. */
const SHARING_SECONDS = 0.1;

function withLimit(input: SolveInput): SolveInput {
  if ((input.seconds ?? input.steps ?? input.endsAt) !== undefined) return input;
  return { ...input, seconds: input.target === undefined ? DEFAULT_SECONDS : DEFAULT_SECONDS_TO_TARGET };
}

/** The start states are dealt round, and again if there are fewer of them than workers. */
function shareOf(states: readonly State[], worker: number, workers: number): State[] {
  const hands = Math.min(workers, states.length);
  return states.filter((_, i) => i % hands === worker % hands);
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
  { signal, onProgress, onSetUp }: SolveOptions,
): Promise<SolveResult> {
  const sense = senseOf(input.instance);
  const exchange = new Exchange(workers);
  const reports = new Map<number, SolveProgress>();
  const over = new AbortController();
  const search = async (worker: number): Promise<SolveResult> => {
    const own: SolveInput = {
      ...input,
      seed: worker === 0 ? input.seed : deriveSeed(input.seed, 'worker', worker),
      start: shareOf(input.start ?? [], worker, workers),
      sharesState: true,
    };
    const options: RunOptions<SolveProgress> = {
      signal: AbortSignal.any(signal ? [signal, over.signal] : [over.signal]),
      progressSeconds: SHARING_SECONDS,
      onSetUp: (progress) => reports.size === 0 && worker === 0 && onSetUp?.(progress),
      onStart: (tell) => exchange.join(worker, tell),
      onProgress: (report) => {
        if (report.state) exchange.report(worker, report.state, report.energy);
        reports.set(worker, input.sharesState ? report : { ...report, state: undefined });
        if (worker === Math.min(...reports.keys())) onProgress?.(combined([...reports.values()], sense));
      },
    };
    try {
      // The others run at low priority, and leave the pool's few interactive workers to the rest of the workbench.
      const result =
        worker === 0
          ? await pool.run(solveJob, own, options)
          : (await pool.runInBackground(solveJob, own, options)).result;
      over.abort();
      return result;
    } catch (error) {
      reports.delete(worker);
      if (isInputError(error)) over.abort();
      throw error;
    }
  };
  return resultOf(await Promise.allSettled(Array.from({ length: workers }, (_, i) => search(i))), sense);
}

/**
 * Searches until the target or a limit, which with several workers is when the first of them gets there.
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
