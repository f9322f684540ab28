import { InputError, StoppedError } from '../../../core/errors';
import { summaryJob, tableJob } from '../../../core/experiments/jobs';
import { TABLES_OF, type TableName } from '../../../core/experiments/run';
import type { Summary } from '../../../core/experiments/summary/summary';
import type { WorkerPool } from '../workers/pool';
import { WorkerLostError } from '../workers/worker';
import type { Store } from './store';

const MOST_ATTEMPTS = 4;

/** Reading results changes nothing, so it can start again when its worker is lost. */
async function persevere<T>(read: () => Promise<T>, mayRepeat: () => boolean): Promise<T> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await read();
    } catch (error) {
      if (!(error instanceof WorkerLostError) || attempt === MOST_ATTEMPTS || !mayRepeat()) throw error;
    }
  }
}

/** Reads the results and computes the statistics in a worker. It takes no lock, so a run can go on meanwhile. */
export async function summaryOf(store: Store, pool: WorkerPool, signal?: AbortSignal): Promise<Summary> {
  const results = await store.results();
  const summary = await persevere(
    () => pool.run(summaryJob, results, { signal }),
    () => !signal?.aborted,
  );
  if (!summary) throw new StoppedError('Stopped before the summary was ready.');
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
  let hasWritten = false;
  const onProgress = (text: string): void => {
    hasWritten ||= text !== '';
    write(text);
  };
  const last = await persevere(
    () => pool.run(tableJob, { ...results, table }, { signal, progressSeconds: 0.05, onProgress }),
    () => !hasWritten && !signal?.aborted,
  );
  if (signal?.aborted) throw new StoppedError('Stopped before the table was complete.');
  write(last);
}
