import { createReadStream } from 'node:fs';
import { open, type FileHandle } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { StoredExperiment } from '../../../core/experiments/experiment';
import { JournalReader, lineOf } from '../../../core/experiments/journal-lines';
import { acceptedDigests } from '../../../core/experiments/provenance';
import type { ResultRecord } from '../../../core/experiments/records';
import { whenReleased, writeFault } from '../workspace/faults';
import { namesIn, syncFolder } from '../workspace/files';
import { saveSnapshot } from './snapshots';

/**
 * Reads a results file in pieces, so that memory stays flat and the program goes on answering.
 * Returns what it left out, in sentences.
 */
export async function readJournal(
  path: string,
  settings: StoredExperiment,
  take: (records: ResultRecord[]) => unknown,
): Promise<string[]> {
  const reader = new JournalReader(path, acceptedDigests(settings, await namesIn(dirname(path))));
  for await (const chunk of createReadStream(path)) await take([...reader.read(chunk as Buffer)]);
  return reader.damage();
}

/** The length of the file up to its last line feed. */
async function wholeLinesLength(file: FileHandle): Promise<number> {
  const buffer = Buffer.alloc(1 << 16);
  for (let end = (await file.stat()).size; end > 0; end -= buffer.length) {
    const start = Math.max(0, end - buffer.length);
    const { bytesRead } = await file.read(buffer, 0, end - start, start);
    const last = buffer.subarray(0, bytesRead).lastIndexOf('\n');
    if (last >= 0) return start + last + 1;
  }
  return 0;
}

/** Appends to a results file. Only the holder of its folder's lock may open one. */
export class Journal {
  private waiting = '';
  /** The write that will take what is waiting, and the last write that was begun or planned. */
  private next?: Promise<void>;
  private last: Promise<void> = Promise.resolve();

  private constructor(
    private readonly path: string,
    private readonly file: FileHandle,
    private readonly digest: string,
  ) {}

  /** Cuts off a torn last line, which would otherwise spoil the next record too. */
  static async open(path: string, settings: StoredExperiment): Promise<Journal> {
    const digest = await saveSnapshot(dirname(path), settings);
    const opened = (flags: string): Promise<FileHandle> => whenReleased(() => open(path, flags));
    try {
      // Windows cannot truncate a file that is open for appending.
      await (await opened('a')).close();
      const repair = await opened('r+');
      await repair.truncate(await wholeLinesLength(repair)).finally(() => repair.close());
      await syncFolder(dirname(path));
      return new Journal(path, await opened('a'), digest);
    } catch (error) {
      throw writeFault(path, error);
    }
  }

  /**
   * Resolves when the records are on the disk. Those that arrive during a write share the next one.
   * After a failure nothing more is written, so only the last line can ever be torn.
   */
  append(records: readonly ResultRecord[]): Promise<void> {
    for (const record of records) this.waiting += lineOf(record, this.digest);
    this.next ??= this.last = this.last.then(() => this.write());
    return this.next;
  }

  async close(): Promise<void> {
    // Whoever appended has been told of any failure.
    await this.last.catch(() => {});
    await this.file.close();
  }

  private async write(): Promise<void> {
    const text = this.waiting;
    this.waiting = '';
    this.next = undefined;
    try {
      await this.file.appendFile(text);
      await this.file.datasync();
    } catch (error) {
      throw writeFault(this.path, error);
    }
  }
}
