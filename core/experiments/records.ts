import { z } from 'zod';
import { InputError } from '../errors';
import { KIND_FILES, type TrialRecord } from './kinds/kinds';
import { FORMAT_VERSION, numbers, storedState, version } from './record-fields';

export type { TrialRecord };

/** Throws if `content` says that a later version of the product wrote it. */
export function refuseNewer(content: unknown, fileName: string): void {
  const version = (content as { version?: unknown } | null | undefined)?.version;
  if (typeof version === 'number' && version > FORMAT_VERSION) {
    throw new InputError(
      `${fileName} has format version ${version}, and is from a newer Subgraph Workbench than this one, ` +
        `which reads version ${FORMAT_VERSION}. Nothing was changed: update to open it.`,
    );
  }
}

/** An instance's best energy, found before its trials: proved by the exact solver, or a reference from a search. */
const groundRecord = z.object({
  version,
  instance: z.string(),
  /** Null if it could not be had, for `reason`. */
  energy: z.number().nullable(),
  maximised: z.literal(true).optional(),
  state: storedState.optional(),
  reason: z.string().optional(),
  /** The worker's time on it. */
  seconds: z.number().optional(),
});

const ladderRecord = z.object({
  version,
  type: z.literal('ladder'),
  group: z.string(),
  method: z.string(),
  betas: numbers,
});

const failureRecord = z.object({
  version,
  type: z.literal('failure'),
  instance: z.string(),
  method: z.string(),
  round: z.number(),
  cause: z.string(),
  badInput: z.boolean(),
});

export const recordSchema = z.discriminatedUnion('type', [
  groundRecord.extend({ type: z.literal('proof') }),
  groundRecord.extend({ type: z.literal('reference') }),
  ladderRecord,
  failureRecord,
  ...Object.values(KIND_FILES).map(({ record }) => record),
]);

/** One line of a results file. */
export type ResultRecord = z.infer<typeof recordSchema>;
export type RecordOf<Type extends ResultRecord['type']> = Extract<ResultRecord, { type: Type }>;
