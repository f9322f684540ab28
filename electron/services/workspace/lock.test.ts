import { cpSync, mkdirSync, realpathSync, utimesSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { sandbox } from '../../../cli/testing/sgs';
import { fileNameOf } from './files';
import { holderOf, lockFolder } from './lock';

const { root } = sandbox();

test('of several contenders at most one wins, and a copy of the folder is free', async () => {
  const folder = join(root, 'contested');
  const outcomes = await Promise.all([1, 2, 3].map(() => lockFolder(folder)));
  const winners = outcomes.filter((outcome) => 'release' in outcome);
  expect(winners.length).toBeLessThanOrEqual(1);
  const lock = winners[0] ?? (await lockFolder(folder));
  expect(await holderOf(folder)).toMatchObject({ pid: process.pid });
  cpSync(folder, join(root, 'copy'), { recursive: true });
  expect(await holderOf(join(root, 'copy'))).toBeUndefined();
  await lock.release();
  expect(await holderOf(folder)).toBeUndefined();
});

test("another machine's lock holds until its heartbeat has stopped", async () => {
  const folder = join(root, 'shared');
  mkdirSync(folder);
  const claim = join(folder, 'other.lock');
  writeFileSync(claim, JSON.stringify({ version: 1, host: 'another node', pid: 1, birth: '1', folder }));
  expect(await lockFolder(folder)).toMatchObject({ host: 'another node' });
  utimesSync(claim, 0, 0);
  expect(await lockFolder(folder)).toHaveProperty('release');
});

test('a claim is void once its process id belongs to another process', async () => {
  const folder = join(root, 'reused');
  mkdirSync(folder);
  const claim = { host: hostname(), pid: process.ppid, birth: '1', mark: '1', folder: realpathSync(folder) };
  writeFileSync(join(folder, 'old.lock'), JSON.stringify({ version: 1, ...claim }));
  expect(await holderOf(folder)).toBeUndefined();
});

test('any name is one harmless file name', () => {
  const names = ['..', '../a', 'a/b', 'a%2fb', 'CON', 'x.', 'β = 1'];
  expect(names.map(fileNameOf)).toEqual(['%2e%2e', '%2e.%2fa', 'a%2fb', 'a%252fb', '%43ON', 'x%2e', 'β = 1']);
});
