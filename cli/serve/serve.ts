import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError, messageOf } from '../../core/errors';
import { loadAssets } from '../../electron/services/api/assets';
import { Host } from '../../electron/services/api/host';
import { notice, report } from '../output';
import { withWorkers } from '../run-job';
import { startServer, type Server, type ServerOptions } from './server';

export interface ServeOptions {
  readonly workspace: string;
  readonly port?: number;
  readonly open?: boolean;
  readonly json?: boolean;
}

/** The same port each time lets the browser remember the page's settings. */
const USUAL_PORT = 3934;

function chooseToken(): string {
  const token = process.env.SGS_TOKEN || randomBytes(24).toString('base64url');
  if (/^[\w-]{16,}$/.test(token)) return token;
  throw new InputError('SGS_TOKEN must be at least 16 letters, digits, hyphens or underscores.');
}

async function listen(options: Omit<ServerOptions, 'port'>, port?: number): Promise<Server> {
  try {
    return await startServer({ ...options, port: port ?? USUAL_PORT });
  } catch (error) {
    if (port === undefined) return listen(options, 0);
    throw new InputError(`Port ${port} cannot be used: ${messageOf(error)}`);
  }
}

function openBrowser(url: string): void {
  const openers: Partial<Record<NodeJS.Platform, string>> = { darwin: 'open', win32: 'explorer' };
  spawn(openers[process.platform] ?? 'xdg-open', [url], { stdio: 'ignore', detached: true })
    .on('error', () => notice('No browser could be opened: copy the address into one.'))
    .unref();
}

export async function serve({ workspace, port, open, json }: ServeOptions): Promise<void> {
  const token = chooseToken();
  const built = join(dirname(fileURLToPath(import.meta.url)), 'renderer');
  // Under `npm run dev` the page is rebuilt while it is being served.
  const assets = process.env.SGS_RELOAD
    ? { get: (name: string) => loadAssets(built).get(name) }
    : loadAssets(built);
  await withWorkers(async (pool, stopped) => {
    const host = new Host({ workspace, pool });
    try {
      const server = await listen({ token, assets, newSession: () => host.newSession() }, port);
      report({ json }, { url: server.url, workspace: host.workspace }, () => [
        `Subgraph Workbench is at ${server.url}`,
        `The workspace is ${host.workspace}. Ctrl-C stops.`,
      ]);
      if (open) openBrowser(server.url);
      if (!stopped.aborted) await once(stopped, 'abort');
      server.close();
    } finally {
      await host.close();
    }
  });
}
