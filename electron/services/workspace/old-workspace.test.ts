// Version 0.1.0 wrote this workspace and exported these tables. Neither may ever be edited or made again.
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { afterAll, expect, test } from 'vitest';
import { sandbox, until } from '../../../cli/testing/sgs';
import { collectionsApi } from '../../../core/api/collections';
import { instancesApi } from '../../../core/api/instances';
import { runsApi } from '../../../core/api/runs';
import { objective } from '../../../core/model/objective';
import { openHost } from '../api/testing/open-host';

const OLD = join(import.meta.dirname, 'testing/written-by-0.1.0');
const FINISHED = ['tts', 'equilibration', 'binder', 'sample', 'solve: files'];

const { caller, workspace, first, close } = openHost();
cpSync(join(OLD, 'workspace'), workspace, { recursive: true });
afterAll(close);
const { succeed } = sandbox();
const runs = caller.client(runsApi);

const rowsOf = (csv: string) => Papa.parse<object>(csv, { header: true, skipEmptyLines: true }).data;
const oldRows = (file: string) => rowsOf(readFileSync(join(OLD, 'exported', file), 'utf8'));

test('its instances, best states, collection and draft open', async () => {
  const instances = caller.client(instancesApi);
  expect(await first(instances.list)).toMatchObject([
    { name: 'c2-range7-1', best: { energy: -221, proven: true } },
    { name: 'cut', summary: expect.anything() },
  ]);
  const name = 'c2-range7-1';
  expect(objective(await instances.load(name), await instances.bestState(name))).toBe(-221);
  const collections = caller.client(collectionsApi);
  expect(await collections.list()).toMatchObject({ collections: [{ name: 'My comb' }], faults: [] });
  expect(await collections.drafts()).toMatchObject([{ collection: { description: 'Not saved yet.' } }]);
});

test('its runs are listed as they were left, and can be summarised', async () => {
  const statuses = async () => (await first(runs.queue)).runs.map(({ name, status }) => [name, status]);
  await expect
    .poll(statuses, { timeout: 60_000 })
    .toEqual([...FINISHED.map((name) => [name, 'done']), ['paused', 'paused']]);
  for (const name of FINISHED) {
    const { groups, warnings } = await first(runs.summary, name);
    expect(groups.length, name).toBeGreaterThan(0);
    expect(warnings.join(), name).not.toMatch(/trials\.jsonl/);
  }
});

test.each(readdirSync(join(OLD, 'exported')))(
  '%s is exported again, in all its old columns',
  async (file) => {
    const [kind, table] = file.replace('.csv', '').split('-');
    const name = FINISHED.find((other) => other.startsWith(kind)) ?? kind;
    expect(rowsOf(await runs.csv({ name, table }))).toMatchObject(oldRows(file));
  },
);

test('running a finished one again changes no trial', async () => {
  const journal = 'experiments/solve%3a files/results/whole/trials.jsonl';
  await succeed('run', 'solve: files', '--workspace', workspace);
  expect(readFileSync(join(workspace, journal))).toEqual(readFileSync(join(OLD, 'workspace', journal)));
});

test('the paused run resumes, and keeps the trial that it had', async () => {
  await runs.resume('paused');
  await until(async () => (await first(runs.queue)).runs.at(-1).status === 'done');
  expect(rowsOf(await runs.csv({ name: 'paused', table: 'trials' }))).toMatchObject([
    ...oldRows('paused-trials.csv'),
    { instance: 'c2-range3-1', status: 'done' },
  ]);
});
