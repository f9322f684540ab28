import { once } from 'node:events';
import type { Command } from 'commander';
import { durationText, energyText } from '../../core/digits';
import { StoppedError } from '../../core/errors';
import { readInstanceJob } from '../../core/jobs/read-instance';
import { readStatesJob } from '../../core/jobs/read-states';
import { describeSetUp } from '../../core/set-up';
import { MOST_SOLVE_WORKERS, type SolveInput, type SolveResult } from '../../core/jobs/solve';
import { METHOD_FORMS } from '../../core/methods/method';
import { labelledState, type Instance } from '../../core/model/instance';
import {
  DEFAULT_SECONDS,
  DEFAULT_SECONDS_TO_TARGET,
  solveInstance,
  type SolveRequest,
} from '../../electron/services/solve/solve';
import type { WorkerPool } from '../../electron/services/workers/pool';
import { anyNumber, positiveNumber, wholeNumber } from '../arguments';
import { loadInstance, withInstanceOptions, type InstanceOptions } from '../instance-options';
import {
  methodFrom,
  toleranceOption,
  withMethodOptions,
  withSearchOptions,
  type MethodOptions,
} from '../method-options';
import { facts, notice, report, showProgress } from '../output';
import { withWorkers } from '../run-job';
import {
  checkStateOutput,
  loadFixed,
  loadStates,
  saveStates,
  withStateOutput,
  type StateOutputOptions,
} from '../state-file';
import { WallLimit } from '../wall-limit';

interface Options extends InstanceOptions, MethodOptions, StateOutputOptions {
  readonly target?: number;
  readonly tolerance?: number;
  readonly timeLimit?: number;
  readonly wallLimit?: number;
  readonly steps?: number;
  readonly workers: number;
  readonly start?: string;
  readonly fix?: string;
  readonly state?: boolean;
}

/** The large files are parsed in a worker, where the wall limit can cut that short. */
async function readFiles(
  pool: WorkerPool,
  file: string,
  options: Options,
): Promise<Pick<SolveInput, 'instance' | 'start' | 'fixed'>> {
  const instance = await loadInstance(file, options, (input) => pool.run(readInstanceJob, input));
  return {
    instance,
    start:
      options.start === undefined
        ? undefined
        : await loadStates(options.start, instance, (input) => pool.run(readStatesJob, input)),
    fixed: options.fix === undefined ? undefined : await loadFixed(options.fix, instance),
  };
}

function search(
  pool: WorkerPool,
  request: SolveRequest,
  wall: WallLimit,
  signal: AbortSignal,
): Promise<SolveResult> {
  let hasState = false;
  const searching = solveInstance(pool, request, {
    signal,
    onSetUp: (now) => showProgress(describeSetUp(now)),
    onProgress: ({ method, energy, seconds, steps }) => {
      hasState = true;
      showProgress(`${method}: ${energyText(energy)} after ${durationText(seconds)}, ${steps} steps`);
    },
  });
  return wall.bound(searching, 'during set-up', () => hasState);
}

async function stopOn(signal: AbortSignal): Promise<never> {
  await once(signal, 'abort');
  throw new StoppedError('Stopped while reading, before there was a result.');
}

function print(instance: Instance, result: SolveResult, options: Options): void {
  const { seed, target, workers } = options;
  const { warnings, trace, ...fields } = result;
  warnings.forEach((warning) => notice(`warning: ${warning}`));
  const state = labelledState(instance, result.state);
  const foundAt = trace[trace.length - 1];
  const wallSeconds = performance.now() / 1000;
  const each = workers > 1 ? `, on each of ${workers} workers` : '';
  report(options, { ...fields, state, seed, foundAt, workers, wallSeconds, warnings }, () => [
    ...facts([
      ['Energy', energyText(result.energy)],
      [
        'Target',
        target === undefined ? 'none' : `${target}, ${result.reachedTarget ? 'reached' : 'not reached'}`,
      ],
      ['Method', result.method],
      ['Found after', `${durationText(foundAt.seconds)}, ${foundAt.steps} steps`],
      ['Ran for', `${durationText(result.seconds)}, ${result.steps} steps${each}`],
      ['Set-up', durationText(result.setupSeconds)],
      ['Seed', seed],
    ]),
    ...(options.state ? ['', ...facts(Object.entries(state))] : []),
  ]);
}

async function solve(file: string, options: Options): Promise<void> {
  const { seed, target, tolerance, steps, workers, timeLimit: seconds } = options;
  const settings = { method: methodFrom(options), seed, target, tolerance, seconds, steps, workers };
  const wall = new WallLimit(options.wallLimit);
  await checkStateOutput(options, file);
  const [instance, result] = await withWorkers(async (pool, signal) => {
    const reading = Promise.race([readFiles(pool, file, options), stopOn(signal)]);
    const files = await wall.bound(reading, 'while reading').catch((error: unknown) => {
      // A pipe that stays open would keep the process alive.
      process.stdin.destroy();
      throw error;
    });
    const endsAt = wall.searchEndsAt(files.instance.labels.length);
    return [files.instance, await search(pool, { ...files, ...settings, endsAt }, wall, signal)] as const;
  });
  print(instance, result, options);
  await saveStates(options, instance, [{ state: result.state }]);
}

const EXAMPLES = `
Examples:
  sgs solve glass.txt --workers 8 --wall-limit 60 -o best.csv
  sgs solve c8.txt --method gs-tw2 --time-limit 5
  sgs solve model.json --start samples.json --fix inputs.csv`;

export default function addSolve(program: Command): void {
  const command = program
    .command('solve')
    .summary('Search for the ground state.')
    .description(
      'Search for the ground state, until the target or the first limit. Ctrl-C stops the search and prints the best so far.',
    )
    .argument('<file>', 'the instance, or - for standard input')
    .option('--target <energy>', 'stop at this energy, or a better one', anyNumber)
    .addOption(toleranceOption())
    .option(
      '--time-limit <seconds>',
      `each worker's CPU time in the method (default with no other limit: ${DEFAULT_SECONDS}, or ${DEFAULT_SECONDS_TO_TARGET} with a target)`,
      positiveNumber,
    )
    .option(
      '--wall-limit <seconds>',
      'time on the clock for the whole command, with reading and set-up',
      positiveNumber,
    )
    .option(
      '--steps <count>',
      'stop after this many steps: unlike a time limit, it repeats exactly on one worker',
      wholeNumber(1),
    )
    .option(
      '--workers <n>',
      'search on this many cores, which hand each other their best states',
      wholeNumber(1, MOST_SOLVE_WORKERS),
      1,
    )
    .option('--start <file>', "begin from these states, such as an annealer's samples")
    .option('--fix <file>', 'hold some variables at given values; UAI evidence is read too')
    .option('--state', 'also list the state (--json always has it)')
    .addHelpText('after', EXAMPLES)
    .action(solve);
  withStateOutput(command, 'the best state');
  withMethodOptions(command, `${METHOD_FORMS} (default: gr, unless another suits the graph better)`, {
    required: false,
  });
  withInstanceOptions(withSearchOptions(command));
}
