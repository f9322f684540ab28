import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { sandbox, until } from '../../../cli/testing/sgs';
import { experimentSchema } from '../../../core/experiments/experiment';
import type { Run } from '../../../core/experiments/run';
import { experimentOf } from '../../../core/experiments/testing/plans';
import { nodeFork } from '../workers/fork';
import { WorkerPool } from '../workers/pool';
import { ExperimentQueue } from './queue';

const { root, workspace } = sandbox();
const pool = new WorkerPool(nodeFork(resolve('dist/worker.js')));
afterAll(() => pool.close());

const experiment = (settings: object) =>
  experimentSchema.parse(experimentOf('kind' in settings ? settings : { hits: 5, ...settings }));
const endless = (name: string, more = {}) => experiment({ name, hits: 1e12, ...more });

function open(folder: string) {
  mkdirSync(join(root, folder), { recursive: true });
  const queue = new ExperimentQueue(join(root, folder), pool);
  queue.setWorkers(1);
  let runs: readonly Run[] = [];
  queue.onChange((latest) => (runs = latest));
  const find = (name: string) => runs.find((run) => run.name === name);
  const reaches = (name: string, status: string) => until(() => find(name)?.status === status && find(name));
  const statuses = async () => (await queue.list()).map(({ name, status }) => `${name} ${status}`);
  return { queue, find, reaches, statuses };
}

test('runs take turns, and can be paused, reordered, cancelled and resumed after a restart', async () => {
  const { queue, find, statuses } = open('turns');
  for (const name of ['a', '../b', 'c']) await queue.add(endless(name));
  expect(await statuses()).toEqual(['a running', '../b queued', 'c queued']);
  await until(() => find('a')?.workers[0]?.detail.includes('hits'));
  await queue.reorder(['c']);
  expect(await statuses()).toEqual(['c running', 'a queued', '../b queued']);
  expect(workspace('turns', 'a').checkpoints()).toHaveLength(1);
  await queue.pause('c');
  await queue.cancel('../b');
  expect(await statuses()).toEqual(['c paused', 'a running', '../b cancelled']);
  await expect(queue.add(endless('a'))).rejects.toThrow('already');

  const second = open('turns');
  expect(await second.statuses()).toContain('a elsewhere');
  await expect(second.queue.remove('a')).rejects.toThrow('another program');
  await queue.close();
  expect(await second.statuses()).toEqual(['c paused', 'a interrupted', '../b cancelled']);
  await second.queue.resume('c');
  await second.queue.remove('a');
  expect(await second.statuses()).toEqual(['c running', '../b cancelled']);
  await second.queue.close();
});

test('a deadline ends a run, and the next one starts', async () => {
  const { queue, reaches } = open('deadline');
  await queue.add(endless('first', { deadline: '0.3 s' }));
  await queue.add(experiment({ name: 'second' }));
  await reaches('first', 'expired');
  expect(await reaches('second', 'done')).toMatchObject({ done: 8, total: 8 });
});

test('an extended experiment equals one that was whole from the start, and redoes only what was spoiled', async () => {
  const { queue, reaches } = open('grown');
  const whole = {
    hits: 1,
    instances: { chimera: [3, 4], range: 7, count: 10 },
    methods: ['pt-tw0', 'gs-tw1'],
  };
  await queue.add(
    experiment({ ...whole, instances: { ...whole.instances, chimera: 4, count: 8 }, methods: ['pt-tw0'] }),
  );
  await reaches('test', 'done');
  const before = workspace('grown').lines();
  await expect(queue.extend(experiment({ ...whole, seed: 2 }))).rejects.toThrow('"seed" was 1');
  await queue.extend(experiment(whole));
  await reaches('test', 'done');
  await queue.add(experiment({ ...whole, name: 'fresh' }));
  await reaches('fresh', 'done');
  expect(await workspace('grown').table()).toEqual(await workspace('grown', 'fresh').table());
  expect(workspace('grown').lines().slice(0, before.length)).toEqual(before);
  expect(workspace('grown').lines().length).toBeGreaterThan(40);
  expect(workspace('grown').lines()).toHaveLength(workspace('grown', 'fresh').lines().length);
});

test("an experiment keeps its own copy of a user's files, and says which energies are proven", async () => {
  const { queue, reaches } = open('files');
  writeFileSync(join(root, 'files/=cut.txt'), 'a b 1\nb c 1\nc a 1\nc d 2\n');
  const instances = { files: ['*.txt'], convention: 'maxcut' };
  await queue.add(experiment({ kind: 'solve', instances, prove: true }));
  rmSync(join(root, 'files/=cut.txt'));
  await reaches('test', 'done');
  await queue.add({ ...(await queue.settings('test')), name: 'clone' });
  await reaches('clone', 'done');
  expect((await workspace('files', 'clone').table())[0]).toMatchObject({
    instance: '=cut',
    energy: 4,
    energy_status: 'proven',
  });
  expect(await queue.table('clone', 'states')).toMatch(/"'=cut",gs-tw1,d,-?1\n/);
  expect((await queue.summary('clone')).groups).toMatchObject([{ instances: 1, proven: 1 }]);
  await expect(queue.check(experiment({ instances: { files: ['../turns/queue.json'] } }))).rejects.toThrow(
    'outside the workspace',
  );
});

test('a collection that cannot run is refused before anything is stored', async () => {
  const { queue, statuses } = open('refused');
  const collection = {
    version: 1,
    name: 'gappy',
    subgraphs: [{ pattern: { tile: ['-'], transpose: false } }],
  };
  await expect(queue.add(experiment({ methods: [{ method: 'gs', collection }] }))).rejects.toThrow(
    /gs:gappy on c2.*never move/,
  );
  expect(await statuses()).toEqual([]);
});

test('a tuned run uses the ladder that the tuner shows, and a pilot scales with the work', async () => {
  const { queue, reaches } = open('tuned');
  const common = {
    kind: 'sample',
    steps: 500,
    burnIn: 100,
    methods: ['pt-tw1'],
    tune: { disorders: 2, effort: 0.2 },
  };
  const tuned = experimentSchema.parse(experimentOf(common));
  await queue.add(tuned);
  const { betas, candidates } = await queue.ladder(tuned, {});
  await reaches('test', 'done');
  expect((await queue.summary('test')).curves[0].betas).toEqual(betas);
  expect(candidates.map(({ hottest }) => hottest)).toContain(betas[0]);

  const estimate = await queue.pilot(experiment({ instances: { chimera: 2, count: 1000 } }), {
    seconds: 0.2,
    workers: 2,
  });
  const perInstance = estimate.parts.reduce((sum, part) => sum + part.secondsPerTrial, 0);
  expect(perInstance).toBeGreaterThan(0);
  expect(estimate.seconds).toBeCloseTo(500 * perInstance);
});
