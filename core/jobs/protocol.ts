/** The messages between a worker and its parent. A worker has one job at a time. */

import type { SetUpProgress } from '../set-up';

export interface StartMessage {
  readonly type: 'start';
  readonly job: string;
  readonly input: unknown;
  readonly checkpoint?: unknown;
  readonly progressSeconds: number;
  /** Absent if the parent wants no checkpoints. */
  readonly checkpointSeconds?: number;
}

export type ToWorker =
  /** Always the first message. The worker ends when that process does, and sets V8's flags if it may. */
  | { readonly type: 'hello'; readonly parent: number; readonly setsFlags: boolean }
  | StartMessage
  /** For the task's `hear`. Ignored if the job has ended in the meantime. */
  | { readonly type: 'tell'; readonly message: unknown }
  /** Ignored if the job has ended in the meantime. */
  | { readonly type: 'stop' };

export interface JobOutcome<Result, Checkpoint> {
  readonly result: Result;
  /** False if the job was stopped before its end. */
  readonly finished: boolean;
  /** Where a stopped job can go on from, if checkpoints were asked for. */
  readonly checkpoint?: Checkpoint;
}

export type FromWorker =
  /** The worker cannot read its messages, and has nothing to save, until it is `working` again. */
  | { readonly type: 'set-up'; readonly progress: SetUpProgress }
  /** Until the worker is `working` again, V8's flags are the likely cause of its death. */
  | { readonly type: 'compiling' }
  | { readonly type: 'working' }
  | { readonly type: 'progress'; readonly progress: unknown }
  | { readonly type: 'checkpoint'; readonly checkpoint: unknown }
  | { readonly type: 'done'; readonly outcome: JobOutcome<unknown, unknown>; readonly residentBytes: number }
  | { readonly type: 'failed'; readonly message: string; readonly badInput: boolean };
