import { randomUUID } from 'node:crypto';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { chimera, collectionOf } from '../../../core/collections/testing/boards';
import { CollectionStore } from './store';

let workspace: string, folder: string, store: CollectionStore;
beforeEach(() => {
  workspace = mkdtempSync(join(tmpdir(), 'sgs-collections-'));
  folder = join(workspace, 'collections');
  store = new CollectionStore(workspace);
});
afterEach(() => rmSync(workspace, { recursive: true }));

const named = (name: string, mark = '+') => collectionOf([{ cells: [mark] }], { name });

test('any name is kept as it is, in a file inside the folder', async () => {
  const names = ['../up', 'a/b: "c"', 'CON', '.hidden', '樹'.repeat(200), '樹'.repeat(201)];
  for (const name of names) await store.save(named(name));
  const { collections, faults } = await new CollectionStore(workspace).list();
  expect([collections.map(({ name }) => name).sort(), faults]).toEqual([names.sort(), []]);
  expect(readdirSync(workspace)).toEqual(['collections']);
});

test('a collection is overwritten only by a change to itself', async () => {
  await store.save(named('comb'));
  await expect(store.save(named('Comb', '|'))).rejects.toThrow('There is a collection "comb"');
  await expect(store.save(named('comb', '|'), 'other')).rejects.toThrow('There is a collection');
  await expect(store.save(named('TW1'), 'TW1')).rejects.toThrow('built-in');
  await store.save(named('comb', '-'), 'comb');
  expect((await store.list()).collections).toEqual([named('comb', '-')]);
  await store.remove('comb');
  expect(readdirSync(folder)).toEqual([]);
});

test('a damaged file is reported, hides no other, and is never written over', async () => {
  mkdirSync(folder);
  writeFileSync(join(folder, 'comb.json'), '{\n"version": 1,\n');
  await store.save(named('comb'));
  writeFileSync(join(folder, 'twin.json'), JSON.stringify(named('comb')));
  const { collections, faults } = await store.list();
  expect(collections).toEqual([named('comb')]);
  expect(faults).toEqual([
    expect.stringMatching(/^comb\.json.*line/),
    expect.stringContaining('already has'),
  ]);
  expect(readFileSync(join(folder, 'comb.json'), 'utf8')).toBe('{\n"version": 1,\n');
});

test('of drafts sent in a burst the last is kept, until it is dropped', async () => {
  const id = randomUUID();
  const draft = (i: number) => ({
    version: 1,
    id,
    collection: named(`v${i}`),
    board: chimera(1),
    selected: 0,
  });
  for (let i = 0; i < 10; i++) void store.keepDraft(draft(i));
  await store.settled();
  writeFileSync(join(folder, 'drafts', 'stray.json'), 'not a draft');
  expect(await new CollectionStore(workspace).drafts()).toEqual([draft(9)]);
  await store.dropDraft(id);
  expect(await store.drafts()).toEqual([]);
});
