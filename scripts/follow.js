import { spawn } from 'node:child_process';
import { once } from 'node:events';

/** One Ctrl-C arrives both from the terminal and from npm. Signals this close together are one. */
const ECHO_MS = 1000;

/**
 * Runs a program until it ends, and lets each request to stop reach it exactly once: Electron and sgs both save
 * their work on the first, and quit at once on a second.
 * @param {string} command @param {string[]} args @param {NodeJS.ProcessEnv} env
 * @returns {Promise<{ code: number, wasStopped: boolean }>}
 */
export async function follow(command, args, env) {
  // On Windows the console tells every process, and a signal from here would be a kill. Elsewhere a session
  // of its own keeps the terminal's signals from the program and its helpers.
  const forwards = process.platform !== 'win32';
  const child = spawn(command, args, { stdio: 'inherit', env, detached: forwards });
  let last = -Infinity;
  /** @param {NodeJS.Signals} signal @returns {void} */
  const forward = (signal) => {
    if (performance.now() - last < ECHO_MS) return;
    last = performance.now();
    if (forwards) child.kill(signal);
  };
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'];
  for (const signal of signals) process.on(signal, forward);
  const [code] = await once(child, 'exit').catch(() => [1]);
  for (const signal of signals) process.off(signal, forward);
  return { code: code ?? 1, wasStopped: last > -Infinity };
}
