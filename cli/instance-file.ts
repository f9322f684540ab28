import { stat, writeFile } from 'node:fs/promises';
import { gunzipSync, gzipSync } from 'node:zlib';
import { InputError } from '../core/errors';
import {
  readOptionsSchema,
  type OutputFormat,
  type ReadOptions,
  type ReadResult,
  type WriteResult,
} from '../core/formats/format';
import { readInstance } from '../core/formats/read';
import { formatForName, writeInstance } from '../core/formats/write';
import type { ReadInstanceInput } from '../core/jobs/read-instance';
import type { Instance } from '../core/model/instance';
import { writeDurably } from '../electron/services/workspace/files';
import { explained, readInputFile, readInputStream } from '../electron/services/workspace/input-file';
import { notice } from './output';

export const STANDARD_STREAM = '-';

/** What messages call the file at this path. */
export function inputName(path: string): string {
  return path === STANDARD_STREAM ? 'standard input' : path;
}

let standardInputTaken = false;

export async function readBytes(path: string): Promise<Uint8Array> {
  if (path !== STANDARD_STREAM) return readInputFile(path);
  if (standardInputTaken) throw new InputError('Only one file can come from standard input.');
  standardInputTaken = true;
  return readInputStream(process.stdin, inputName(path));
}

/** Reads a file's bytes as an instance: here and now, or in a worker, where it can be cut off. */
export type Parse = (input: ReadInstanceInput) => ReadResult | Promise<ReadResult>;

const parseHere: Parse = ({ bytes, fileName, options }) => readInstance(bytes, fileName, options, gunzipSync);

export async function readInstanceFile(
  path: string,
  options: ReadOptions,
  parse = parseHere,
): Promise<ReadResult> {
  // A command's other options come along with these, and are no business of the reader's.
  const own = readOptionsSchema.strip().parse(options);
  return parse({ bytes: await readBytes(path), fileName: inputName(path), options: own });
}

export interface WrittenFile {
  readonly file: string;
  readonly format: OutputFormat;
  readonly notices: readonly string[];
}

/** Writes the whole file or none of it, gzipped if its name says so, and reports what the format lost. */
export async function writeTextFile(path: string, { text, notices }: WriteResult): Promise<void> {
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
}

export async function writeInstanceFile(
  path: string,
  instance: Instance,
  format = formatForName(path, instance),
): Promise<WrittenFile> {
  const written = writeInstance(instance, format);
  await writeTextFile(path, written);
  return { file: path, format, notices: written.notices };
}
