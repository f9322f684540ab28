import { resolve } from 'node:path';
import { Command, CommanderError } from 'commander';
import { durationText, energyText } from '../../core/digits';
import { isInputError, messageOf } from '../../core/errors';
import { solveJob } from '../../core/jobs/solve';
import { parseMethod } from '../../core/methods/method';
import { positiveNumber, wholeNumber } from '../arguments';
import { notice, report, showProgress } from '../output';
import { withWorkers } from '../run-job';
import { casesIn, examine, findingText, isFailure, type Finding, type Settings } from './validate';

interface Options extends Settings {
  readonly json?: boolean;
}

function summary(findings: readonly Finding[], total: number, { timeLimit, seed }: Settings): string[] {
  const count = (status: Finding['status']): number =>
    findings.filter((finding) => finding.status === status).length;
  const unfinished = findings.length < total ? `, ${total - findings.length} not run` : '';
  return [
    '',
    `${count('reached')} reached, ${count('gap')} with a gap allowed on C16, ${count('missed')} missed, ` +
      `${count('wrong')} wrong, ${count('opens')} only opened${unfinished}.`,
    `The limit was ${durationText(timeLimit)} of CPU time a file, and the seed ${seed}.`,
  ];
}

async function validate(given: string, options: Options): Promise<void> {
  // npm runs a script in the package's folder, wherever it was typed.
  const folder = resolve(process.env.INIT_CWD ?? '', given);
  const cases = await casesIn(folder, options);
  const width = cases.reduce((most, { file }) => Math.max(most, file.length), 0);
  const findings: Finding[] = [];
  await withWorkers(async (pool, signal) => {
    for (const item of cases) {
      const finding = await examine(folder, item, options, (input) =>
        pool.run(solveJob, input, {
          signal,
          onProgress: ({ energy, seconds }) =>
            showProgress(`${item.file}: ${energyText(energy)} after ${durationText(seconds)}`),
        }),
      );
      if (signal.aborted) break;
      findings.push(finding);
      showProgress('');
      if (!options.json) process.stdout.write(`${item.file.padEnd(width)}  ${findingText(finding)}\n`);
    }
  });
  const passed = findings.length === cases.length && !findings.some(isFailure);
  const { timeLimit, seed } = options;
  report(options, { passed, timeLimit, seed, files: findings }, () =>
    summary(findings, cases.length, options),
  );
  process.exitCode = passed ? 0 : 1;
}

new Command('npm run validate --')
  .description(
    "Solve each file that a folder's expected.json lists and compare with its published value. Open the folder's other files.",
  )
  .argument('<folder>', 'a folder of instances, with expected.json')
  .option('--time-limit <seconds>', 'CPU time for each file', positiveNumber, 60)
  .option('--method <name>', 'such as gs-tw2 (default: one that suits each graph)', (name) =>
    parseMethod(name),
  )
  .option('--only <text...>', 'only the files whose paths contain one of these')
  .option('--seed <seed>', 'the seed of every search', wholeNumber(0), 1)
  .option('--json', 'print one JSON value')
  .exitOverride()
  .action(validate)
  .parseAsync()
  .catch((error: unknown) => {
    if (!(error instanceof CommanderError)) notice(`error: ${messageOf(error)}`);
    process.exitCode = error instanceof CommanderError ? 2 * error.exitCode : isInputError(error) ? 2 : 1;
  });
