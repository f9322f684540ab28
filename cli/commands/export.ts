import { extname } from 'node:path';
import type { Command } from 'commander';
import type { ChartSpec } from '../../core/charts/chart';
import { chartKindsOf, makeChart, viewOf } from '../../core/charts/charts';
import { chartTable } from '../../core/charts/table';
import { InputError } from '../../core/errors';
import { shareText, TABLE_NAMES, type TableName } from '../../core/experiments/run';
import type { Summary } from '../../core/experiments/summary/summary';
import {
  editsFor,
  FIGURE_FORMATS,
  FIGURE_PRESETS,
  figureOptionsSchema,
  LEGEND_PLACES,
  type LegendPlace,
} from '../../core/figures/edits';
import { snakeCase, toCsv } from '../../core/text/csv';
import { conform } from '../../core/text/json-schema';
import { didYouMean } from '../../core/text/suggest';
import { listed } from '../../electron/services/experiments/listing';
import { summaryOf, writeTable } from '../../electron/services/experiments/reports';
import type { Store } from '../../electron/services/experiments/store';
import { keptFigures } from '../../electron/services/figures/kept';
import { runCalled } from '../../electron/services/runs/titles';
import { analysisChoices, withAnalysisOptions, type AnalysisOptions } from '../analysis-options';
import { anyNumber } from '../arguments';
import { workspaceOption } from '../experiment-file';
import { STANDARD_STREAM } from '../instance-file';
import { choiceOption } from '../instance-options';
import { notice, report } from '../output';
import { writeOutput } from '../output-file';
import { withWorkers } from '../run-job';

interface Options extends AnalysisOptions {
  workspace: string;
  output: string;
  table?: TableName;
  chart?: string;
  measure?: string;
  statistic?: 'mean' | 'median';
  group?: string;
  method?: string;
  versus?: string;
  beta?: number;
  over?: string[];
  preset?: keyof typeof FIGURE_PRESETS;
  typeSize?: number;
  legend?: LegendPlace;
  edits: boolean;
  width?: number;
  height?: number;
  dpi?: number;
  json?: boolean;
}

/** The screens fall back on a default for a choice that a run lacks. A script is told instead. */
function chosen(option: string, given: string | undefined, known: readonly string[]): string | undefined {
  if (given === undefined || known.includes(given)) return given;
  throw new InputError(`${option} cannot be "${given}" for this experiment. ${didYouMean(given, known)}`);
}

function chartOf(summaries: readonly Summary[], options: Options): ChartSpec {
  const [summary] = summaries;
  const stranger = summaries.find(({ kind }) => kind !== summary.kind);
  if (stranger) {
    throw new InputError(
      `--over: "${stranger.name}" is of the kind ${stranger.kind}, and "${summary.name}" of the kind ${summary.kind}.`,
    );
  }
  const { methods, groups, results, curves } = summary;
  if (results.length === 0) throw new InputError(`"${summary.name}" has no results to draw yet.`);
  const kinds = chartKindsOf(summary);
  const id = chosen(
    '--chart',
    options.chart,
    kinds.map((kind) => kind.id),
  );
  const measures = [...new Set(results.flatMap((result) => Object.keys(result.measures)))];
  const measure = chosen('--measure', options.measure, measures.map(snakeCase));
  const group = groups.find(
    ({ size, label }) => String(size) === options.group || label === options.group,
  )?.name;
  const view = viewOf(summaries, {
    ...analysisChoices(options, summary),
    statistic: options.statistic,
    measure: measures.find((name) => snakeCase(name) === measure),
    group:
      group ??
      chosen(
        '--group',
        options.group,
        groups.map(({ name }) => name),
      ),
    method: chosen('--method', options.method, methods),
    versus: chosen('--versus', options.versus, methods),
  });
  const { beta } = options;
  const betas = curves.find(({ group }) => group === view.group)?.betas ?? [];
  const distances = beta === undefined ? [] : betas.map((each) => Math.abs(each - beta));
  const temperature = distances.length > 0 ? distances.indexOf(Math.min(...distances)) : view.temperature;
  return makeChart(kinds.find((kind) => kind.id === id) ?? kinds[0], { ...view, temperature });
}

