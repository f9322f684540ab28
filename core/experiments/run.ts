import { counted } from '../text/place';
import { kindOf, KINDS, type Kind } from './kinds/kinds';

export type { PilotEstimate } from './forecast';

export type RunStatus =
  | 'queued'
  | 'running'
  | 'paused'
  /** The program ended or died while it was running or queued. It is offered for resuming. */
  | 'interrupted'
  | 'cancelled'
  /** Its deadline came. Resuming gives it the same time again. */
  | 'expired'
  /** Some trials failed, or the run could not go on (see `error`). Resuming tries again. */
  | 'failed'
  | 'done'
  /** Another program is running it. */
  | 'elsewhere'
  /** Its settings cannot be read (see `error`), perhaps because a newer version wrote them. */
  | 'unreadable';

/** What one worker is doing. */
export interface WorkerActivity {
  readonly instance: string;
  /** Empty while an energy is being proved. */
  readonly method: string;
  /** In a few words, such as "12 of 500 hits". */
  readonly detail: string;
  /** Of this trial, from 0 to 1, where that can be known. */
  readonly fraction: number | null;
}

export interface Failure {
  readonly instance: string;
  readonly method: string;
  readonly cause: string;
  /** The fault lies in the settings or the instance, so that trying again will not help. */
  readonly badInput: boolean;
}

export interface RunProgress {
  /** Trials. `done` can fall, when a lower energy spoils some or a Binder run doubles its length. */
  readonly total: number;
  readonly done: number;
  readonly failed: number;
  /** Time spent running, over all sittings, without pauses and sleep. */
  readonly elapsedSeconds: number;
  /** Null until it can be estimated. Never beyond the deadline. */
  readonly secondsLeft: number | null;
  readonly workers: readonly WorkerActivity[];
  /** The first hundred. */
  readonly failures: readonly Failure[];
}

/** `1,200 of 4,000 trials` */
export function shareText({ done, total }: Pick<RunProgress, 'done' | 'total'>): string {
  return `${done.toLocaleString('en')} of ${counted(total, 'trial')}`;
}

/** An experiment as the queue lists it. Plain JSON. */
export interface Run extends RunProgress {
  readonly name: string;
  /** Null only if it is unreadable. */
  readonly kind: Kind | null;
  readonly description: string;
  readonly methods: readonly string[];
  readonly groups: readonly string[];
  /** ISO 8601. */
  readonly created: string;
  readonly status: RunStatus;
  readonly error?: string;
}

export const TABLE_NAMES = [
  'trials',
  'summary',
  'temperatures',
  'overlaps',
  'traces',
  'states',
  'marginals',
] as const;
export type TableName = (typeof TABLE_NAMES)[number];

/** The tables that an experiment of each kind has. */
export const TABLES_OF = Object.fromEntries(
  KINDS.map((kind) => [kind, ['trials', 'summary', ...Object.keys(kindOf(kind).tables)]]),
) as Readonly<Record<Kind, TableName[]>>;
