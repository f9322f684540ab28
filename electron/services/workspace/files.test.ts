import { spawnSync } from 'node:child_process';
import * as sync from 'node:fs';
import * as fs from 'node:fs/promises';
import { join, parse } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { sandbox } from '../../../cli/testing/sgs';
import { makeFolder, writeDurably } from './files';
import { temporaryPathIn } from './temporary';

vi.mock('node:fs', { spy: true });
vi.mock('node:fs/promises', { spy: true });
afterEach(() => void vi.resetAllMocks());

const { root } = sandbox();
const fault = (code: string) => Object.assign(new Error(code), { code });

test('a file that a scanner holds for a moment is replaced all the same', async () => {
  vi.mocked(fs.rename).mockRejectedValueOnce(fault('EPERM')).mockRejectedValueOnce(fault('EBUSY'));
  await writeDurably(join(root, 'held/a'), 'new');
  expect(sync.readFileSync(join(root, 'held/a'), 'utf8')).toBe('new');
  expect(sync.readdirSync(join(root, 'held'))).toEqual(['a']);
});

test('the root of a drive is never made', async () => {
  vi.mocked(fs.mkdir).mockRejectedValue(fault('EPERM'));
  await expect(makeFolder(parse(root).root)).resolves.toBeUndefined();
});

test('a read-only disk is called that, although mkdir says ENOENT', async () => {
  vi.mocked(fs.mkdir).mockRejectedValue(fault('ENOENT'));
  vi.mocked(sync.accessSync).mockImplementation(() => {
    throw fault('EROFS');
  });
  await expect(writeDurably(join(root, 'new/folder/a'), '')).rejects.toThrow('the disk is read-only');
});

test('what a killed writer left is removed, and nothing else', async () => {
  const folder = join(root, 'littered');
  sync.mkdirSync(folder);
  const live = temporaryPathIn(folder);
  const dead = live.replace(`-${process.pid}-`, `-${spawnSync(process.execPath, ['-v']).pid}-`);
  const [old, recent] = [0, 1].map(() => join(folder, `.${crypto.randomUUID()}.tmp`));
  const users = join(folder, '.notes.tmp');
  for (const path of [live, dead, old, recent, users]) sync.writeFileSync(path, '');
  for (const path of [old, users]) sync.utimesSync(path, 0, 0);
  await writeDurably(join(folder, 'a'), '');
  expect([live, dead, old, recent, users].filter(sync.existsSync)).toEqual([live, recent, users]);
});
