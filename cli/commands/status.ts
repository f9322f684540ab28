import type { Command } from 'commander';
import { durationText } from '../../core/digits';
import { fitsOf, type FitRange } from '../../core/experiments/summary/fits';
import { listed } from '../../electron/services/experiments/listing';
import { summaryOf } from '../../electron/services/experiments/reports';
import { Store } from '../../electron/services/experiments/store';
import { runCalled } from '../../electron/services/runs/titles';
import { fitRangeOf, withFitOptions } from '../analysis-options';
import { workspaceOption } from '../experiment-file';
import { notice, report, table } from '../output';
import { withWorkers } from '../run-job';
import { summaryLines } from '../summary-text';

interface Options extends FitRange {
  workspace: string;
  json?: boolean;
}

async function listAll(options: Options): Promise<void> {
  const { workspace } = options;
  const names = await Store.namesIn(workspace);
  const runs = await Promise.all(names.map((name) => listed(Store.named(workspace, name), name)));
  for (const { name, error } of runs) if (error) notice(`${name}: ${error}`);
  const rows = runs.map(({ name, kind, status, done, total, failed, elapsedSeconds }) => [
    ...[name, kind ?? '', status === 'elsewhere' ? 'running' : status],
    ...[`${done} of ${total}`, String(failed), durationText(elapsedSeconds)],
  ]);
  report(options, runs, () =>
    runs.length > 0
      ? table([['name', 'kind', 'status', 'trials', 'failed', 'time'], ...rows])
      : [`${workspace} has no experiments.`],
  );
}

async function status(name: string | undefined, options: Options): Promise<void> {
  if (name === undefined) return listAll(options);
  const { store } = await runCalled(options.workspace, name);
  const range = fitRangeOf(options);
  const whole = await withWorkers((pool, signal) => summaryOf(store, pool, signal));
  const summary = { ...whole, fits: fitsOf(whole, range) };
  for (const warning of summary.warnings) notice(warning);
  report(options, summary, () => summaryLines(summary));
}

export default function addStatus(program: Command): void {
  const command = program
    .command('status')
    .description("List a workspace's experiments, or summarise one, even while it runs.")
    .argument('[name]', 'the experiment to summarise')
    .addOption(workspaceOption())
    .option('--json', 'print JSON')
    .action(status);
  withFitOptions(command);
}
