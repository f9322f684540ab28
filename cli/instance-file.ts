import { createReadStream } from 'node:fs';
import { stat, writeFile } from 'node:fs/promises';
import { gunzipSync, gzipSync } from 'node:zlib';
import type { OutputFormat, ReadOptions, ReadResult } from '../core/formats/format';
import { LIMITS, TOO_MANY_BYTES } from '../core/formats/limits';
import { readInstance } from '../core/formats/read';
import { formatForName, writeInstance } from '../core/formats/write';
import type { Instance } from '../core/model/instance';
import { faultIn } from '../core/text/place';
import { codeOf, writeDurably } from '../electron/services/workspace/files';
import { notice } from './output';

export const STANDARD_STREAM = '-';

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
function explained(error: unknown, path: string): unknown {
  const cause = CAUSES[codeOf(error) ?? codeOf((error as Error).cause) ?? ''];
  return cause ? faultIn(path, undefined, cause) : error;
}

/** Counts as it reads, because a pipe has no size to ask for. */
export async function readBytes(path: string): Promise<Uint8Array> {
  try {
    const piped = path === STANDARD_STREAM;
    const tooLarge = faultIn(path, undefined, `the file is ${TOO_MANY_BYTES}`);
    if (!piped && (await stat(path)).size > LIMITS.bytes) throw tooLarge;
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of piped ? process.stdin : createReadStream(path, { highWaterMark: 1 << 20 })) {
      size += (chunk as Buffer).length;
      if (size > LIMITS.bytes) throw tooLarge;
      chunks.push(chunk as Buffer);
    }
    return Buffer.concat(chunks);
  } catch (error) {
    throw explained(error, path);
  }
}

export async function readInstanceFile(path: string, options: ReadOptions): Promise<ReadResult> {
  return readInstance(
    await readBytes(path),
    path === STANDARD_STREAM ? 'standard input' : path,
    options,
    gunzipSync,
  );
}

export interface WrittenFile {
  readonly file: string;
  readonly format: OutputFormat;
  readonly notices: readonly string[];
}

/** Writes the whole file or none of it, gzipped if its name says so, and reports what the format lost. */
export async function writeInstanceFile(
  path: string,
  instance: Instance,
  format = formatForName(path, instance),
): Promise<WrittenFile> {
  const { text, notices } = writeInstance(instance, format);
  try {
    const existing = await stat(path).catch(() => undefined);
    if (path === STANDARD_STREAM) process.stdout.write(text);
    // A device or a pipe must be written to, not replaced.
    else if (existing && !existing.isFile()) await writeFile(path, text);
    else await writeDurably(path, /\.gz$/i.test(path) ? gzipSync(text) : text);
  } catch (error) {
    throw explained(error, path);
  }
  for (const text of notices) notice(`${path}: ${text}`);
  return { file: path, format, notices };
}
