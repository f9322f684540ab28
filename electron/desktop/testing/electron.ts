// Stands in for the module `electron`, as far as the shell uses it. Each part is checked against Electron's own
// declarations, and keeps the habits of the real one that a shell can get wrong.
import type * as Real from 'electron';
import { fork, type ChildProcess } from 'node:child_process';
import { EventEmitter } from 'node:events';

type Part<Whole, Keys extends keyof Whole> = Pick<Whole, Keys>;

/** What a test sets before the start, and looks at afterwards. */
export const world = {
  folder: '',
  isFirstInstance: true,
  onBattery: false,
  hasDocuments: true,
  launchesWorkers: true,
  failedLaunches: 0,
  ready: false,
  exited: false,
  schemes: [] as Real.CustomScheme[],
  serve: undefined as Parameters<Real.Protocol['handle']>[1] | undefined,
  allows: undefined as Parameters<Real.Session['setPermissionCheckHandler']>[0] | undefined,
  windows: [] as BrowserWindow[],
  workers: [] as UtilityProcess[],
  menu: [] as Real.MenuItemConstructorOptions[],
  blockers: new Map<number, string>(),
  notifications: [] as string[],
  opened: [] as string[],
  errors: [] as string[],
  /** The answers to the coming dialogs: a path, or the label of a button. */
  answers: [] as string[],
};

function needsReady(what: string): void {
  if (!world.ready) throw new Error(`${what} cannot be used before the app is ready.`);
}

/** Emits an event that can be cancelled, and says whether it was. */
export function isPrevented(emitter: EventEmitter, name: string, details = {}): boolean {
  let prevented = false;
  emitter.emit(name, { ...details, preventDefault: () => (prevented = true) });
  return prevented;
}

function nextAnswer(): string {
  const answer = world.answers.shift();
  if (answer === undefined) throw new Error('A dialog was opened that the test did not expect.');
  return answer;
}

class App
  extends EventEmitter
  implements Part<Real.App, 'requestSingleInstanceLock' | 'whenReady' | 'getPath' | 'quit' | 'exit'>
{
  requestSingleInstanceLock = (): boolean => world.isFirstInstance;
  getPath = (name: string): string => {
    if (name === 'documents' && !world.hasDocuments) throw new Error("Failed to get 'documents' path");
    return world.folder;
  };
  setAppUserModelId = (): void => {};
  whenReady = (): Promise<void> => new Promise((resolve) => this.once('ready', resolve));

  quit(): void {
    if (isPrevented(this, 'before-quit')) return;
    for (const window of world.windows) window.close();
    if (world.windows.every((window) => window.isDestroyed())) this.exit();
  }

  exit(): void {
    world.exited = true;
  }
}
export const app = new App();

export const ipcMain = new EventEmitter();

class WebContents
  extends EventEmitter
  implements Part<Real.WebContents, 'send' | 'isDestroyed' | 'setWindowOpenHandler' | 'reload'>
{
  readonly mainFrame = { url: '' };
  /** The page's end: its ipcRenderer. */
  page = new EventEmitter();
  loads = 0;
  destroyed = false;
  openHandler?: Parameters<Real.WebContents['setWindowOpenHandler']>[0];

  isDestroyed = (): boolean => this.destroyed;
  setWindowOpenHandler = (handler: WebContents['openHandler']): void => void (this.openHandler = handler);

  reload(): void {
    this.page = new EventEmitter();
    this.loads++;
  }

  send(channel: string, ...args: unknown[]): void {
    if (this.destroyed) throw new Error('Object has been destroyed');
    const { page } = this;
    setImmediate(() => page.emit(channel, {}, ...structuredClone(args)));
  }
}

type WindowPart = 'loadURL' | 'close' | 'isDestroyed' | 'setProgressBar' | 'getNormalBounds' | 'show';
type WindowStates = 'maximize' | 'isMaximized' | 'minimize' | 'isMinimized' | 'restore';

export class BrowserWindow
  extends EventEmitter
  implements Part<Real.BrowserWindow, WindowPart | WindowStates>
{
  readonly webContents = new WebContents();
  state: 'normal' | 'maximised' | 'minimised' = 'normal';
  progress = -1;
  bounds: Real.Rectangle;

  constructor(readonly options: Real.BrowserWindowConstructorOptions) {
    super();
    needsReady('A window');
    const { x = 0, y = 0, width = 800, height = 600 } = options;
    this.bounds = { x, y, width, height };
    world.windows.push(this);
  }

  isDestroyed = (): boolean => this.webContents.destroyed;
  setProgressBar = (progress: number): void => void (this.progress = progress);
  getNormalBounds = (): Real.Rectangle => this.bounds;
  show = (): void => {};
  maximize = (): void => void (this.state = 'maximised');
  minimize = (): void => void (this.state = 'minimised');
  restore = (): void => void (this.state = 'normal');
  isMaximized = (): boolean => this.state === 'maximised';
  isMinimized = (): boolean => this.state === 'minimised';

  async loadURL(url: string): Promise<void> {
    if (!(await world.serve?.(new Request(url)))?.ok) throw new Error(`ERR_FAILED loading '${url}'`);
    this.webContents.mainFrame.url = url;
    this.webContents.reload();
  }

  close(): void {
    if (this.isDestroyed() || isPrevented(this, 'close')) return;
    this.webContents.destroyed = true;
    this.webContents.emit('destroyed');
  }
}

