import { app, utilityProcess, type Details } from 'electron';
import type { ToWorker } from '../../core/jobs/protocol';
import type { Fork } from '../services/workers/fork';

/** The reason for a death is a separate event, which may come just after the exit. */
const REASON_MS = 50;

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

    const kill = (): void => {
      doomed = true;
      try {
        // The child's own kill() is a SIGTERM, which a worker ignores.
        if (child.pid !== undefined) process.kill(child.pid, 'SIGKILL');
      } catch {
        // It has just ended by itself.
      }
    };

    child.on('spawn', () => {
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
        reasons.delete(serviceName);
        onExit((reason && CAUSES[reason]) ?? `exited with code ${code}`);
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
