import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { sandbox, until } from '../../../cli/testing/sgs';
import { experimentSchema } from '../../../core/experiments/experiment';
import { JournalReader } from '../../../core/experiments/journal-lines';
import { experimentOf } from '../../../core/experiments/testing/plans';
import { nodeFork } from '../workers/fork';
import { WorkerPool } from '../workers/pool';
import { listed } from './listing';
import { merge } from './merge';
import { prepare } from './prepare';
import { ExperimentQueue } from './queue';
import { summaryOf } from './reports';
import { Sitting } from './sitting';
import { Store } from './store';

const { root, workspace } = sandbox();
const pool = new WorkerPool(nodeFork(resolve('dist/worker.js')));
afterAll(() => pool.close());

const experiment = (settings = {}) =>
  experimentSchema.parse(experimentOf({ hits: 2, methods: ['gs-tw1'], ...settings }));
const edit = (path: string, from: string | RegExp, to: string) =>
  writeFileSync(path, readFileSync(path, 'utf8').replace(from, to));
const adopt = async (store: Store, settings = {}) =>
  store.adopt(await prepare(experiment(settings), { folder: root }));

async function sit(store: Store) {
  const notices: string[] = [];
  const sitting = await Sitting.open(store, {
    pool,
    workers: () => 1,
    onNotice: (text) => notices.push(text),
  });
  return { ...(await sitting.run()), notices };
}

function copy(folder: string) {
  cpSync(join(root, 'original'), join(root, folder), { recursive: true });
  return workspace(folder);
}

const original = workspace('original');
beforeAll(async () => {
  await adopt(original.store);
  await sit(original.store);
});

test('a change of any one character of a record is caught', () => {
  const [line] = original.lines();
  const digests = new Set([JSON.parse(line).settings]);
  const read = (text: string) => [...new JournalReader('', digests).read(Buffer.from(`${text}\n`))];
  expect(read(`${line}\r`)).toHaveLength(1);
  // The version comes first, and a higher one is refused as such.
  for (let i = '{"version":1'.length; i < line.length; i++) {
    const changed = line.slice(0, i) + (line[i] === '7' ? '8' : '7') + line.slice(i + 1);
    expect(read(changed), changed).toEqual([]);
  }
});

test('a changed energy is left out, named and done again', async () => {
  const { store, journal, table } = copy('digit');
  edit(journal, /(?<=^(?=.*"type":"tts").*"energy":-)/m, '9');
  const named = expect.stringMatching(/trials.jsonl, changed .*line \d \(gs-tw1 on c2-range1-1\)/);
  expect((await summaryOf(store, pool)).warnings).toContainEqual(named);
  expect((await table()).map(({ instance }) => instance)).not.toContain('c2-range1-1');
  expect(await listed(store, 'test')).toMatchObject({ status: 'interrupted', done: 3 });
  expect(await merge(join(root, 'merged'), 'test', [store.folder])).toMatchObject({
    done: 3,
    damage: [named],
  });
  expect(await sit(store)).toMatchObject({ status: 'done', notices: [named] });
  expect(await table()).toEqual(await original.table());
});

test.each([
  ['"seed": 1', '"seed": 2', '"seed" was 1 and is now 2'],
  ['"range": 1', '"range": 7', 'are gone'],
])('stored settings with %s edited are refused, until the right ones are given', async (from, to, named) => {
  const { store } = copy(`edited ${to.at(-1)}`);
  edit(store.settingsFile, from, to);
  await expect(sit(store)).rejects.toThrow(named);
  expect(await listed(store, 'test')).toMatchObject({
    status: 'unreadable',
    error: expect.stringContaining(named),
  });
  await expect(adopt(store, JSON.parse(readFileSync(store.settingsFile, 'utf8')))).rejects.toThrow(named);
  await adopt(store);
  expect(await sit(store)).toMatchObject({ status: 'done', notices: [] });
});

test('words may be edited and more instances asked for, in place', async () => {
  const { store, lines } = copy('grown');
  edit(store.settingsFile, '"count": 4', '"count": 5');
  edit(store.settingsFile, '"seed"', '"description": "More.", "seed"');
  expect(await sit(store)).toMatchObject({ done: 5, notices: [] });
  expect(lines().slice(0, original.lines().length)).toEqual(original.lines());
});

test('the records of another seed do not count, and an edited snapshot is named', async () => {
  const { store, journal } = copy('foreign');
  const part = store.partFolder('whole');
  const snapshot = join(
    part,
    readdirSync(part).find((name) => name.startsWith('settings'))!,
  );
  for (const path of [store.settingsFile, snapshot]) edit(path, '"seed": 1', '"seed": 2');
  await expect(store.settings()).rejects.toThrow(`${snapshot}, which says`);
  rmSync(snapshot);
  expect(await store.damage()).toEqual([
    expect.stringContaining(`${original.lines().length} records of ${journal}, from a run with other`),
  ]);
});

test('an edited copy of an instance is not used, whatever its line ends', async () => {
  writeFileSync(join(root, 'triangle.txt'), 'a b 17\nb c 1\nc a 1\n');
  const settings = { instances: { files: ['triangle.txt'] } };
  const { store } = workspace('copies');
  await adopt(store, settings);
  const path = join(store.folder, 'instances', readdirSync(join(store.folder, 'instances'))[0]);
  edit(path, '17', '18');
  const named = `${path}, the experiment's own copy`;
  expect(await sit(store)).toMatchObject({ done: 0, failures: [{ cause: expect.stringContaining(named) }] });
  await expect(store.adopt(await prepare(await store.settings(), { folder: store.folder }))).rejects.toThrow(
    named,
  );
  await adopt(store, settings);
  edit(path, /\n/g, '\r\n');
  expect(await sit(store)).toMatchObject({ status: 'done' });
});

test('names that some disks cannot tell apart are refused', async () => {
  const named = (name: string) => adopt(Store.named(join(root, 'names'), name), { name });
  await named('Café');
  await named('Café');
  for (const twin of ['café', 'Café'.normalize('NFD')])
    await expect(named(twin)).rejects.toThrow('Choose another');
});

test('a run can end while the queue is being listed', async () => {
  const queue = new ExperimentQueue(join(root, 'busy'), pool);
  for (const name of ['a', 'b', 'c']) await queue.add(experiment({ name }));
  // Listing without a pause keeps a read under way at whatever moment a run ends.
  let runs = await queue.list();
  while (runs.some(({ status }) => status !== 'done')) runs = await queue.list();
  await queue.remove('b');
  await until(() => !existsSync(join(root, 'busy/experiments/b')));
  await queue.close();
});
