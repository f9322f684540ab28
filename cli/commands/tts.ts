import type { Command } from 'commander';
import { durationText, energyText, significant } from '../../core/digits';
import { ttsJob, type TtsResult } from '../../core/jobs/tts';
import { METHOD_FORMS, methodName } from '../../core/methods/method';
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
  readonly hits: number;
  readonly target?: number;
  readonly tolerance?: number;
  readonly timeLimit?: number;
}

function ttsText({ tts, ttsInterval, ttsAtLeast, seconds }: Omit<TtsResult, 'warnings'>): string {
  if (tts === null || ttsInterval === null)
    return `at least ${durationText(ttsAtLeast)}: no hit in ${durationText(seconds)}`;
  return `${durationText(tts)} (95%: ${ttsInterval.map(durationText).join(' to ')})`;
}

async function measure(file: string, options: Options): Promise<void> {
  const method = methodFrom(options)!;
  const instance = await loadInstance(file, options);
  const { seed, hits, target, tolerance, timeLimit } = options;
  const { warnings, ...result } = await runJob(
    ttsJob,
    { instance, method, seed, hits, target, tolerance, seconds: timeLimit },
    (now) => `${now.hits} of ${hits} hits at ${energyText(now.energy)} in ${durationText(now.seconds)}`,
  );
  warnings.forEach((warning) => notice(`warning: ${warning}`));
  if (!result.complete) notice(`warning: Stopped after ${result.hits} of ${hits} hits.`);
  const name = methodName(method);
  report(options, { ...result, state: labelledState(instance, result.state), method: name, seed }, () =>
    facts([
      ['Time to solution', ttsText(result)],
      ['Energy', energyText(result.energy)],
      ['Best found', energyText(result.bestEnergy)],
      ['Hits', result.hits],
      ['Steps a hit', result.stepsPerHit === null ? 'unknown' : significant(result.stepsPerHit)],
      ['Method', name],
      ['Set-up', durationText(result.setupSeconds)],
      ['Seed', seed],
    ]),
  );
}

export default function addTts(program: Command): void {
  const command = program
    .command('tts')
    .summary('Measure the mean time to solution.')
    .description(
      'Measure the mean CPU time that independent runs take to reach the ground state. Without a target, ' +
        'that is the best energy found, and a better find starts the count again. Ctrl-C prints the estimate so far.',
    )
    .argument('<file>', 'the instance, or - for standard input')
    .option('--hits <count>', 'how many runs must succeed', wholeNumber(1), 500)
    .option('--target <energy>', 'count runs to this energy, or a better one', anyNumber)
    .addOption(toleranceOption())
    .option('--time-limit <seconds>', 'give up after this much CPU time', positiveNumber)
    .addHelpText('after', '\nExample:\n  sgs tts c8.txt --method pt-tw1 --hits 100 --seed 1')
    .action(measure);
  withInstanceOptions(withSearchOptions(withMethodOptions(command, METHOD_FORMS)));
}
