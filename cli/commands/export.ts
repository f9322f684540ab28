import { extname } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../../core/errors';
import { TABLE_NAMES, type TableName } from '../../core/experiments/run';
import { listed } from '../../electron/services/experiments/listing';
import { writeTable } from '../../electron/services/experiments/reports';
import { Store } from '../../electron/services/experiments/store';
import { workspaceOption } from '../experiment-file';
import { STANDARD_STREAM } from '../instance-file';
import { choiceOption } from '../instance-options';
import { notice, report } from '../output';
import { writeOutput } from '../output-file';
import { withWorkers } from '../run-job';

interface Options {
  workspace: string;
  output: string;
  table?: TableName;
  json?: boolean;
}

async function exportResults(name: string, options: Options): Promise<void> {
  const { output, table = 'trials' } = options;
  const toStream = output === STANDARD_STREAM;
  const format = toStream ? 'csv' : extname(output).slice(1).toLowerCase();
  if (format !== 'csv') throw new InputError(`${output}: the file must end in .csv.`);
  if (toStream && options.json)
    throw new InputError('Standard output takes either the table or --json, not both.');
  const store = await Store.existing(options.workspace, name);
  await withWorkers((pool, signal) =>
    writeOutput(output, (write) => writeTable(store, table, pool, write, signal)),
  );
  const { done, total } = await listed(store, name);
  if (done < total) notice(`"${name}" is unfinished: ${done} of its ${total} trials are done.`);
  if (!toStream) report(options, { file: output, format, table, done, total }, () => [`Wrote ${output}.`]);
}

export default function addExport(program: Command): void {
  program
    .command('export')
    .description("Write an experiment's results as a table or a figure.")
    .argument('<name>', 'the experiment')
    .addOption(workspaceOption())
    .requiredOption('-o, --output <file>', 'a .csv file, or - for standard output')
    .addOption(choiceOption('--table <name>', 'the table for a .csv (default: trials)', TABLE_NAMES))
    .option('--json', 'print JSON about what was written')
    .action(exportResults);
}
