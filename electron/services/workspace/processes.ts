// Whether a process of this machine is still the one that took a lock. Its id does not say: ids are used again.
import { execFile } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { connect, createServer } from 'node:net';
import { promisify } from 'node:util';
import { codeOf } from './faults';

const PIPE_PREFIX = '\\\\.\\pipe\\sgs-';
/** A pipe that neither answers nor refuses in this time belongs to a process that is busy or suspended. */
const PIPE_MS = 1000;

export function exists(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) !== 'ESRCH';
  }
}

/** When a process started, in its system's own terms. Undefined if it has ended. */
async function startOf(pid: number): Promise<string | undefined> {
  if (process.platform === 'linux') {
    const status = await readFile(`/proc/${pid}/stat`, 'utf8').catch(() => undefined);
    // After the command's name come the state and, 19 fields later, the start time.
    const fields = status?.slice(status.lastIndexOf(')') + 2).split(' ');
    return fields?.[0] === 'Z' ? undefined : fields?.[19];
  }
  const options = { env: { LC_ALL: 'C', TZ: 'UTC' } };
  const { stdout } = await promisify(execFile)('/bin/ps', ['-o', 'lstart=', '-p', String(pid)], options);
  return stdout.trim();
}

/** Windows has no quick way to ask for a start time, but it removes a named pipe with its process. */
async function openPipe(): Promise<string> {
  const name = randomUUID();
  const server = createServer((socket) => socket.destroy());
  await once(server.listen(PIPE_PREFIX + name).unref(), 'listening');
  return name;
}

async function hasPipe(name: string): Promise<boolean> {
  const socket = connect(PIPE_PREFIX + name).on('error', () => {});
  try {
    await once(socket, 'connect', { signal: AbortSignal.timeout(PIPE_MS) });
    return true;
  } catch (error) {
    return codeOf(error) !== 'ENOENT';
  } finally {
    socket.destroy();
  }
}

let own: Promise<string | undefined> | undefined;

/** What tells this process from any other that has its id. Undefined if the system will not say. */
export function ownMark(): Promise<string | undefined> {
  return (own ??= (process.platform === 'win32' ? openPipe() : startOf(process.pid)).catch(() => undefined));
}

export async function isRunning(pid: number, mark: string): Promise<boolean> {
  if (!exists(pid)) return false;
  if (pid === process.pid) return mark === (await ownMark());
  if (process.platform === 'win32') return hasPipe(mark);
  // If the system cannot be asked, the id must do.
  return startOf(pid).then(
    (start) => start === mark,
    () => exists(pid),
  );
}
