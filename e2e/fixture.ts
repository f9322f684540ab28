import AxeBuilder from '@axe-core/playwright';
import { test as base, expect, type Page } from '@playwright/test';
import { mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { hasElectronBinary } from '../scripts/electron-binary.js';
import { browserShell, electronShell, type Shell } from './shells';

export { expect };

export interface Options {
  shell: 'browser' | 'electron';
}

/** A running workbench on an empty workspace of its own. */
export class Workbench {
  /** A restart of the desktop shell gives a new one. */
  page!: Page;
  readonly faults: string[] = [];

  constructor(
    private readonly shell: Shell,
    readonly workspace: string,
    private readonly scratch: string,
  ) {}

  /** Starts the host. A browser's page is left to reconnect. */
  async start() {
    const page = await this.shell.start();
    if (page === this.page) return page;
    this.page = page;
    for (const error of await page.pageErrors()) this.faults.push(String(error.stack));
    page.on('pageerror', (error) => this.faults.push(String(error.stack)));
    const note = (message) => {
      // The browser logs each try to reach a host that a test has stopped.
      const expected = message.text().startsWith('WebSocket connection to');
      if (message.type() === 'error' && !expected) this.faults.push(message.text());
    };
    (await page.consoleMessages()).forEach(note);
    page.on('console', note);
    await expect(page.getByRole('navigation', { name: 'Screens' })).toBeVisible();
    return page;
  }

  stop(signal: 'SIGTERM' | 'SIGKILL' = 'SIGTERM') {
    return this.shell.stop(signal);
  }

  /** Ends the host and the page, and returns a fresh page on the same workspace. */
  async restart(signal: 'SIGTERM' | 'SIGKILL' = 'SIGTERM') {
    await this.stop(signal);
    await this.page.close().catch(() => {});
    return this.start();
  }

  /** Goes to a screen by its title in the rail. */
  async open(title: string) {
    await this.page.getByRole('navigation').getByRole('link', { name: title, exact: true }).click();
    return this.page;
  }

  /** The file that `trigger` saves to the user's disk. */
  async saved(trigger: () => Promise<unknown>) {
    const path = join(this.scratch, 'saved');
    await this.shell.save(this.page, trigger, path);
    return readFileSync(path);
  }

  /** Answers the file dialog that `trigger` opens. */
  async choose(trigger: () => Promise<unknown>, files: Record<string, string | Buffer>) {
    const [chooser] = await Promise.all([this.page.waitForEvent('filechooser'), trigger()]);
    await chooser.setFiles(
      Object.entries(files).map(([name, body]) => ({
        name,
        mimeType: 'text/plain',
        buffer: Buffer.from(body),
      })),
    );
  }

  /** Fails on a serious axe finding. Every test ends with it. */
  async audit() {
    const { violations } = await new AxeBuilder({ page: this.page }).setLegacyMode().analyze();
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    expect(serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
  }

  /** With SGS_SCREENSHOTS set to a folder, audits the page in both themes and saves their pictures there. */
  async photograph(name: string) {
    const folder = process.env.SGS_SCREENSHOTS;
    if (!folder) return;
    mkdirSync(folder, { recursive: true });
    for (const colorScheme of ['dark', 'light'] as const) {
      await this.page.emulateMedia({ colorScheme });
      await expect(this.page.locator('html')).toHaveAttribute('data-theme', colorScheme);
      await this.audit();
      await this.page.screenshot({ path: join(folder, `${name}-${colorScheme}.png`) });
    }
  }
}

export const test = base.extend<Options & { workbench: Workbench }>({
  shell: ['browser', { option: true }],

  context: async ({ shell, playwright, launchOptions, viewport }, use) => {
    base.skip(shell === 'electron' && !hasElectronBinary(), "Electron's binary is not installed.");
    if (shell === 'electron') return use(undefined!);
    const browser = await playwright.chromium.launch(launchOptions);
    await use(await browser.newContext({ viewport, permissions: ['clipboard-read', 'clipboard-write'] }));
    await browser.close();
  },

  workbench: async ({ shell, context }, use, info) => {
    const scratch = mkdtempSync(join(tmpdir(), 'sgs-e2e-'));
    const workspace = join(scratch, 'workspace');
    const runner = shell === 'browser' ? browserShell(context, workspace) : electronShell(workspace, scratch);
    const workbench = new Workbench(runner, workspace, scratch);
    try {
      await workbench.start();
      await use(workbench);
      expect(workbench.faults, 'errors in the console').toEqual([]);
      if (info.status === 'passed') await workbench.audit();
    } finally {
      await workbench.stop();
      rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
    }
  },

  page: ({ workbench }, use) => use(workbench.page),
});
