import { randomUUID } from 'node:crypto';
import { realpath, stat, utimes } from 'node:fs/promises';
import { hostname, uptime } from 'node:os';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { z } from 'zod';
import { codeOf } from './faults';
import { makeFolder, namesIn, readOptionalJson, remove, unlessMissing, writeDurably } from './files';
import { exists, isRunning, ownMark } from './processes';

// A lock that goes by age alone, as the usual libraries' do, is wrong twice over here: it is stolen from a
// program that sleeps, and it outlives one that was killed. So on this machine the holder's process decides,
// and age counts only for a holder on another machine.

const holderSchema = z.object({
  host: z.string(),
  pid: z.int().positive(),
  /** What version 0.1.0 goes by: the mark on Linux, and elsewhere the time of booting. */
  birth: z.string(),
  mark: z.string().optional(),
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

async function claimOn(folder: string): Promise<Holder> {
  const mark = await ownMark();
  const birth =
    process.platform === 'linux' ? (mark ?? '') : String(Math.round(Date.now() / 1000 - uptime()));
  return { host: hostname(), pid: process.pid, birth, mark, folder: await realpath(folder) };
}

async function isAlive(holder: Holder, path: string, folder: string): Promise<boolean> {
  const isFresh = async (): Promise<boolean> =>
    Date.now() - ((await unlessMissing(stat(path)))?.mtimeMs ?? 0) < STALE_MS;
  if (holder.host !== hostname()) return isFresh();
  // A copy of a workspace is not locked by the program that runs in the original.
  if (holder.folder !== (await realpath(folder))) return false;
  const mark = process.platform === 'linux' ? holder.birth : holder.mark;
  return mark ? isRunning(holder.pid, mark) : exists(holder.pid) && isFresh();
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
    await writeDurably(path, JSON.stringify({ version: 1, ...(await claimOn(folder)) }));
    let rival: Holder | undefined;
    for await (const other of claimsIn(folder)) {
      if (other.path === path) continue;
      if (other.holder) rival = other.holder;
      else await remove(other.path);
    }
    if (!rival) return keepAlive(path);
    await remove(path);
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
      return remove(path);
    },
  };
}
