import type { ReadOptions, ReadResult } from '../formats/format';
import type { Job } from './job';

export interface ReadInstanceInput {
  /** The file as it is, gzipped or not. */
  readonly bytes: Uint8Array;
  /** For messages only: the format is found from the content. */
  readonly fileName: string;
  readonly options?: ReadOptions;
}

/** Reads an instance in a worker, so that a large file does not hold up the window. */
export const readInstanceJob: Job<ReadInstanceInput, null, ReadResult> = { name: 'read-instance' };
