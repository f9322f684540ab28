import type { Command } from 'commander';
import { durationText, significant, withError } from '../../core/digits';
import { sampleJob, type SampleResult } from '../../core/jobs/sample';
import { methodName } from '../../core/methods/method';
import { wholeNumber } from '../arguments';
import { loadInstance, withInstanceOptions, type InstanceOptions } from '../instance-options';
import { methodFrom, withMethodOptions, type MethodOptions } from '../method-options';
import { facts, notice, report, table } from '../output';
import { runJob } from '../run-job';

interface Options extends InstanceOptions, MethodOptions {
  readonly burnIn: number;
  readonly steps: number;
  readonly marginals?: boolean;
}

function describe({ temperatures, steps }: SampleResult, labels: readonly string[]): string[] {
  if (steps === 0) return ['Stopped during the burn-in: nothing was measured.'];
  const rows = temperatures.map((at) => [
    String(at.beta),
    withError(at.meanEnergy, at.meanEnergyError),
    significant(at.autocorrelationTime, 2),
    at.exchangeRate?.toFixed(3) ?? '',
  ]);
  const marginals = temperatures.flatMap(({ beta, marginals: shares }) =>
    shares
      ? [
          '',
          `Share of each state at beta = ${beta}`,
          ...facts(shares.map((row, i) => [labels[i], row.map((x) => x.toFixed(3)).join('  ')])),
        ]
      : [],
  );
  return [
    ...table([['beta', 'mean energy', 'autocorrelation (steps)', 'exchange rate'], ...rows]),
    ...marginals,
  ];
}

async function sample(file: string, options: Options): Promise<void> {
  const method = methodFrom(options)!;
  const instance = await loadInstance(file, options);
  const { seed, burnIn, steps, marginals } = options;
  const result = await runJob(sampleJob, { instance, method, seed, burnIn, steps, marginals }, (now) => {
    const left = (now.seconds * (burnIn + steps - now.stepsDone)) / now.stepsDone;
    return `${now.stepsDone < burnIn ? 'Burning in' : 'Measuring'}: ${now.stepsDone} of ${burnIn + steps} steps, ${durationText(left)} left`;
  });
  const { warnings, ...fields } = result;
  warnings.forEach((warning) => notice(`warning: ${warning}`));
  if (result.steps < steps) notice(`warning: Stopped after ${result.steps} of ${steps} measured steps.`);
  const labels = marginals ? instance.labels : undefined;
  report(options, { ...fields, labels, method: methodName(method), seed }, () => [
    ...describe(result, instance.labels),
    '',
    ...facts([
      ['Time a step', durationText(result.secondsPerStep)],
      ['Round trips', result.roundTrips],
      ['Seed', seed],
    ]),
  ]);
}

export default function addSample(program: Command): void {
  const command = program
    .command('sample')
    .summary('Sample the Gibbs distribution by parallel tempering.')
    .description(
      'Sample by parallel tempering, and print mean energies with errors that allow for autocorrelation. ' +
        'Ctrl-C prints what has been measured so far.',
    )
    .argument('<file>', 'the instance')
    .option('--burn-in <steps>', 'steps before measuring starts', wholeNumber(0), 1000)
    .option('--steps <steps>', 'steps to measure', wholeNumber(1), 10000)
    .option('--marginals', 'also print how often each variable is in each state')
    .addHelpText(
      'after',
      '\nExample:\n  sgs sample c8.txt --method pt-tw1 --betas 0.4,0.5,0.7,1 --burn-in 1000 --steps 100000',
    )
    .action(sample);
  withInstanceOptions(withMethodOptions(command, 'pt-twW or pt-twW+icm'));
}
