import { join } from 'node:path';
import type { CallOptions } from '../../../core/api/api';
import { runsApi } from '../../../core/api/runs';
import type { Summary } from '../../../core/experiments/summary/summary';
import { Changes } from '../api/feed';
import { implement } from '../api/service';
import { Store } from '../experiments/store';
import { exportAll } from './export-all';
import { runQueue } from './runs';
import { tableHead } from './table-head';
import { Titles } from './titles';

/** Another program may be running or adding experiments in the same workspace. */
const LOOK_AGAIN_MS = 4000;
const SUMMARY_PAUSE_MS = 800;

export default implement(runsApi, (context) => {
  const queue = context.shared(runQueue);
  const changes = new Changes();
  const titles = new Titles(context.workspace);
  let runs = queue.list();
  runs.catch(() => {});
  queue.onChange((latest) => {
    runs = Promise.resolve(latest);
    changes.notify();
  });
  const looking = setInterval(() => queue.list().catch(() => {}), LOOK_AGAIN_MS).unref();
  context.onClose(() => clearInterval(looking));

  /** The feed rests between summaries. It starts anew when the status changes, so that "Done" never stands over a stale one. */
  async function followSummary(name: string, options: Required<CallOptions<Summary>>): Promise<void> {
    const status = async (): Promise<unknown> => (await runs).find((run) => run.name === name)?.status;
    while (!options.signal.aborted) {
      const [began, turn] = [await status(), new AbortController()];
      const signal = AbortSignal.any([options.signal, turn.signal]);
      const onProgress = (summary: Summary): unknown => signal.aborted || options.onProgress(summary);
      await Promise.race([
        changes.feed(() => queue.summary(name), { signal, onProgress }, SUMMARY_PAUSE_MS),
        changes.feed(status, { signal, onProgress: (now) => now === began || turn.abort() }),
      ]).finally(() => turn.abort());
    }
  }

  return {
    queue: (_, options) =>
      changes.feed(async () => ({ runs: await titles.given(await runs), workers: queue.workers }), options),
    check: (experiment) => queue.check(experiment),
    pilot: (experiment, options) => queue.pilot(experiment, options),
    ladder: ({ experiment, ...which }, options) => queue.ladder(experiment, { ...which, ...options }),
    add: (experiment) => queue.add(experiment),
    extend: (experiment) => queue.extend(experiment),
    settings: (name) => queue.settings(name),
    pause: (name) => queue.pause(name),
    resume: (name) => queue.resume(name),
    cancel: (name) => queue.cancel(name),
    remove: (name) => queue.remove(name),
    reorder: (names) => queue.reorder(names),
    summary: followSummary,
    csv: ({ name, table }, { signal }) => queue.table(name, table, signal),
    head: async ({ name, table, sort }, { signal }) =>
      tableHead(await queue.table(name, table, signal), sort),

    setWorkers(count) {
      queue.setWorkers(count);
      changes.notify();
    },

    async rename({ name, title }) {
      await titles.rename(name, title);
      changes.notify();
    },

    async exportAll(name, options) {
      const parent = context.chooseFolder ? await context.chooseFolder() : join(context.workspace, 'exports');
      return parent && exportAll(queue, await Store.existing(context.workspace, name), name, parent, options);
    },
  };
});
