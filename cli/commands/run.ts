import { setTimeout as delay } from 'node:timers/promises';
import type { Command } from 'commander';
import { durationText } from '../../core/digits';
import { InputError, isStopped } from '../../core/errors';
import { shareText, type RunProgress } from '../../core/experiments/run';
import { parseShard, type Shard } from '../../core/experiments/shard';
import type { Summary } from '../../core/experiments/summary/summary';
import { counted } from '../../core/text/place';
import { pilot } from '../../electron/services/experiments/pilot';
import type { Prepared } from '../../electron/services/experiments/prepare';
import { summaryOf } from '../../electron/services/experiments/reports';
import {
  BusyError,
  defaultWorkers,
  Sitting,
  type SittingOptions,
} from '../../electron/services/experiments/sitting';
import type { RunState, Store } from '../../electron/services/experiments/store';
import type { WorkerPool } from '../../electron/services/workers/pool';
import { WorkerLostError } from '../../electron/services/workers/worker';
import { positiveNumber, wholeNumber } from '../arguments';
import {
  duration,
  EXPERIMENT_ARGUMENT,
  loadExperiment,
  storeExperiment,
  workspaceOption,
} from '../experiment-file';
import { notice, report, showProgress } from '../output';
import { pilotLines } from '../pilot-text';
import { withWorkers } from '../run-job';
import { summaryLines } from '../summary-text';

interface Options {
  workspace: string;
  workers: number;
  shard?: Shard;
  deadline?: number;
  wait?: boolean;
  pilot?: boolean;
  checkpointEvery: number;
  hangAfter: number;
  json?: boolean;
}

/** Without a terminal, as in a cluster's log, progress is a line at this interval. */
const LOG_SECONDS = 60;

function progressText({ done, total, failed, elapsedSeconds, secondsLeft, workers }: RunProgress): string {
  return [
    shareText({ done, total }),
    failed > 0 && `${failed} failed`,
    `${durationText(Math.round(elapsedSeconds))} gone`,
    secondsLeft !== null && `about ${durationText(Number(Math.max(1, secondsLeft).toPrecision(2)))} left`,
    workers[0] && `${workers[0].method} ${workers[0].instance} ${workers[0].detail}`.trim(),
  ]
    .filter(Boolean)
    .join(', ');
}

function progressReporter(): (progress: RunProgress) => void {
  let logged = performance.now();
  return (progress) => {
    showProgress(progressText(progress));
    if (process.stderr.isTTY || performance.now() - logged < 1000 * LOG_SECONDS) return;
    logged = performance.now();
    notice(progressText(progress));
  };
}

async function openWhenFree(
  store: Store,
  options: SittingOptions,
  wait: boolean,
  signal: AbortSignal,
): Promise<Sitting> {
  for (let told = false; ; told = true) {
    try {
      return await Sitting.open(store, options);
    } catch (error) {
      if (!(error instanceof BusyError) || !wait || signal.aborted) throw error;
      if (!told) notice(`Waiting: ${error.message}`);
      await delay(1000);
    }
  }
}

/** A deadline is an ending that the user asked for. Any other early one exits with 1, so that a script notices. */
function conclude({ status, done, total, failed, failures }: RunState): void {
  const share = `${shareText({ done, total })} are done and saved`;
  if (status === 'expired')
    notice(`The deadline has come: ${share}. The same command goes on for as long again.`);
  else if (status === 'interrupted') {
    notice(`Stopped: ${share}. The same command resumes the run.`);
    process.exitCode = 1;
    return;
  }
  if (failed === 0) return;
  const [{ method, instance, cause }] = failures;
  const message = `${counted(failed, 'trial')} failed, ${failed > 1 ? 'first ' : ''}${method} on ${instance}: ${cause}`;
  throw failures.every(({ badInput }) => badInput) ? new InputError(message) : new Error(message);
}

/** The results are safe whatever becomes of the summary's worker, and the exit status is about them. */
async function summaryIfPossible(
  store: Store,
  pool: WorkerPool,
  signal: AbortSignal,
): Promise<Summary | undefined> {
  try {
    return await summaryOf(store, pool, signal);
  } catch (error) {
    if (!(error instanceof WorkerLostError) && !isStopped(error)) throw error;
    notice(`${error.message} The same command prints the summary.`);
    return undefined;
  }
}

function estimate(prepared: Prepared, options: Options): Promise<void> {
  return withWorkers(async (pool, signal) => {
    const onProgress = (fraction: number): void => showProgress(`Pilot: ${Math.round(100 * fraction)}%`);
    const result = await pilot(prepared, pool, {
      workers: options.workers,
      deadlineSeconds: options.deadline,
      signal,
      onProgress,
    });
    showProgress('');
    report(options, result, () => pilotLines(result));
  });
}

async function run(argument: string, options: Options): Promise<void> {
  const prepared = await loadExperiment(argument, options.workspace);
  if (options.pilot) return estimate(prepared, options);
  const store = await storeExperiment(prepared, options.workspace);
  const { name } = prepared.settings;
  const { shard } = options;
  // Damaged records are reported when the run starts, and again by its summary.
  const noticed = new Set<string>();
  const onNotice = (text: string): void => {
    noticed.add(text);
    notice(text);
  };
  await withWorkers(async (pool, signal) => {
    const sitting = await openWhenFree(
      store,
      {
        ...{ pool, shard, workers: () => options.workers, onNotice, onProgress: progressReporter() },
        deadlineSeconds: options.deadline,
        checkpointSeconds: options.checkpointEvery,
        hangSeconds: options.hangAfter,
      },
      options.wait ?? false,
      signal,
    );
    const before = sitting.progress();
    if (before.done > 0) notice(`"${name}" has ${shareText(before)} done already.`);
    if (signal.aborted) sitting.stop('interrupted');
    signal.addEventListener('abort', () => sitting.stop('interrupted'));
    const state = await sitting.run();
    showProgress('');

    const summary = shard || signal.aborted ? undefined : await summaryIfPossible(store, pool, signal);
    for (const warning of summary?.warnings ?? []) if (!noticed.has(warning)) notice(warning);
    const { status, total, done, failed, failures, elapsedSeconds } = state;
    const outcome = {
      name,
      status,
      total,
      done,
      failed,
      failures,
      seconds: elapsedSeconds,
      folder: store.folder,
      summary,
    };
    report(options, outcome, () => [
      ...(summary ? [...summaryLines(summary), ''] : []),
      `${shard ? `Shard ${shard.index}/${shard.count}: ` : ''}${shareText({ done, total })} in ` +
        `${durationText(elapsedSeconds)}. The results are in ${store.folder}.`,
    ]);
    conclude(state);
  });
}

export default function addRun(program: Command): void {
  program
    .command('run')
    .description('Run an experiment, or resume or extend it.')
    .argument('<experiment>', EXPERIMENT_ARGUMENT)
    .addOption(workspaceOption())
    .option('--workers <n>', 'how many trials run at once', wholeNumber(1, 1024), defaultWorkers())
    .option('--shard <i/n>', 'run only part i of n, counted from 1', parseShard)
    .option('--deadline <time>', 'stop after running for so long, as in "8 hours"', duration)
    .option('--wait', 'if another program is running it, wait and then take over')
    .option('--pilot', 'only estimate how long it would take, in about ten seconds')
    .option('--checkpoint-every <seconds>', 'how often a long trial is saved', positiveNumber, 30)
    .option('--hang-after <seconds>', 'replace a worker that has been silent for so long', positiveNumber, 30)
    .option('--json', 'print the outcome and the summary as JSON')
    .action(run);
}