/** The options come before the edits that are kept with the run. */
async function drawn(chart: ChartSpec, format: string, store: Store, options: Options): Promise<Uint8Array> {
  const { preset, width, height, typeSize, dpi, legend } = options;
  const given = Object.entries({ width, height, typeSize, dpi, legend }).filter(
    ([, value]) => value !== undefined,
  );
  const edits = options.edits ? editsFor(await keptFigures(store), chart) : undefined;
  const wanted = { ...edits, ...(preset && FIGURE_PRESETS[preset]), ...Object.fromEntries(given), format };
  const figure = conform(wanted, figureOptionsSchema);
  if (!('data' in figure)) throw new InputError(`--${figure.cause.replace('typeSize', 'type-size')}`);
  // The canvas is a large native module, which no other command should have to load.
  const { renderFigure } = await import('../../electron/services/figures/render');
  const { bytes, flaws } = await renderFigure(chart, figure.data);
  flaws.forEach(notice);
  return bytes;
}

async function exportResults(called: string, options: Options): Promise<void> {
  const { output } = options;
  const toStream = output === STANDARD_STREAM;
  const format = toStream ? 'csv' : extname(output).slice(1).toLowerCase();
  if (!['csv', ...FIGURE_FORMATS].includes(format))
    throw new InputError(`${output}: the file must end in .csv, .png, .svg or .pdf.`);
  if (toStream && options.json)
    throw new InputError('Standard output takes either the table or --json, not both.');
  const names = new Set([called, ...(options.over ?? [])]);
  const runs = await Promise.all([...names].map((each) => runCalled(options.workspace, each)));
  const [{ store, name }] = runs;
  const content = await withWorkers(async (pool, signal) => {
    if (format === 'csv' && options.chart === undefined) {
      const { table = 'trials' } = options;
      await writeOutput(output, (write) => writeTable(store, table, pool, write, signal));
      return { table };
    }
    const summaries = runs.map(async (run) => ({
      ...(await summaryOf(run.store, pool, signal)),
      name: run.title,
    }));
    const chart = chartOf(await Promise.all(summaries), options);
    const bytes = format === 'csv' ? toCsv(chartTable(chart)) : await drawn(chart, format, store, options);
    await writeOutput(output, (write) => write(bytes));
    return { chart: chart.id, caption: chart.caption };
  });
  for (const run of runs) for (const text of await run.store.damage()) notice(text);
  const { done, total } = await listed(store, name);
  if (done < total) notice(`"${called}" is unfinished: ${shareText({ done, total })} are done.`);
  if (toStream) return;
  report(options, { file: output, format, ...content, done, total }, () => [
    `Wrote ${output}. ${content.caption ?? ''}`.trim(),
  ]);
}

export default function addExport(program: Command): void {
  const command = program
    .command('export')
    .description("Write an experiment's results as a table or a figure.")
    .argument('<name>', 'the experiment, by its name or by the one that it was given in the application')
    .addOption(workspaceOption())
    .requiredOption('-o, --output <file>', 'a .csv, .png, .svg or .pdf file, or - for CSV on standard output')
    .addOption(choiceOption('--table <name>', 'the table for a .csv (default: trials)', TABLE_NAMES))
    .option('--json', 'print JSON about what was written')
    .optionsGroup('Figures:')
    .option(
      '--chart <name>',
      "such as scaling, ratio or scatter (default: the kind's main one); into a .csv, its data",
    )
    .option('--measure <name>', 'a quantity of the summary table, such as time, tts99 or steps')
    .addOption(choiceOption('--statistic <name>', 'over the instances', ['mean', 'median']))
    .option('--group <name>', 'a size or a group (default: all sizes, or the largest)')
    .option('--method <name>', 'the method to show')
    .option('--versus <name>', 'the method to compare it with (default: the last)')
    .option('--beta <beta>', 'show the temperature nearest to this (default: the coldest)', anyNumber)
    .option('--over <name>', 'lay another run over it; can be repeated', (run, runs: string[] = []) => [
      ...runs,
      run,
    ])
    .optionsGroup("A figure's style (default: as it was edited in the application):")
    .addOption(choiceOption('--preset <name>', 'a size and a type size', Object.keys(FIGURE_PRESETS)))
    .option('--width <mm>', '(default: 150)', anyNumber)
    .option('--height <mm>', '(default: 100)', anyNumber)
    .option('--type-size <pt>', '(default: 9)', anyNumber)
    .addOption(choiceOption('--legend <place>', '(default: auto)', LEGEND_PLACES))
    .option('--dpi <n>', 'of a .png (default: 300)', anyNumber)
    .option('--no-edits', 'pass over the edits that are kept with the run');
  withAnalysisOptions(command).action(exportResults);
}
