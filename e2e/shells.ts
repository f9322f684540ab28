import {
  _electron,
  expect,
  type BrowserContext,
  type ElectronApplication,
  type Page,
} from '@playwright/test';
import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';

/** One of the two ways to run the workbench. */
export interface Shell {
  start(): Promise<Page>;
  stop(signal: 'SIGTERM' | 'SIGKILL'): Promise<void>;
  /** Does `trigger`, and puts the file that it saves at `path`. */
  save(page: Page, trigger: () => Promise<unknown>, path: string): Promise<void>;
}

async function end(child: ChildProcess | undefined, signal: NodeJS.Signals) {
  if (!child || child.exitCode !== null || child.signalCode !== null) return;
  child.kill(signal);
  await once(child, 'exit');
}

export function browserShell(context: BrowserContext, workspace: string): Shell {
  let host: ChildProcess;
  let port = '0';
  return {
    async start() {
      host = spawn(
        process.execPath,
        ['dist/sgs.js', 'serve', '--json', '--workspace', workspace, '--port', port],
        {
          stdio: ['ignore', 'pipe', 'inherit'],
          env: { ...process.env, SGS_TOKEN: 'the-token-of-the-tests' },
        },
      );
      const [line] = await Promise.race([once(host.stdout!, 'data'), once(host, 'exit')]);
      const { url } = JSON.parse(String(line));
      port = new URL(url).port;
      const page = context.pages()[0] ?? (await context.newPage());
      if (page.url() === 'about:blank') await page.goto(url);
      return page;
    },
    stop: (signal) => end(host, signal),
    async save(page, trigger, path) {
      const [download] = await Promise.all([page.waitForEvent('download'), trigger()]);
      await download.saveAs(path);
    },
  };
}

export function electronShell(workspace: string, scratch: string): Shell {
  let app: ElectronApplication;
  return {
    async start() {
      app = await _electron.launch({
        args: ['.', `--user-data-dir=${join(scratch, 'profile')}`],
        env: { ...process.env, SGS_WORKSPACE: workspace },
      });
      return app.firstWindow();
    },
    stop: (signal) => end(app?.process(), signal),
    async save(_page, trigger, path) {
      rmSync(path, { force: true });
      await app.evaluate(({ dialog }, filePath) => {
        dialog.showSaveDialog = async () => ({ canceled: false, filePath });
      }, path);
      await trigger();
      await expect.poll(() => existsSync(path)).toBe(true);
    },
  };
}
