import { app, utilityProcess, type Details } from 'electron';
import type { ToWorker } from '../../core/jobs/protocol';
import type { Fork } from '../services/workers/fork';

/** The reason for a death is a separate event, which may come just after the exit. */
const REASON_MS = 50;

/** A process that fails to launch reports neither a spawn nor an exit. A scanner can hold up one that will. */
const LAUNCH_MS = 30_000;

const CAUSES: Partial<Record<Details['reason'], string>> = {
  oom: 'ran out of memory',
  'memory-eviction': 'was ended by the system to free memory',
  killed: 'was killed',
  crashed: 'crashed',
  'launch-failed': 'could not start',
};

/** Starts workers from the built file `entry` as utility processes. Only for use once the app is ready. */
export function utilityFork(entry: string): Fork {
  const reasons = new Map<string, Details['reason'] | undefined>();
  let count = 0;
  app.on('child-process-gone', (_event, { name = '', reason }) => {
    if (reasons.has(name)) reasons.set(name, reason);
  });

  return ({ onSpawn, onMessage, onExit }) => {
    const serviceName = `Sampler ${++count}`;
    reasons.set(serviceName, undefined);
    const child = utilityProcess.fork(entry, [], { serviceName });
    let early: ToWorker[] | undefined = [];
    let doomed = false;
    let ended = false;

    const end = (cause: string): void => {
      [doomed, early] = [true, undefined];
      clearTimeout(launch);
      reasons.delete(serviceName);
      if (!ended) onExit(cause);
      ended = true;
    };
    const launch = setTimeout(() => end('could not start'), LAUNCH_MS);

    const kill = (): void => {
      doomed = true;
      // There may never be an exit to wait for. If the process does start after all, it is killed then.
      if (early) setImmediate(() => end('was closed'));
      try {
        // The child's own kill() is a SIGTERM, which a worker ignores.
        if (child.pid !== undefined) process.kill(child.pid, 'SIGKILL');
      } catch {
        // It has just ended by itself.
      }
    };

    child.on('spawn', () => {
      clearTimeout(launch);
      if (doomed) return kill();
      if (child.pid !== undefined) onSpawn(child.pid);
      for (const message of early ?? []) child.postMessage(message);
      early = undefined;
    });
    child.on('message', onMessage);
    // A fatal error of V8's is followed by an exit. Without a listener it would be thrown here.
    child.on('error', () => {});
    child.on('exit', (code) => {
      setTimeout(() => {
        const reason = reasons.get(serviceName);
        end((reason && CAUSES[reason]) ?? `exited with code ${code}`);
      }, REASON_MS);
    });

    return {
      get pid() {
        return child.pid;
      },
      post: (message) => (early ? early.push(message) : child.postMessage(message)),
      kill,
    };
  };
}
