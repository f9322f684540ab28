import { fork } from 'node:child_process';
import type { FromWorker, ToWorker } from '../../../core/jobs/protocol';

/** A worker's process, however it was started. */
export interface WorkerProcess {
  /** Undefined until the process has started. */
  readonly pid: number | undefined;
  /** Messages arrive in order, even those posted before the process has started. */
  post(message: ToWorker): void;
  /** Must end even a process that is stuck or stopped. A worker ignores SIGTERM. */
  kill(): void;
}

export interface WorkerEvents {
  onSpawn(pid: number): void;
  onMessage(message: FromWorker): void;
  /** `cause` completes "The worker ...", as in "was killed by SIGKILL". */
  onExit(cause: string): void;
}

/** Starts a worker. The events come later, never during this call. */
export type Fork = (events: WorkerEvents) => WorkerProcess;

/** Starts workers from the built file `entry` under plain Node. */
export function nodeFork(entry: string | URL): Fork {
  return ({ onSpawn, onMessage, onExit }) => {
    const child = fork(entry, [], {
      serialization: 'advanced',
      execArgv: [],
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    });
    child.on('spawn', () => child.pid !== undefined && onSpawn(child.pid));
    child.on('message', onMessage);
    child.on('error', (error) => child.pid === undefined && onExit(`could not start (${error.message})`));
    // Unlike 'exit', this waits for the worker's last messages.
    child.on('close', (code, signal) =>
      onExit(signal ? `was killed by ${signal}` : `exited with code ${code}`),
    );
    return {
      pid: child.pid,
      // A failure to send means that the child is dead, which its exit reports.
      post: (message) => child.send(message, () => {}),
      kill: () => child.kill('SIGKILL'),
    };
  };
}
