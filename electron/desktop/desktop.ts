import { app, dialog, shell, type BrowserWindow } from 'electron';
import { once } from 'node:events';
import { join } from 'node:path';
import { collectionsApi } from '../../core/api/collections';
import { desktopApi, type MenuItem } from '../../core/api/shell';
import { messageOf } from '../../core/errors';
import { defaultWorkspace } from '../services/api/default-workspace';
import { Host } from '../services/api/host';
import { implement } from '../services/api/service';
import { runQueue } from '../services/runs/runs';
import type { Fork } from '../services/workers/fork';
import { WorkerPool } from '../services/workers/pool';
import { installCommand } from './command';
import { Dialogs } from './dialogs';
import { utilityFork } from './fork';
import { connectPage } from './ipc';
import { showMenus } from './menu';
import { PAGE_URL, servePage } from './page';
import { RunWatch } from './run-watch';
import { Settings } from './settings';
import { bringForward, createWindow, placementOf } from './window';

/** The desktop application: one window on one workspace, from start to quit. */
class Desktop {
  readonly #window: BrowserWindow;
  readonly #dialogs: Dialogs;
  readonly #fork: Fork;
  #open?: { host: Host; watch: RunWatch };
  #items: readonly MenuItem[] = [];
  #pick?: (id: string) => void;
  #phase: 'running' | 'closing' | 'closed' = 'running';

  constructor(
    private readonly built: string,
    private readonly settings: Settings,
  ) {
    servePage(join(built, 'renderer'));
    this.#fork = utilityFork(join(built, 'worker.js'));
    this.#window = createWindow(join(built, 'preload.cjs'), settings.values);
    this.#dialogs = new Dialogs(this.#window);
    connectPage(this.#window.webContents, () => this.#open?.host.newSession());

    app.on('second-instance', () => bringForward(this.#window));
    app.on('activate', () => bringForward(this.#window));
    app.on('before-quit', (event) => {
      if (this.#phase === 'closed') return;
      event.preventDefault();
      void this.#quit();
    });
    this.#window.on('close', (event) => {
      if (this.#phase === 'closed') return;
      event.preventDefault();
      void this.#closeWindow();
    });
  }

  /** A remembered workspace may be on a disk that is not there today. */
  async start(): Promise<void> {
    const remembered = process.env.SGS_WORKSPACE ? undefined : this.settings.values.workspace;
    await this.#openWorkspace(remembered ?? defaultWorkspace()).catch((error: unknown) => {
      if (!remembered || this.#open) throw error;
      dialog.showErrorBox('The workspace cannot be opened', messageOf(error));
      return this.#openWorkspace(defaultWorkspace());
    });
  }

  /** The old workspace is closed only once the new one has opened. */
  async #openWorkspace(workspace: string): Promise<void> {
    const host = new Host({
      workspace,
      pool: new WorkerPool(this.#fork),
      chooseFolder: () => this.#dialogs.chooseFolder('Export into'),
      services: [
        implement(desktopApi, () => ({
          saveFile: ({ name, bytes }) => this.#dialogs.saveFile(name, bytes),
          setMenu: (items) => this.#showMenus(items),
          menuPicks: async (_, { onProgress, signal }) => {
            this.#pick = onProgress;
            await once(signal, 'abort');
          },
        })),
      ],
    });
    await this.#closeWorkspace();
    const pausesOnBattery = (): boolean => this.settings.values.pauseOnBattery;
    const watch = new RunWatch(host.shared(runQueue), this.#window, pausesOnBattery);
    host.client(collectionsApi).improving(undefined, { onProgress: watch.followSearch }).catch(console.error);
    this.#open = { host, watch };
    this.#showMenus([]);
    await this.#window.loadURL(PAGE_URL);
  }

  async #closeWorkspace(): Promise<void> {
    const open = this.#open;
    this.#open = undefined;
    await open?.host
      .close()
      .catch((error: unknown) => dialog.showErrorBox('Not everything was saved', messageOf(error)));
    open?.watch.close();
  }

  async #chooseWorkspace(): Promise<void> {
    const current = this.#open?.host.workspace;
    const workspace = await this.#dialogs.chooseFolder('Open a workspace', current);
    if (!workspace || workspace === current) return;
    if (this.#open?.watch.active && !(await this.#dialogs.askAboutRun('Stop it and switch'))) return;
    try {
      await this.#openWorkspace(workspace);
      await this.settings.change({ workspace });
    } catch (error) {
      dialog.showErrorBox('The workspace cannot be opened', messageOf(error));
    }
  }

  async #installCommand(): Promise<void> {
    try {
      const detail = await installCommand(this.built);
      await dialog.showMessageBox(this.#window, {
        message: 'The sgs command is installed.',
        detail,
        buttons: ['OK'],
      });
    } catch (error) {
      dialog.showErrorBox('The sgs command cannot be installed', messageOf(error));
    }
  }

  #showMenus(items = this.#items): void {
    this.#items = items;
    showMenus({
      items,
      pauseOnBattery: this.settings.values.pauseOnBattery,
      pick: (id) => this.#pick?.(id),
      chooseWorkspace: () => void this.#chooseWorkspace(),
      showWorkspace: () => void (this.#open && shell.openPath(this.#open.host.workspace)),
      installCommand: () => void this.#installCommand(),
      setPauseOnBattery: (pauseOnBattery) => {
        void this.settings.change({ pauseOnBattery });
        this.#open?.watch.followPower();
      },
    });
  }

  async #closeWindow(): Promise<void> {
    const choice = this.#open?.watch.active
      ? await this.#dialogs.askAboutRun('Keep it running', 'Stop it and quit')
      : 'Stop it and quit';
    // Minimised and not hidden, since only a Mac has a way back to a hidden window.
    if (choice === 'Keep it running') this.#window.minimize();
    else if (choice) app.quit();
  }

  async #quit(): Promise<void> {
    if (this.#phase !== 'running') return;
    this.#phase = 'closing';
    await Promise.all([this.settings.change(placementOf(this.#window)), this.#closeWorkspace()]);
    this.#phase = 'closed';
    app.quit();
  }
}

/** `built` is the folder that holds the worker, the preload script and the renderer. */
export async function startDesktop(built: string): Promise<void> {
  const settings = await Settings.load(join(app.getPath('userData'), 'settings.json'));
  await new Desktop(built, settings).start();
}
