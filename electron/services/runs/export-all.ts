import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { CallOptions } from '../../../core/api/api';
import { everyChartOf } from '../../../core/charts/charts';
import { chartTable } from '../../../core/charts/table';
import { TABLES_OF } from '../../../core/experiments/run';
import { editsFor, FIGURE_FORMATS, FIGURE_PRESETS } from '../../../core/figures/edits';
import { toCsv } from '../../../core/text/csv';
import type { ExperimentQueue } from '../experiments/queue';
import type { Store } from '../experiments/store';
import { keptFigures } from '../figures/kept';
import { fileNameOf, writeDurably } from '../workspace/files';
import { titleOf } from './titles';

type Content = () => string | Promise<string | Uint8Array>;

/** Writes a run's tables, figures and settings into a new folder within `parent`, and returns that. */
export async function exportAll(
  queue: ExperimentQueue,
  store: Store,
  name: string,
  parent: string,
  { onProgress, signal }: Required<CallOptions<number>>,
): Promise<string> {
  const { renderFigure } = await import('../figures/render');
  const summary = await queue.summary(name);
  const kept = await keptFigures(store);
  const files = new Map<string, Content>([
    ['verdict.txt', () => `${[summary.verdict.sentence, ...summary.warnings].join('\n')}\n`],
    ['settings.json', async () => `${JSON.stringify(await queue.settings(name), null, 2)}\n`],
  ]);
  for (const table of TABLES_OF[summary.kind])
    files.set(`${table}.csv`, () => queue.table(name, table, signal));
  for (const { name: stem, chart } of everyChartOf(summary)) {
    const path = join('figures', fileNameOf(stem));
    files.set(`${path}.csv`, () => toCsv(chartTable(chart)));
    files.set(`${path}.txt`, () => `${chart.title}. ${chart.caption}\n`);
    const edits = { ...FIGURE_PRESETS['one-column'], ...editsFor(kept, chart) };
    for (const format of FIGURE_FORMATS)
      files.set(`${path}.${format}`, async () => (await renderFigure(chart, { ...edits, format })).bytes);
  }

  // An earlier export may be in a paper by now, so it is never written over.
  const stem = fileNameOf((await titleOf(store)) ?? name);
  let folder = join(parent, stem);
  for (let n = 2; existsSync(folder); n++) folder = join(parent, `${stem}-${n}`);
  for (const [i, [path, content]] of [...files].entries()) {
    signal.throwIfAborted();
    await writeDurably(join(folder, path), await content());
    onProgress((i + 1) / files.size);
  }
  return folder;
}
