import type { Command } from 'commander';
import { durationText, significant, withError } from '../../core/digits';
import { InputError } from '../../core/errors';
import { sampleJob, type SampleResult } from '../../core/jobs/sample';
import { methodName } from '../../core/methods/method';
import { parseNumberList } from '../../core/text/numbers';
import { wholeNumber } from '../arguments';
import { loadInstance, withInstanceOptions, type InstanceOptions } from '../instance-options';
import { methodFrom, withMethodOptions, type MethodOptions } from '../method-options';
import { facts, notice, report, table } from '../output';
import { runJob } from '../run-job';
import { checkStateOutput, saveStates, withStateOutput, type StateOutputOptions } from '../state-file';

interface Options extends InstanceOptions, MethodOptions, StateOutputOptions {
  readonly burnIn: number;
  readonly steps: number;
  readonly marginals?: boolean;
  readonly overlaps?: boolean;
  readonly states?: number;
  readonly stateBetas?: number[];
}

const DEFAULT_STATES = 100;

function overlapLines({ temperatures }: SampleResult): string[] {
  const rows = temperatures.flatMap(({ beta, overlap }) => {
    if (!overlap) return [];
    const { susceptibility, binderRatio, linkOverlap, xiOverL } = overlap;
    const figures = [susceptibility, binderRatio, linkOverlap, ...(xiOverL === undefined ? [] : [xiOverL])];
    return [[String(beta), ...figures.map((figure) => significant(figure))]];
  });
  if (rows.length === 0) return [];
  return [
    '',
    ...table([['beta', 'chi_SG', 'g_q', 'link overlap', 'xi / L'].slice(0, rows[0].length), ...rows]),
  ];
}

function describe(result: SampleResult, labels: readonly string[]): string[] {
  const { temperatures, steps } = result;
  if (steps === 0) return ['Stopped during the burn-in: nothing was measured.'];
  const rows = temperatures.map((at) => [
    String(at.beta),
    withError(at.meanEnergy, at.meanEnergyError),
    withError(at.energyPerSpin, at.meanEnergyError / labels.length),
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
    ...table([['beta', 'mean energy', 'a spin', 'autocorrelation (steps)', 'exchange rate'], ...rows]),
    ...overlapLines(result),
    ...marginals,
  ];
}

async function sample(file: string, options: Options): Promise<void> {
  const method = methodFrom(options)!;
  await checkStateOutput(options, file);
  const instance = await loadInstance(file, options);
  const { seed, burnIn, steps, marginals, overlaps, stateBetas, output } = options;
  if (output === undefined && (options.states ?? stateBetas))
    throw new InputError('--states and --state-betas say what to write to the file of -o. Give -o too.');
  const states = output === undefined ? 0 : (options.states ?? Math.min(DEFAULT_STATES, steps));
  const input = { instance, method, seed, burnIn, steps, marginals, overlaps, states, stateBetas };
  const result = await runJob(sampleJob, input, (now) => {
    const left = (now.seconds * (burnIn + steps - now.stepsDone)) / now.stepsDone;
    return `${now.stepsDone < burnIn ? 'Burning in' : 'Measuring'}: ${now.stepsDone} of ${burnIn + steps} steps, ${durationText(left)} left`;
  });
  const { warnings, ...fields } = result;
  warnings.forEach((warning) => notice(`warning: ${warning}`));
  if (result.steps < steps) notice(`warning: Stopped after ${result.steps} of ${steps} measured steps.`);
  const labels = marginals ? instance.labels : undefined;
  const temperatures = result.temperatures.map((at) => ({ ...at, states: undefined }));
  report(options, { ...fields, temperatures, labels, method: methodName(method), seed }, () => [
    ...describe(result, instance.labels),
    '',
    ...facts([
      ['Time a step', durationText(result.secondsPerStep)],
      ['Round trips', result.roundTrips],
      ['Seed', seed],
    ]),
  ]);
  const rows = result.temperatures.flatMap(({ beta, states: kept = [] }) =>
    kept.map(({ state }) => ({ state, beta })),
  );
  await saveStates(options, instance, rows);
}

export default function addSample(program: Command): void {
  const command = program
    .command('sample')
    .summary('Sample the Gibbs distribution by parallel tempering.')
    .description(
      'Sample by parallel tempering, and print mean energies with errors that allow for autocorrelation. ' +
        'Ctrl-C prints what has been measured so far.',
    )
    .argument('<file>', 'the instance, or - for standard input')
    .option('--burn-in <steps>', 'steps before measuring starts', wholeNumber(0), 1000)
    .option('--steps <steps>', 'steps to measure', wholeNumber(1), 10000)
    .option('--marginals', 'also print how often each variable is in each state')
    .option('--overlaps', 'run a second copy, for the susceptibility, Binder ratio, link overlap and xi / L')
    .option(
      '--states <count>',
      `how many states -o takes at each beta, evenly spaced (default: ${DEFAULT_STATES})`,
      wholeNumber(1, 1e6),
    )
    .option('--state-betas <list>', 'the betas of the ladder at which it takes them (default: all)', (text) =>
      parseNumberList(text, '--state-betas'),
    )
    .addHelpText(
      'after',
      '\nExample:\n  sgs sample c8.txt --method pt-tw1 --betas 0.4,0.5,0.7,1 --burn-in 1000 --steps 100000',
    )
    .action(sample);
  withStateOutput(command, 'sampled states');
  withInstanceOptions(withMethodOptions(command, 'pt-twW or pt-twW+icm'));
}
