import type { Command } from 'commander';
import { durationText, energyText } from '../../core/digits';
import { solveJob } from '../../core/jobs/solve';
import { METHOD_FORMS } from '../../core/methods/method';
import { labelledState } from '../../core/model/instance';
import { anyNumber, positiveNumber, wholeNumber } from '../arguments';
import { loadInstance, withInstanceOptions, type InstanceOptions } from '../instance-options';
import {
  methodFrom,
  toleranceOption,
  withMethodOptions,
  withSearchOptions,
  type MethodOptions,
} from '../method-options';
import { facts, notice, report } from '../output';
import { runJob } from '../run-job';

interface Options extends InstanceOptions, MethodOptions {
  readonly target?: number;
  readonly tolerance?: number;
  readonly timeLimit?: number;
  readonly steps?: number;
  readonly state?: boolean;
}

const DEFAULT_SECONDS = 10;
const DEFAULT_SECONDS_TO_TARGET = 600;

async function solve(file: string, options: Options): Promise<void> {
  const method = methodFrom(options);
  const instance = await loadInstance(file, options);
  const { seed, target, tolerance, steps } = options;
  const usual = target === undefined ? DEFAULT_SECONDS : DEFAULT_SECONDS_TO_TARGET;
  const seconds = options.timeLimit ?? (steps === undefined ? usual : undefined);
  const result = await runJob(
    solveJob,
    { instance, method, seed, target, tolerance, seconds, steps },
    (now) =>
      `${now.method}: ${energyText(now.energy)} after ${durationText(now.seconds)}, ${now.steps} steps`,
  );
  const { warnings, trace, ...fields } = result;
  warnings.forEach((warning) => notice(`warning: ${warning}`));
  const state = labelledState(instance, result.state);
  const foundAt = trace[trace.length - 1];
  report(options, { ...fields, state, seed, foundAt }, () => [
    ...facts([
      ['Energy', energyText(result.energy)],
      [
        'Target',
        target === undefined ? 'none' : `${target}, ${result.reachedTarget ? 'reached' : 'not reached'}`,
      ],
      ['Method', result.method],
      ['Found after', `${durationText(foundAt.seconds)}, ${foundAt.steps} steps`],
      ['Ran for', `${durationText(result.seconds)}, ${result.steps} steps`],
      ['Set-up', durationText(result.setupSeconds)],
      ['Seed', seed],
    ]),
    ...(options.state ? ['', ...facts(Object.entries(state))] : []),
  ]);
}

export default function addSolve(program: Command): void {
  const command = program
    .command('solve')
    .summary('Search for the ground state.')
    .description('Search for the ground state. Ctrl-C stops the search and prints the best so far.')
    .argument('<file>', 'the instance')
    .option('--target <energy>', 'stop at this energy, or a better one', anyNumber)
    .addOption(toleranceOption())
    .option(
      '--time-limit <seconds>',
      `CPU time (default: ${DEFAULT_SECONDS}, or ${DEFAULT_SECONDS_TO_TARGET} with a target)`,
      positiveNumber,
    )
    .option(
      '--steps <count>',
      'stop after this many steps: unlike a time limit, it repeats exactly',
      wholeNumber(1),
    )
    .option('--state', 'also list the state (--json always has it)')
    .addHelpText('after', '\nExample:\n  sgs solve c8.txt --method gs-tw2 --time-limit 5')
    .action(solve);
  withMethodOptions(command, `${METHOD_FORMS} (default: one that suits the graph)`, {
    required: false,
  });
  withInstanceOptions(withSearchOptions(command));
}
