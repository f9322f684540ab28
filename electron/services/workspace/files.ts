import { existsSync } from 'node:fs';
import { mkdir, open, readdir, readFile, rename, rm, stat } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { codeOf, whenReleased, writeFault } from './faults';
import { removeLeftovers, temporaryPathIn } from './temporary';

export { codeOf, writeFault };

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
  // Windows refuses to make the root of a drive, although it is there.
  if (existsSync(path)) return;
  const first = await mkdir(resolve(path), { recursive: true }).catch((error: unknown) => {
    throw writeFault(path, error);
  });
  if (first === undefined) return;
  for (let made = resolve(path); made.length >= first.length; made = dirname(made))
    await syncFolder(dirname(made));
}

/** Renames a file, in place of any that has the new name. */
export async function moveFile(from: string, to: string): Promise<void> {
  // Windows would report a folder as if it were a file that is held open.
  if ((await unlessMissing(stat(to)))?.isDirectory()) throw Object.assign(new Error(to), { code: 'EISDIR' });
  await whenReleased(() => rename(from, to));
}

/** Removes a file or a folder, if it is there. */
export async function remove(path: string): Promise<void> {
  await whenReleased(() => rm(path, { recursive: true, force: true })).catch((error: unknown) => {
    throw writeFault(path, error);
  });
}

const tidied = new Set<string>();

/** Where to write what is to become `path`. The first time, it also clears that folder of what kills have left. */
export async function temporaryPathFor(path: string): Promise<string> {
  const folder = dirname(resolve(path));
  await makeFolder(folder);
  if (!tidied.has(folder)) await removeLeftovers(folder);
  tidied.add(folder);
  return temporaryPathIn(folder);
}

/**
 * After a crash at any moment, the file holds either its old content or all of the new. (write-file-atomic
 * would not do: it overlooks a short write, and so on a full disk puts half a file in place.)
 */
export async function writeDurably(path: string, content: string | Uint8Array): Promise<void> {
  const draft = await temporaryPathFor(path);
  try {
    const file = await open(draft, 'wx');
    try {
      await file.writeFile(content);
      await file.sync();
    } finally {
      await file.close();
    }
    await moveFile(draft, path);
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
  const text = await unlessMissing(whenReleased(() => readFile(path, 'utf8')));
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
