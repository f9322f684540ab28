import { join } from 'node:path';
import Papa from 'papaparse';
import { runsApi } from '../../../core/api/runs';
import { Changes } from '../api/feed';
import { implement } from '../api/service';
import { exportAll } from './export-all';
import { runQueue } from './runs';

/** Another program may be running or adding experiments in the same workspace. */
const LOOK_AGAIN_MS = 4000;
const SUMMARY_PAUSE_MS = 800;
const HEAD_ROWS = 1000;

function lineCount(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

export default implement(runsApi, (context) => {
  const queue = context.shared(runQueue);
  const changes = new Changes();
  let runs = queue.list();
  runs.catch(() => {});
  queue.onChange((latest) => {
    runs = Promise.resolve(latest);
    changes.notify();
  });
  const looking = setInterval(() => queue.list().catch(() => {}), LOOK_AGAIN_MS).unref();
  context.onClose(() => clearInterval(looking));

  return {
    queue: (_, options) => changes.feed(async () => ({ runs: await runs, workers: queue.workers }), options),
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
    summary: (name, options) => changes.feed(() => queue.summary(name), options, SUMMARY_PAUSE_MS),
    csv: ({ name, table }, { signal }) => queue.table(name, table, signal),

    setWorkers(count) {
      queue.setWorkers(count);
      changes.notify();
    },

    async head({ name, table }, { signal }) {
      const text = await queue.table(name, table, signal);
      const options = { delimiter: ',', preview: HEAD_ROWS + 1, dynamicTyping: true, skipEmptyLines: true };
      const [columns = [], ...rows] = Papa.parse<string[]>(text, options).data;
      return { table: { columns, rows }, total: lineCount(text) - 1 };
    },

    async exportAll(name, options) {
      const parent = context.chooseFolder ? await context.chooseFolder() : join(context.workspace, 'exports');
      return parent && exportAll(queue, name, parent, options);
    },
  };
});
