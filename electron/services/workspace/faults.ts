import { accessSync, constants, existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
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
  EPERM: 'permission is denied, or another program has it open',
  EBUSY: 'another program has it open',
  ENOTDIR: 'a part of that path is a file, not a folder',
  EEXIST: 'a part of that path is a file, not a folder',
  EISDIR: 'it is a folder',
  ENAMETOOLONG: 'the name is too long',
};

/** Node's recursive mkdir reports ENOENT for a read-only disk, so the nearest folder that exists is asked. */
function causeOfMissing(path: string): string {
  let folder = dirname(resolve(path));
  while (!existsSync(folder) && folder !== dirname(folder)) folder = dirname(folder);
  try {
    accessSync(folder, constants.W_OK);
    return `its folder is missing, and ${folder} does not hold one`;
  } catch (error) {
    return WRITE_FAULTS[codeOf(error) ?? ''] ?? `there is no drive ${folder}`;
  }
}

/** Why `path` could not be written, as a clause. */
export function causeOfWriteFault(path: string, error: unknown): string {
  const code = codeOf(error) ?? '';
  return code === 'ENOENT' ? causeOfMissing(path) : (WRITE_FAULTS[code] ?? messageOf(error));
}

export function writeFault(path: string, error: unknown): Error {
  return new Error(`Cannot write ${path}: ${causeOfWriteFault(path, error)}.`, { cause: error });
}

/** Elsewhere such an error mostly lasts, but a Windows share that is mounted there has the same habit. */
const PATIENCE_MS = process.platform === 'win32' ? 30_000 : 2000;
const HELD = ['EPERM', 'EBUSY', ...(process.platform === 'win32' ? ['EACCES'] : [])];

/** On Windows a file cannot be replaced or removed while a virus scanner or an indexer has it open. */
export function isHeld(error: unknown): boolean {
  return HELD.includes(codeOf(error) ?? '');
}

export async function whenReleased<T>(operation: () => Promise<T>): Promise<T> {
  for (let waited = 0, pause = 10; ; waited += pause, pause = Math.min(2 * pause, 500)) {
    try {
      return await operation();
    } catch (error) {
      if (!isHeld(error) || waited >= PATIENCE_MS) throw error;
    }
    await delay(pause);
  }
}
