import { randomUUID } from 'node:crypto';
import { mkdir, open, readdir, readFile, rename, rm } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { messageOf } from '../../../core/errors';

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

const WRITE_FAULTS: Readonly<Record<string, string>> = {
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file has reached the largest size allowed',
  EROFS: 'the disk is read-only',
  EACCES: 'permission is denied',
  ENOTDIR: 'a part of that path is a file, not a folder',
  EISDIR: 'it is a folder',
};

/** An error for the user that says why `path` could not be written. */
export function writeFault(path: string, error: unknown): Error {
  const cause = WRITE_FAULTS[codeOf(error) ?? ''] ?? messageOf(error);
  return new Error(`Cannot write ${path}: ${cause}.`, { cause: error });
}

/** A new name in a folder survives a power cut only once the folder is synced. Windows has no such step. */
export async function syncFolder(path: string): Promise<void> {
  if (process.platform === 'win32') return;
  const folder = await open(path, 'r');
  // Some network file systems refuse to sync a folder.
  await folder.sync().catch(() => {});
  await folder.close();
}

/** Makes a folder and any missing parents, durably. */
export async function makeFolder(path: string): Promise<void> {
  const first = await mkdir(resolve(path), { recursive: true }).catch((error: unknown) => {
    throw writeFault(path, error);
  });
  if (first === undefined) return;
  for (let made = resolve(path); made.length >= first.length; made = dirname(made))
    await syncFolder(dirname(made));
}

/**
 * After a crash at any moment, the file holds either its old content or all of the new. (write-file-atomic
 * would not do: it overlooks a short write, and so on a full disk puts half a file in place.)
 */
export async function writeDurably(path: string, content: string | Uint8Array): Promise<void> {
  await makeFolder(dirname(path));
  const draft = join(dirname(path), `.${randomUUID()}.tmp`);
  try {
    const file = await open(draft, 'wx');
    try {
      await file.writeFile(content);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(draft, path);
    await syncFolder(dirname(path));
  } catch (error) {
    await rm(draft, { force: true }).catch(() => {});
    throw writeFault(path, error);
  }
}

export async function unlessMissing<T>(reading: Promise<T>): Promise<T | undefined> {
  try {
    return await reading;
  } catch (error) {
    if (codeOf(error) === 'ENOENT' || codeOf(error) === 'ENOTDIR') return undefined;
    throw error;
  }
}

/** The names in a folder, sorted; none if it does not exist. */
export async function namesIn(folder: string): Promise<string[]> {
  return ((await unlessMissing(readdir(folder))) ?? []).sort();
}

/** For files that the product can do without: undefined if the file is missing or is not JSON. */
export async function readOptionalJson(path: string): Promise<unknown> {
  const text = await unlessMissing(readFile(path, 'utf8'));
  try {
    return text === undefined ? undefined : JSON.parse(text);
  } catch {
    return undefined;
  }
}

const RESERVED_ON_WINDOWS = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;

/** A user's name as one path component that is safe on every system. Different names stay different. */
export function fileNameOf(name: string): string {
  const escape = (character: string): string => `%${character.charCodeAt(0).toString(16).padStart(2, '0')}`;
  const safe = name.replace(/[\p{Cc}<>:"/\\|?*%]|^[. ]|[. ]$/gu, escape);
  return RESERVED_ON_WINDOWS.test(safe) ? escape(safe) + safe.slice(1) : safe;
}
