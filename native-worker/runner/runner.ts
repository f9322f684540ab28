import { isInputError, messageOf } from '../../core/errors';
import type { JobHandler } from '../../core/jobs/job';
import type { FromWorker, StartMessage } from '../../core/jobs/protocol';

export type AnyHandler = JobHandler<unknown, unknown, unknown, unknown>;

/** The longest that a job computes without the worker reading its messages, give or take one slice. */
const LISTEN_MS = 20;

const readMessages = (): Promise<void> => new Promise((resolve) => setImmediate(resolve));

/** Runs a worker's jobs in slices, so that it can be stopped between any two. */
export class Runner {
  private stopping = false;

  constructor(
    private readonly handlers: readonly AnyHandler[],
    private readonly post: (message: FromWorker) => void,
  ) {}

  stop(): void {
    this.stopping = true;
  }

  /** `ready` holds the job back, without losing a stop that arrives in the meantime. */
  async start(message: StartMessage, ready?: Promise<void>): Promise<void> {
    this.stopping = false;
    await ready;
    try {
      await this.work(message);
    } catch (error) {
      this.post({ type: 'failed', message: messageOf(error), badInput: isInputError(error) });
    }
  }

  private async work({ job, input, checkpoint, ...every }: StartMessage): Promise<void> {
    const handler = this.handlers.find((candidate) => candidate.job.name === job);
    if (!handler) throw new Error(`This worker has no job called "${job}".`);
    const task = handler.start(input, checkpoint);
    const saves = every.checkpointSeconds !== undefined && task.checkpoint !== undefined;
    const began = performance.now();
    let [listened, reported, saved] = [began, began, began];
    // One slice is always done, so that even a job stopped at once has a result.
    let finished = task.advance();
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
      if (!this.stopping) finished = task.advance();
    }
    const last = saves && !finished ? task.checkpoint?.() : undefined;
    const outcome = { finished, checkpoint: last, result: task.result() };
    this.post({ type: 'done', outcome, residentBytes: process.memoryUsage.rss() });
  }
}
