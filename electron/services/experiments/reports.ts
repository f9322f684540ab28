import { InputError } from '../../../core/errors';
import { summaryJob, tableJob } from '../../../core/experiments/jobs';
import { TABLES_OF, type TableName } from '../../../core/experiments/run';
import type { Summary } from '../../../core/experiments/summary/summary';
import type { WorkerPool } from '../workers/pool';
import type { Store } from './store';

/** Reads the results and computes the statistics in a worker. It takes no lock, so a run can go on meanwhile. */
export async function summaryOf(store: Store, pool: WorkerPool, signal?: AbortSignal): Promise<Summary> {
  const summary = await pool.run(summaryJob, await store.results(), { signal });
  if (!summary) throw new Error('Stopped before the summary was ready.');
  return summary;
}

/** Gives `write` a table's CSV piece by piece. */
export async function writeTable(
  store: Store,
  table: TableName,
  pool: WorkerPool,
  write: (text: string) => void,
  signal?: AbortSignal,
): Promise<void> {
  const results = await store.results();
  const { kind, name } = results.settings;
  if (!TABLES_OF[kind].includes(table)) {
    throw new InputError(
      `"${name}" has no table "${table}". The tables of its kind, ${kind}, are ${TABLES_OF[kind].join(', ')}.`,
    );
  }
  const last = await pool.run(
    tableJob,
    { ...results, table },
    { signal, progressSeconds: 0.05, onProgress: write },
  );
  if (signal?.aborted) throw new Error('Stopped before the table was complete.');
  write(last);
}
