import { isInputError, messageOf } from '../../core/errors';
import type { JobHandler, JobTask } from '../../core/jobs/job';
import type { FromWorker, StartMessage } from '../../core/jobs/protocol';

export type AnyHandler = JobHandler<unknown, unknown, unknown, unknown>;

/** The longest that a job computes without the worker reading its messages, give or take one slice. */
const LISTEN_MS = 20;

const SET_UP_REPORT_MS = 200;

const readMessages = (): Promise<void> => new Promise((resolve) => setImmediate(resolve));

/** Runs a worker's jobs in slices, so that it can be stopped between any two. */
export class Runner {
  private stopping = false;
  private readonly inbox: unknown[] = [];
  /** Whether the parent has heard of set-up or compiling, and not yet of its end. */
  private preparing = false;
  /** When the slice in hand began, or set-up was last reported. */
  private quietSince = 0;

  constructor(
    private readonly handlers: readonly AnyHandler[],
    private readonly post: (message: FromWorker) => void,
  ) {}

  stop(): void {
    this.stopping = true;
  }

  tell(message: unknown): void {
    this.inbox.push(message);
  }

  /** Set-up that is over within a slice or so goes unreported. */
  reportSetUp(detail: string, fraction: number | null): void {
    if (performance.now() - this.quietSince < SET_UP_REPORT_MS) return;
    this.announce({ type: 'set-up', progress: { detail, fraction } });
  }

  reportCompiling(): void {
    this.announce({ type: 'compiling' });
  }

  /** `ready` holds the job back, without losing a stop that arrives in the meantime. */
  async start(message: StartMessage, ready?: Promise<void>): Promise<void> {
    this.stopping = false;
    this.inbox.length = 0;
    await ready;
    try {
      await this.work(message);
    } catch (error) {
      this.post({ type: 'failed', message: messageOf(error), badInput: isInputError(error) });
    }
  }

  private announce(message: FromWorker): void {
    this.preparing = true;
    this.quietSince = performance.now();
    this.post(message);
  }

  private advance(task: JobTask<unknown, unknown, unknown>): boolean {
    this.quietSince = performance.now();
    for (const message of this.inbox.splice(0)) task.hear?.(message);
    const finished = task.advance();
    if (this.preparing) this.post({ type: 'working' });
    this.preparing = false;
    return finished;
  }

  private async work({ job, input, checkpoint, ...every }: StartMessage): Promise<void> {
    const handler = this.handlers.find((candidate) => candidate.job.name === job);
    if (!handler) throw new Error(`This worker has no job called "${job}".`);
    this.announce({ type: 'set-up', progress: { detail: '', fraction: null } });
    const task = handler.start(input, checkpoint);
    const saves = every.checkpointSeconds !== undefined && task.checkpoint !== undefined;
    const began = performance.now();
    let [listened, reported, saved] = [began, began, began];
    // One slice is always done, so that even a job stopped at once has a result.
    let finished = this.advance(task);
    while (!finished && !this.stopping) {
      const now = performance.now();
      if (now - reported >= 1000 * every.progressSeconds) {
        this.post({ type: 'progress', progress: task.progress() });
        reported = now;
      }
      if (saves && now - saved >= 1000 * (every.checkpointSeconds ?? Infinity)) {
        this.post({ type: 'checkpoint', checkpoint: task.checkpoint?.() });
        saved = now;
      }
      if (now - listened >= LISTEN_MS) {
        await readMessages();
        listened = performance.now();
      }
      if (!this.stopping) finished = this.advance(task);
    }
    const last = saves && !finished ? task.checkpoint?.() : undefined;
    const outcome = { finished, checkpoint: last, result: task.result() };
    this.post({ type: 'done', outcome, residentBytes: process.memoryUsage.rss() });
  }
}
