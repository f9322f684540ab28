import type { Command } from 'commander';
import { durationText, energyText, significant } from '../../core/digits';
import { InputError } from '../../core/errors';
import {
  bytesText,
  exactEstimateJob,
  exactJob,
  roughTimeText,
  type ExactEstimate,
  type ExactInput,
  type ExactProgress,
  type ExactResult,
} from '../../core/jobs/exact';
import { labelledState, type Instance, type State } from '../../core/model/instance';
import { objective } from '../../core/model/objective';
import { freshSeed } from '../../core/random';
import { labelledSamples, type StateRow } from '../../core/states/write-states';
import { parseNumberList } from '../../core/text/numbers';
import { positiveNumber, wholeNumber } from '../arguments';
import { loadInstance, withInstanceOptions, type InstanceOptions } from '../instance-options';
import { facts, notice, report, showProgress, table } from '../output';
import { withWorkers } from '../run-job';
import { checkStateOutput, saveStates, withStateOutput, type StateOutputOptions } from '../state-file';

interface Options extends InstanceOptions, StateOutputOptions {
  readonly betas?: string;
  readonly samples?: number;
  readonly seed?: number;
  readonly memory?: number;
  readonly estimate?: boolean;
}

/** The digits of log Z and of a mean energy that survive rounding in a sum over hundreds of spins. */
const DIGITS = 12;

function estimateText({ seconds, bytes, width, algorithm, caveat }: ExactEstimate & { fits: true }): string {
  const text = `Estimate: ${roughTimeText(seconds)}, in ${bytesText(bytes)} at most (${algorithm}, width ${width} in single spins).`;
  return caveat ? `${text} ${caveat}` : text;
}

function progressText({ stage, fraction, secondsLeft }: ExactProgress): string {
  if (secondsLeft === undefined) return stage;
  return `${stage}: ${Math.floor(100 * fraction)}% of all, ${roughTimeText(secondsLeft)} left`;
}

function jsonOf({ instance, betas, samples, seed }: ExactInput, result: ExactResult): object {
  return {
    groundEnergy: result.ground?.energy ?? null,
    state: result.ground ? labelledState(instance, result.ground.state) : null,
    proven: result.ground !== undefined,
    degeneracy: result.degeneracy,
    logDegeneracy: result.logDegeneracy,
    temperatures:
      betas &&
      result.temperatures.map((row) => ({ ...row, samples: labelledSamples(instance, row.samples) })),
    samples: labelledSamples(instance, result.groundSamples),
    seed: samples === undefined ? undefined : seed,
    complete: result.complete,
    seconds: result.seconds,
  };
}

function stateText(instance: Instance, state: State): string {
  const values = labelledState(instance, state);
  return instance.labels.map((label) => `${label}=${values[label]}`).join(' ');
}

function countText(degeneracy: number, logDegeneracy: number): string {
  if (Number.isSafeInteger(degeneracy)) return String(degeneracy);
  return degeneracy < Infinity
    ? significant(degeneracy, DIGITS)
    : `exp(${significant(logDegeneracy, DIGITS)})`;
}

function describe({ instance, samples, seed = 0 }: ExactInput, result: ExactResult): string[] {
  const { ground, degeneracy, logDegeneracy = 0, temperatures } = result;
  if (!ground) return ['Nothing was proven.'];
  const rows: [string, string | number][] = [['Ground energy', `${energyText(ground.energy)} (proven)`]];
  if (degeneracy !== undefined) rows.push(['Degeneracy', countText(degeneracy, logDegeneracy)]);
  if (samples !== undefined) rows.push(['Seed', seed]);
  rows.push(['CPU time', durationText(result.seconds)], ['State', stateText(instance, ground.state)]);
  const sums = temperatures.map((row) =>
    [row.beta, row.logZ, row.meanEnergy].map((x) => significant(x, DIGITS)),
  );
  const listed = (heading: string, states?: readonly State[]): string[] =>
    states
      ? [
          '',
          heading,
          ...states.map((s) => `${energyText(objective(instance, s))}  ${stateText(instance, s)}`),
        ]
      : [];
  return [
    ...facts(rows),
    ...(sums.length > 0 ? ['', ...table([['beta', 'log Z', 'mean energy'], ...sums])] : []),
    ...temperatures.flatMap((row) => listed(`Samples at beta ${row.beta} (energy, state):`, row.samples)),
    ...listed('Uniform samples of the ground states (energy, state):', result.groundSamples),
  ];
}

/** The samples if there are any, and else the ground state, which among samples would bias them. */
function stateRows({ ground, groundSamples = [], temperatures }: ExactResult): StateRow[] {
  const samples = [
    ...groundSamples.map((state) => ({ state })),
    ...temperatures.flatMap(({ beta, samples = [] }) => samples.map((state) => ({ state, beta }))),
  ];
  return samples.length > 0 || !ground ? samples : [{ state: ground.state }];
}

async function exact(file: string, options: Options): Promise<void> {
  await checkStateOutput(options, file);
  const input: ExactInput = {
    betas: options.betas === undefined ? undefined : parseNumberList(options.betas, '--betas'),
    instance: await loadInstance(file, options),
    samples: options.samples,
    seed: options.seed ?? freshSeed(),
    memoryBytes: options.memory && options.memory * 2 ** 30,
  };
  await withWorkers(async (pool, signal) => {
    const estimate = await pool.run(exactEstimateJob, input, { signal });
    if (!estimate.fits) throw signal.aborted ? new Error(estimate.reason) : new InputError(estimate.reason);
    if (options.estimate) return report(options, estimate, () => [estimateText(estimate)]);
    notice(estimateText(estimate));
    const onProgress = (progress: ExactProgress): void => showProgress(progressText(progress));
    const result = await pool.run(exactJob, input, { signal, onProgress });
    showProgress('');
    report(options, jsonOf(input, result), () => describe(input, result));
    if (result.ground) await saveStates(options, input.instance, stateRows(result));
    if (!result.complete) throw new Error('Stopped before the end. What was not finished is left out.');
  });
}

export default function addExact(program: Command): void {
  const command = program
    .command('exact')
    .summary('Prove the ground state, and find log Z, mean energies and perfect samples.')
    .description(
      'Prove the ground state of Chimera up to C8, or of any narrow enough graph. Time and memory are ' +
        'estimated first. Ctrl-C prints what has been proven so far.',
    )
    .argument('<file>', 'the instance, or - for standard input')
    .option('--betas <list>', 'inverse temperatures for log Z and the mean energy; also counts ground states')
    .option(
      '--samples <count>',
      'perfect samples at each beta or, with none, of the ground states',
      wholeNumber(1),
    )
    .option('--seed <seed>', 'fixes the samples', wholeNumber(0))
    .option('--memory <GiB>', "the most memory to use (default: 3/4 of the machine's)", positiveNumber)
    .option('--estimate', 'only say how much time and memory it would take')
    .option('--json', 'print one JSON value');
  withInstanceOptions(withStateOutput(command, 'the samples or, with none, the ground state')).action(exact);
}
