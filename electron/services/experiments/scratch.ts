import { mkdir, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { remove, temporaryPathFor } from '../workspace/files';
import type { Prepared } from './prepare';

/** Lends a folder in which workers find the instances of an experiment that is not stored. */
export async function withScratchFolder<T>(
  { copies }: Prepared,
  use: (folder: string) => Promise<T>,
): Promise<T> {
  if (copies.size === 0) return use('');
  const folder = await temporaryPathFor(join(tmpdir(), 'instances'));
  await mkdir(folder, { mode: 0o700 });
  try {
    for (const [path, text] of copies) {
      await mkdir(dirname(join(folder, path)), { recursive: true });
      await writeFile(join(folder, path), text);
    }
    return await use(folder);
  } finally {
    await remove(folder);
  }
}
