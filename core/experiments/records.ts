import { z } from 'zod';
import { InputError } from '../errors';
import type { State } from '../model/instance';

/** The format of every file that an experiment stores. */
export const FORMAT_VERSION = 1;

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

const numbers = z.array(z.number());
/** Null where a quantity has no value, such as the autocorrelation time of a constant. */
const sparseNumbers = z.array(z.number().nullable());
/** One digit a variable, or a list where a variable has more than ten states. */
const storedState = z.union([z.string(), numbers]);

export function packState(state: State): z.infer<typeof storedState> {
  return state.every((value) => value < 10) ? state.join('') : Array.from(state);
}

export function unpackState(stored: z.infer<typeof storedState>): State {
  return Uint8Array.from(Array.from<string | number>(stored), Number);
}

const version = z.literal(FORMAT_VERSION);

const trial = {
  version,
  instance: z.string(),
  method: z.string(),
  /** 0, and one more each time that the trial is redone: for a lower energy, or with R doubled. */
  round: z.int().min(0).max(30_000),
  /** The energy that it was told to reach, if any. */
  target: z.number().optional(),
  /** The best of the target and of all that it found. For `solve`, the best that it found. */
  energy: z.number(),
  maximised: z.literal(true).optional(),
  /** Whether the budget ran out first. */
  bound: z.boolean(),
  /** What the result rests on, and its CPU time in the method. */
  steps: z.number(),
  seconds: z.number(),
  setupSeconds: z.number(),
  /** All the time that it kept a worker busy. */
  workerSeconds: z.number(),
  processor: z.string(),
  product: z.string(),
};

const ttsRecord = z.object({ ...trial, type: z.literal('tts'), hits: z.number() });

const equilibrationRecord = z.object({
  ...trial,
  type: z.literal('equilibration'),
  /** The paper's n or, in a bound, the longest length that was found too short. */
  length: z.number(),
});

const binderRecord = z.object({
  ...trial,
  type: z.literal('binder'),
  betas: numbers,
  /** One run of 2R steps holds the runs of every shorter R. These are round + 2 of them, each twice the last. */
  lengths: z.array(z.object({ steps: z.number(), energy: z.number(), q2: numbers, q4: numbers })),
});

const sampleRecord = z.object({
  ...trial,
  type: z.literal('sample'),
  betas: numbers,
  roundTrips: z.number(),
  observables: z.object({
    energy: sparseNumbers,
    heatCapacity: sparseNumbers,
    magnetisation: sparseNumbers,
    q2: sparseNumbers,
    q4: sparseNumbers,
    exchangeRate: sparseNumbers,
    autocorrelationTime: sparseNumbers,
  }),
  energyErrors: sparseNumbers,
  /** For each beta, P(q) as a density on equal bins from -1 to 1. */
  overlaps: z.array(numbers),
  /** By beta, then draw. */
  states: z.array(z.array(storedState)).optional(),
  /** By beta, then variable, then state. */
  marginals: z.array(z.array(numbers)).optional(),
});

const solveRecord = z.object({
  ...trial,
  type: z.literal('solve'),
  state: storedState,
  /** Seconds, steps and energy at each improvement. */
  trace: z.array(z.tuple([z.number(), z.number(), z.number()])).min(1),
});

const proofRecord = z.object({
  version,
  type: z.literal('proof'),
  instance: z.string(),
  /** Null if the exact solver cannot take the instance, for `reason`. */
  energy: z.number().nullable(),
  maximised: z.literal(true).optional(),
  reason: z.string().optional(),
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
  ttsRecord,
  equilibrationRecord,
  binderRecord,
  sampleRecord,
  solveRecord,
  proofRecord,
  ladderRecord,
  failureRecord,
]);

/** One line of a results file. */
export type ResultRecord = z.infer<typeof recordSchema>;
export type TrialRecord = Extract<ResultRecord, { workerSeconds: number }>;
export type RecordOf<Type extends ResultRecord['type']> = Extract<ResultRecord, { type: Type }>;

const LINE_FEED = 10;

/** Reads a results file piece by piece. A last line without its line feed was torn, and never counts. */
export class RecordReader {
  /** Whole lines that were not records. Their trials are simply done again. */
  damagedLines = 0;
  private readonly decoder = new TextDecoder();
  private unfinished = '';

  constructor(private readonly fileName: string) {}

  *read(bytes: Uint8Array): Generator<ResultRecord> {
    const text = this.decoder.decode(bytes, { stream: true });
    if (!bytes.includes(LINE_FEED)) {
      this.unfinished += text;
      return;
    }
    const lines = (this.unfinished + text).split('\n');
    this.unfinished = lines.pop() ?? '';
    for (const line of lines) {
      if (line.trim() === '') continue;
      const content = parsed(line);
      refuseNewer(content, this.fileName);
      const record = recordSchema.safeParse(content).data;
      if (record) yield record;
      else this.damagedLines++;
    }
  }
}

function parsed(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    return undefined;
  }
}
