import { randomUUID } from 'node:crypto';
import { readFile, realpath, rm, stat, utimes } from 'node:fs/promises';
import { hostname, uptime } from 'node:os';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { z } from 'zod';
import { codeOf, makeFolder, namesIn, readOptionalJson, unlessMissing, writeDurably } from './files';

// A lock that goes by age alone, as the usual libraries' do, is wrong twice over here: it is stolen from a
// program that sleeps, and it outlives one that was killed. So on this machine the holder's process decides,
// and age counts only for a holder on another machine.

const holderSchema = z.object({
  host: z.string(),
  pid: z.int().positive(),
  birth: z.string(),
  folder: z.string(),
});
export type Holder = z.infer<typeof holderSchema>;

export interface Lock {
  /** Aborts if another machine has taken the lock over, after this program was silent for too long. */
  readonly lost: AbortSignal;
  release(): Promise<void>;
}

const HEARTBEAT_MS = 10_000;
const STALE_MS = 120_000;

/** Tells a process from a later one with the same id. Undefined if there is no such process. */
async function birthOf(pid: number): Promise<string | undefined> {
  try {
    process.kill(pid, 0);
  } catch (error) {
    if (codeOf(error) === 'ESRCH') return undefined;
  }
  if (process.platform !== 'linux') return String(Math.round(Date.now() / 1000 - uptime()));
  const status = await readFile(`/proc/${pid}/stat`, 'utf8').catch(() => undefined);
  if (status === undefined) return undefined;
  // After the command's name come the state and, 19 fields later, the start time.
  const fields = status.slice(status.lastIndexOf(')') + 2).split(' ');
  return fields[0] === 'Z' ? undefined : fields[19];
}

async function isAlive(holder: Holder, path: string, folder: string): Promise<boolean> {
  if (holder.host !== hostname()) {
    return Date.now() - ((await unlessMissing(stat(path)))?.mtimeMs ?? 0) < STALE_MS;
  }
  // A copy of a workspace is not locked by the program that runs in the original.
  if (holder.folder !== (await realpath(folder))) return false;
  const birth = await birthOf(holder.pid);
  // Off Linux the birth is the time of booting, which drifts a little as the clock is set.
  const slack = process.platform === 'linux' ? 0 : 120;
  return birth !== undefined && Math.abs(Number(birth) - Number(holder.birth)) <= slack;
}

async function* claimsIn(folder: string): AsyncGenerator<{ path: string; holder?: Holder }> {
  for (const name of await namesIn(folder)) {
    if (!name.endsWith('.lock')) continue;
    const path = join(folder, name);
    const holder = holderSchema.safeParse(await readOptionalJson(path)).data;
    yield { path, holder: holder && (await isAlive(holder, path, folder)) ? holder : undefined };
  }
}

/** The live program that holds the folder's lock, if there is one. */
export async function holderOf(folder: string): Promise<Holder | undefined> {
  for await (const { holder } of claimsIn(folder)) if (holder) return holder;
  return undefined;
}

/**
 * Locks a folder, or returns who has it. Each contender writes a claim and then looks for others, so two
 * cannot both win; if they see each other, both step back and try again.
 */
export async function lockFolder(folder: string): Promise<Lock | Holder> {
  const path = join(folder, `${randomUUID()}.lock`);
  for (let attempt = 1; ; attempt++) {
    await makeFolder(folder);
    const claim = { host: hostname(), pid: process.pid, birth: await birthOf(process.pid) };
    await writeDurably(path, JSON.stringify({ version: 1, ...claim, folder: await realpath(folder) }));
    let rival: Holder | undefined;
    for await (const other of claimsIn(folder)) {
      if (other.path === path) continue;
      if (other.holder) rival = other.holder;
      else await rm(other.path, { force: true });
    }
    if (!rival) return keepAlive(path);
    await rm(path, { force: true });
    if (attempt === 4) return rival;
    await delay(20 + 80 * Math.random());
  }
}

function keepAlive(path: string): Lock {
  const lost = new AbortController();
  const heartbeat = setInterval(() => {
    const now = new Date();
    utimes(path, now, now).catch((error: unknown) => codeOf(error) === 'ENOENT' && lost.abort());
  }, HEARTBEAT_MS).unref();
  return {
    lost: lost.signal,
    release: () => {
      clearInterval(heartbeat);
      return rm(path, { force: true });
    },
  };
}