/** Gives a child of Node's the parentPort of a utility process, and takes away what that would not have. */
const PARENT_PORT = `
  import { EventEmitter } from 'node:events';
  const send = process.send.bind(process);
  const port = Object.assign(new EventEmitter(), { postMessage: (message) => send(message, () => {}) });
  const deliver = (data) => port.emit('message', { data });
  port.once('newListener', () => process.on('message', deliver));
  Object.assign(process, { parentPort: port, send: undefined });`;

class UtilityProcess
  extends EventEmitter
  implements Part<Real.UtilityProcess, 'pid' | 'postMessage' | 'kill'>
{
  pid: number | undefined;
  readonly child: ChildProcess;

  constructor(entry: string, args: string[] = [], { serviceName }: Real.ForkOptions = {}) {
    super();
    needsReady('utilityProcess');
    const execArgv = [
      '--unhandled-rejections=warn',
      '--import',
      `data:text/javascript,${encodeURIComponent(PARENT_PORT)}`,
    ];
    this.child = fork(entry, args, { execArgv, serialization: 'advanced' });
    this.child.on('message', (message) => this.emit('message', message));
    this.child.on('spawn', () => {
      this.pid = this.child.pid;
      this.emit('spawn');
    });
    this.child.on('exit', (code, signal) => {
      this.pid = undefined;
      // Death by a signal looks like success, and its reason comes later, by another way.
      this.emit('exit', code ?? 0);
      const details: Real.Details = { type: 'Utility', reason: 'killed', exitCode: 0, name: serviceName };
      if (signal) setImmediate(() => app.emit('child-process-gone', {}, details));
    });
    world.workers.push(this);
  }

  postMessage = (message: object): void => void this.child.send(message, () => {});
  kill = (): boolean => this.pid !== undefined && this.child.kill('SIGTERM');
}

export const utilityProcess = {
  fork: (...args: Parameters<typeof Real.utilityProcess.fork>): EventEmitter =>
    // One that fails to launch says nothing at all.
    world.launchesWorkers ? new UtilityProcess(...args) : (world.failedLaunches++, new EventEmitter()),
};

export const protocol: Part<Real.Protocol, 'registerSchemesAsPrivileged' | 'handle'> = {
  registerSchemesAsPrivileged(schemes) {
    if (world.ready) throw new Error('Schemes must be registered before the app is ready.');
    world.schemes = schemes;
  },
  handle(scheme, handler) {
    needsReady('protocol.handle');
    if (world.schemes.some((known) => known.scheme === scheme && known.privileges?.standard))
      world.serve = handler;
  },
};

const defaultSession: Part<Real.Session, 'setPermissionRequestHandler' | 'setPermissionCheckHandler'> = {
  setPermissionRequestHandler() {},
  setPermissionCheckHandler: (handler) => void (world.allows = handler),
};
export const session = { defaultSession };

export const dialog: Part<
  Real.Dialog,
  'showErrorBox' | 'showSaveDialog' | 'showOpenDialog' | 'showMessageBox'
> = {
  showErrorBox: (title, content) => void world.errors.push(`${title}: ${content}`),
  showSaveDialog: async () => ((filePath) => ({ canceled: !filePath, filePath }))(nextAnswer()),
  showOpenDialog: async () => ((path) => ({ canceled: !path, filePaths: path ? [path] : [] }))(nextAnswer()),
  async showMessageBox(...args: unknown[]) {
    const { buttons = [] } = args.at(-1) as Real.MessageBoxOptions;
    return { response: buttons.indexOf(nextAnswer()), checkboxChecked: false };
  },
};

export const Menu: Part<typeof Real.Menu, 'buildFromTemplate' | 'setApplicationMenu'> = {
  buildFromTemplate: (template) => template as unknown as Real.Menu,
  setApplicationMenu: (menu) => void (world.menu = menu as unknown as Real.MenuItemConstructorOptions[]),
};

export class Notification extends EventEmitter implements Part<Real.Notification, 'show'> {
  static isSupported = (): boolean => true;
  constructor(private readonly options: Real.NotificationConstructorOptions) {
    super();
  }
  show = (): void => void world.notifications.push(this.options.title ?? '');
}

let lastBlocker = -1;
export const powerSaveBlocker: Part<Real.PowerSaveBlocker, 'start' | 'stop'> = {
  start(type) {
    world.blockers.set(++lastBlocker, type);
    return lastBlocker;
  },
  stop: (id) => world.blockers.delete(id),
};

const battery: Part<Real.PowerMonitor, 'isOnBatteryPower'> = { isOnBatteryPower: () => world.onBattery };
export const powerMonitor = Object.assign(new EventEmitter(), battery);

export const nativeTheme: Part<Real.NativeTheme, 'shouldUseDarkColors'> = { shouldUseDarkColors: false };
export const shell: Part<Real.Shell, 'openPath' | 'openExternal'> = {
  openPath: async () => '',
  openExternal: async (url) => void world.opened.push(url),
};
export const screen: Part<Real.Screen, 'getAllDisplays'> = {
  getAllDisplays: () => [{ workArea: { x: 0, y: 0, width: 1920, height: 1080 } } as Real.Display],
};
