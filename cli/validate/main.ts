import { resolve } from 'node:path';
import { Command, CommanderError } from 'commander';
import { durationText, energyText } from '../../core/digits';
import { isInputError, messageOf } from '../../core/errors';
import { solveJob } from '../../core/jobs/solve';
import { createPool } from '../../electron/services/workers/pool';
import { positiveNumber, wholeNumber } from '../arguments';
import { methodFrom, withSearchOptions } from '../method-options';
import { notice, report, showProgress } from '../output';
import { withWorkers } from '../run-job';
import {
  casesIn,
  examine,
  findingText,
  isFailure,
  type Finding,
  type CheckSettings,
  type Solve,
} from './validate';

interface Options extends Omit<CheckSettings, 'method'> {
  readonly method?: string;
  readonly json?: boolean;
}

function summary(
  findings: readonly Finding[],
  total: number,
  { timeLimit, seed, seeds }: CheckSettings,
): string[] {
  const count = (status: Finding['status']): number =>
    findings.filter((finding) => finding.status === status).length;
  const unfinished = findings.length < total ? `, ${total - findings.length} not run` : '';
  return [
    '',
    `${count('reached')} reached, ${count('gap')} with a gap allowed on C16, ${count('missed')} missed, ` +
      `${count('wrong')} wrong, ${count('opens')} only opened${unfinished}.`,
    `The limit was ${durationText(timeLimit)} of CPU time a run. ` +
      (seeds === 1
        ? `The seed was ${seed}.`
        : `Each line gives the median run of seeds ${seed} to ${seed + seeds - 1}, and the most set-up and memory of any.`),
  ];
}

/** Each run has a new worker, so that its set-up finds nothing prepared and its peak memory is its own. */
function solverFor(file: string, signal: AbortSignal): Solve {
  return async (input, cutSeconds) => {
    signal.throwIfAborted();
    const pool = createPool();
    const cut = new AbortController();
    try {
      return await pool.run(solveJob, input, {
        signal: AbortSignal.any([signal, cut.signal]),
        onProgress: ({ energy, seconds }) => {
          showProgress(`${file}, seed ${input.seed}: ${energyText(energy)} after ${durationText(seconds)}`);
          if (seconds > cutSeconds) cut.abort();
        },
      });
    } finally {
      await pool.close();
    }
  };
}

async function validate(given: string, options: Options): Promise<void> {
  const settings = { ...options, method: methodFrom(options) };
  // npm runs a script in the package's folder, wherever it was typed.
  const folder = resolve(process.env.INIT_CWD ?? '', given);
  const cases = await casesIn(folder, settings);
  const width = cases.reduce((most, { file }) => Math.max(most, file.length), 0);
  const findings: Finding[] = [];
  await withWorkers(async (_, signal) => {
    for (const item of cases) {
      const finding = await examine(folder, item, settings, solverFor(item.file, signal));
      if (signal.aborted) break;
      findings.push(finding);
      showProgress('');
      if (!options.json) process.stdout.write(`${item.file.padEnd(width)}  ${findingText(finding)}\n`);
    }
  });
  const passed = findings.length === cases.length && !findings.some(isFailure);
  const { timeLimit, seed, seeds } = options;
  report(options, { passed, timeLimit, seed, seeds, files: findings }, () =>
    summary(findings, cases.length, settings),
  );
  process.exitCode = passed ? 0 : 1;
}

withSearchOptions(new Command('npm run validate --'))
  .description(
    "Solve each file that a folder's expected.json lists and compare with its published value. Open the folder's other files.",
  )
  .argument('<folder>', 'a folder of instances, with expected.json')
  .option('--time-limit <seconds>', 'CPU time for each run', positiveNumber, 60)
  .option('--method <name>', 'such as gs-tw2 (default: one that suits each graph)')
  .option('--only <text...>', 'only the files whose paths contain one of these')
  .option('--seed <seed>', 'the first seed', wholeNumber(0), 1)
  .option(
    '--seeds <count>',
    'run each file with this many seeds, and judge by the median',
    wholeNumber(1, 1000),
    1,
  )
  .option('--settle', 'skip or cut short the runs that can no longer change the median')
  .option('--json', 'print one JSON value')
  .exitOverride()
  .action(validate)
  .parseAsync()
  .catch((error: unknown) => {
    if (!(error instanceof CommanderError)) notice(`error: ${messageOf(error)}`);
    process.exitCode = error instanceof CommanderError ? 2 * error.exitCode : isInputError(error) ? 2 : 1;
  });
