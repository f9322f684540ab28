import { execFileSync, spawn } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, expect, vi } from 'vitest';
import { complete, experimentOf } from '../../core/experiments/testing/plans';
import { trialTable } from '../../core/tables/trial-tables';
import { Store } from '../../electron/services/experiments/store';
import { readResults } from '../../native-worker/experiments/read-results';

export const SGS = resolve('dist/sgs.js');

export const until = (condition: () => unknown) => vi.waitUntil(condition, { timeout: 60_000, interval: 10 });

const IS_POSIX = process.platform !== 'win32';

/** The live processes of a group that was started here. Windows has no groups. */
function membersOf(group: number): number[] {
  if (!IS_POSIX) return [];
  const lines = execFileSync('ps', ['-A', '-o', 'pid=,pgid=,stat='], { encoding: 'utf8' }).trim().split('\n');
  const rows = lines.map((line) => line.trim().split(/\s+/));
  return rows
    .filter(([, pgid, state]) => Number(pgid) === group && state[0] !== 'Z')
    .map(([pid]) => Number(pid));
}

/** Folders and process groups of one test file, all of which are gone when it ends. */
export function sandbox() {
  const root = mkdtempSync(join(tmpdir(), 'sgs-test-'));
  const live = new Set<number>();
  afterAll(() => {
    for (const group of live) for (const pid of membersOf(group)) process.kill(pid, 'SIGKILL');
    rmSync(root, { recursive: true, force: true, maxRetries: 5 });
  });

  /** `ended` also waits for every process that the program started. `limit` is the most 512-byte blocks in a file. */
  function start(args: string[], limit = 'unlimited') {
    const shell = IS_POSIX ? ['sh', '-c', `ulimit -f ${limit}; exec "$@"`, 'sh'] : [];
    const [command, ...words] = [...shell, process.execPath, SGS, ...args];
    const child = spawn(command, words, { cwd: root, detached: IS_POSIX });
    const pid = child.pid!;
    live.add(pid);
    const output = { stdout: '', stderr: '' };
    for (const name of ['stdout', 'stderr'] as const)
      child[name].on('data', (piece) => (output[name] += piece));
    const ended = new Promise<number | null>((done) => child.on('close', done)).then(async (code) => {
      await until(() => membersOf(pid).length === 0);
      live.delete(pid);
      return { code, ...output };
    });
    return { pid, ended, output, workers: () => membersOf(pid).filter((member) => member !== pid) };
  }

  async function succeed(...args: string[]) {
    const outcome = await start(args).ended;
    expect(outcome, outcome.stderr).toMatchObject({ code: 0 });
    return outcome;
  }

  /** Writes an experiment file, and returns its name. */
  function write(file: string, settings: object): string {
    writeFileSync(join(root, file), JSON.stringify(experimentOf(settings)));
    return file;
  }

  function workspace(folder: string, name = 'test') {
    const store = Store.named(join(root, folder), name);
    const journal = join(store.partFolder('whole'), 'trials.jsonl');
    const checkpoints = join(store.partFolder('whole'), 'checkpoints');
    return {
      store,
      journal,
      lines: () => (existsSync(journal) ? readFileSync(journal, 'utf8').split('\n').slice(0, -1) : []),
      checkpoints: () =>
        existsSync(checkpoints) ? readdirSync(checkpoints).filter((file) => file.endsWith('.json')) : [],
      /** The trials table in every column but the times. */
      async table() {
        const results = complete(readResults(await store.results()));
        const { columns, rows } = trialTable('trials', results, () => expect.unreachable());
        const kept = (row: readonly unknown[]) =>
          columns.map((key, i) => [key, row[i]] as const).filter(([key]) => !key.includes('seconds'));
        return [...rows].map((row) => Object.fromEntries(kept(row)));
      },
    };
  }

  return { root, start, succeed, write, workspace };
}
