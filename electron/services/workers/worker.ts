import { constants, setPriority } from 'node:os';
import { InputError, StoppedError } from '../../../core/errors';
import type { FromWorker, JobOutcome, StartMessage } from '../../../core/jobs/protocol';
import type { SetUpProgress } from '../../../core/set-up';
import type { Fork, WorkerProcess } from './fork';

/** The worker died or hung. The job itself may be sound, and can be tried again. */
export class WorkerLostError extends Error {
  override readonly name = 'WorkerLostError';
}

/** The worker died while V8 was compiling under the kernels' flags. */
export class CompileCrashError extends WorkerLostError {
  constructor(
    message: string,
    /** False once the job has reported something, which starting it again would report twice. */
    readonly repeatable: boolean,
  ) {
    super(message);
  }
}

export interface WorkerOptions {
  readonly lowPriority: boolean;
  readonly setsFlags: boolean;
}

export interface Listeners {
  /** A worker that says nothing for this long has hung. */
  readonly hangSeconds?: number;
  readonly onStart?: (tell: (message: unknown) => void) => void;
  readonly onSetUp?: (progress: SetUpProgress) => void;
  readonly onProgress?: (progress: unknown) => void;
  readonly onCheckpoint?: (checkpoint: unknown) => void;
  readonly signal?: AbortSignal;
}

interface Assignment extends Listeners {
  resolve(outcome: JobOutcome<unknown, unknown>): void;
  reject(error: unknown): void;
  /** Present while the job is setting up. */
  setUp?: SetUpProgress;
  /** For how long it has been, counted afresh from a stop. */
  setUpSeconds: number;
  compiling?: boolean;
  reported?: boolean;
}

const TICK_SECONDS = 0.125;
/** Set-up that ends within this time is not shown, and is waited for after a stop. */
const BRIEF_SET_UP_SECONDS = 0.5;
/** How long a worker that was told to stop may stay silent. */
const STOP_SECONDS = 15;
/** WebAssembly memory never shrinks, so a worker that has grown beyond this is not kept. */
const MOST_RESIDENT_BYTES = 2 ** 30;

/** Owns one worker process, from its start to its exit. */
export class Worker {
  readonly exited: Promise<void>;
  /** False once the process is dead or dying. */
  usable = true;
  readonly setsFlags: boolean;
  private readonly process: WorkerProcess;
  private assignment?: Assignment;
  private silentSeconds = 0;

  constructor(fork: Fork, { lowPriority, setsFlags }: WorkerOptions) {
    this.setsFlags = setsFlags;
    let markExited: () => void;
    this.exited = new Promise((resolve) => (markExited = resolve));
    this.process = fork({
      onSpawn: (pid) => lowPriority && lowerPriority(pid),
      onMessage: (message) => this.receive(message),
      onExit: (cause) => {
        this.usable = false;
        const { compiling, reported } = this.assignment ?? {};
        const message = `The worker ${cause}.`;
        this.assignment?.reject(
          compiling && setsFlags ? new CompileCrashError(message, !reported) : new WorkerLostError(message),
        );
        markExited();
      },
    });
    this.process.post({ type: 'hello', parent: process.pid, setsFlags });
  }

  async run(start: StartMessage, listeners: Listeners): Promise<JobOutcome<unknown, unknown>> {
    const { signal } = listeners;
    const stop = (): void => {
      this.silentSeconds = 0;
      if (this.assignment) this.assignment.setUpSeconds = 0;
      this.process.post({ type: 'stop' });
    };
    this.silentSeconds = 0;
    // Counting ticks, and not reading the clock, keeps a laptop's sleep from looking like a hang.
    const watch = setInterval(() => this.assignment && this.tick(this.assignment), 1000 * TICK_SECONDS);
    try {
      return await new Promise((resolve, reject) => {
        const assignment = (this.assignment = { ...listeners, resolve, reject, setUpSeconds: 0 });
        this.process.post(start);
        listeners.onStart?.((message) => {
          if (this.assignment === assignment) this.process.post({ type: 'tell', message });
        });
        if (signal?.aborted) stop();
        else signal?.addEventListener('abort', stop);
      });
    } finally {
      this.assignment = undefined;
      clearInterval(watch);
      signal?.removeEventListener('abort', stop);
    }
  }

  end(cause = 'was closed'): void {
    this.assignment?.reject(new WorkerLostError(`The worker ${cause}.`));
    if (this.usable) this.process.kill();
    this.usable = false;
  }

  private tick(assignment: Assignment): void {
    const { signal, setUp, hangSeconds = 600 } = assignment;
    if (signal?.aborted && this.process.pid === undefined) return this.abandon(assignment);
    assignment.setUpSeconds = setUp ? assignment.setUpSeconds + TICK_SECONDS : 0;
    if (setUp && assignment.setUpSeconds >= BRIEF_SET_UP_SECONDS) {
      if (signal?.aborted) return this.abandon(assignment);
      assignment.onSetUp?.(setUp);
    }
    this.silentSeconds += TICK_SECONDS;
    const limit = Math.min(hangSeconds, signal?.aborted ? STOP_SECONDS : Infinity);
    if (this.silentSeconds > limit) this.end(`did not answer for ${limit} s`);
  }

  private abandon(assignment: Assignment): void {
    assignment.reject(new StoppedError('Stopped during set-up, before there was a result.'));
    this.end();
  }

  private receive(message: FromWorker): void {
    this.silentSeconds = 0;
    const { assignment } = this;
    if (!assignment) return;
    assignment.reported ||= message.type === 'progress' || message.type === 'checkpoint';
    if (message.type === 'set-up') assignment.setUp = message.progress;
    else if (message.type === 'compiling') assignment.compiling = true;
    else if (message.type === 'working') [assignment.setUp, assignment.compiling] = [undefined, false];
    else if (message.type === 'progress') assignment.onProgress?.(message.progress);
    else if (message.type === 'checkpoint') assignment.onCheckpoint?.(message.checkpoint);
    else if (message.type === 'done') {
      assignment.resolve(message.outcome);
      if (message.residentBytes > MOST_RESIDENT_BYTES) this.end();
    } else {
      assignment.reject(message.badInput ? new InputError(message.message) : new Error(message.message));
      // After a fault of ours, nothing in that process can be trusted.
      if (!message.badInput) this.end();
    }
  }
}

function lowerPriority(pid: number): void {
  try {
    setPriority(pid, constants.priority.PRIORITY_BELOW_NORMAL);
  } catch {
    // It has died already, or has inherited a priority that is lower still.
  }
}
