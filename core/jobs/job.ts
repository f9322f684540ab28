/** Names a kind of work that a worker process does, and carries its types to both sides. */
export interface Job<Input, Progress, Result, Checkpoint = never> {
  readonly name: string;
  /** Never set: it only makes the type parameters count. */
  readonly types?: { input: Input; progress: Progress; result: Result; checkpoint: Checkpoint };
}

/** A job under way. Everything that it returns must survive structured cloning. */
export interface Task<Progress, Result, Checkpoint = never> {
  /** Works for a short slice, some tens of milliseconds. Returns true when nothing is left to do. */
  advance(): boolean;
  progress(): Progress;
  /** The result, or all that is known so far if the task was stopped before its end. */
  result(): Result;
  /** Plain JSON from which the task goes on exactly as if it had never stopped. */
  checkpoint?(): Checkpoint;
}

/** A task that is a whole job may also take messages from the host, between two slices. */
export interface JobTask<Progress, Result, Checkpoint = never> extends Task<Progress, Result, Checkpoint> {
  hear?(message: unknown): void;
}

export interface JobHandler<Input, Progress, Result, Checkpoint = never> {
  readonly job: Job<Input, Progress, Result, Checkpoint>;
  start(input: Input, checkpoint?: Checkpoint): JobTask<Progress, Result, Checkpoint>;
}

/** The default export of a file native-worker/jobs/NAME.job.ts, which is all that a worker needs. */
export function handle<Input, Progress, Result, Checkpoint>(
  job: Job<Input, Progress, Result, Checkpoint>,
  start: (input: Input, checkpoint?: Checkpoint) => JobTask<Progress, Result, Checkpoint>,
): JobHandler<Input, Progress, Result, Checkpoint> {
  return { job, start };
}
