import { Worker } from 'node:worker_threads';
import type { FromWorker, ToWorker } from '../../core/jobs/protocol';

export interface Parent {
  post(message: FromWorker): void;
  listen(listener: (message: ToWorker) => void): void;
}

/** What Electron adds to `process` in a utilityProcess. */
interface ParentPort {
  postMessage(message: unknown): void;
  on(event: 'message', listener: (event: { data: ToWorker }) => void): void;
}

export function connectToParent(): Parent {
  const { parentPort } = process as unknown as { parentPort?: ParentPort };
  if (parentPort) {
    return {
      post: (message) => parentPort.postMessage(message),
      listen: (listener) => parentPort.on('message', (event) => listener(event.data)),
    };
  }
  if (!process.send) throw new Error('A worker is started by sgs or the workbench, and cannot run alone.');
  process.on('disconnect', () => process.exit(0));
  return {
    post: (message) => process.send?.(message, (error: Error | null) => error && process.exit(0)),
    listen: (listener) => process.on('message', listener),
  };
}

// An orphan gets a new parent on POSIX; on Windows its parent's id merely stops answering.
const WATCHDOG = `
  const { parentPort, workerData } = require('node:worker_threads');
  const first = process.ppid;
  const gone = () => {
    try { process.kill(workerData, 0); } catch (error) { return error.code === 'ESRCH'; }
    return process.ppid !== first;
  };
  setInterval(() => gone() && process.kill(process.pid, 'SIGKILL'), 500);
  parentPort.postMessage('watching');
`;

/**
 * Ends this process when `parent` ends. It watches from a thread, and so works even while a job is stuck.
 * Resolves once the thread has started: until then its start-up would be charged to a job's CPU time.
 */
export function endWith(parent: number): Promise<void> {
  return new Promise((resolve, reject) => {
    new Worker(WATCHDOG, { eval: true, workerData: parent, execArgv: [] })
      .once('message', () => resolve())
      .once('error', reject);
  });
}
