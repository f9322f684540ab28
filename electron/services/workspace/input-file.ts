import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { LIMITS, TOO_MANY_BYTES } from '../../../core/formats/limits';
import { faultIn } from '../../../core/text/place';
import { codeOf } from './files';

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder.',
  ENOTDIR: 'a part of this path is not a folder.',
  EEXIST: 'a part of this path is not a folder.',
  EISDIR: 'this is a folder, not a file.',
  EACCES: 'permission was denied.',
  EPERM: 'permission was denied.',
  EROFS: 'the disk is read-only.',
  ENAMETOOLONG: 'the name is too long.',
};

/** A path that cannot be used is the user's to mend. A failing disk is not. */
export function explained(error: unknown, path: string): unknown {
  const cause = CAUSES[codeOf(error) ?? codeOf((error as Error).cause) ?? ''];
  return cause ? faultIn(path, undefined, cause) : error;
}

function checkSize(size: number, name: string): void {
  if (size > LIMITS.bytes) throw faultIn(name, undefined, `the file is ${TOO_MANY_BYTES}`);
}

/** Counts as it reads, because a pipe has no size to ask for. */
export async function readInputStream(stream: AsyncIterable<Uint8Array>, name: string): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  try {
    for await (const chunk of stream) {
      checkSize((size += chunk.length), name);
      chunks.push(chunk);
    }
  } catch (error) {
    throw explained(error, name);
  }
  return Buffer.concat(chunks);
}

/** A user's file, within the limit on its size. */
export async function readInputFile(path: string): Promise<Uint8Array> {
  const { size } = await stat(path).catch((error: unknown) => Promise.reject(explained(error, path)));
  checkSize(size, path);
  return readInputStream(createReadStream(path, { highWaterMark: 1 << 20 }), path);
}
