import { BrowserWindow, nativeTheme, screen, shell, type Rectangle } from 'electron';
import { isOurPage } from './page';
import type { ShellSettingValues } from './settings';

/** The screen that held the window may have been unplugged since. */
function isReachable({ x, y, width }: Rectangle): boolean {
  const middle = x + width / 2;
  return screen.getAllDisplays().some(({ workArea: area }) => {
    return (
      middle > area.x && middle < area.x + area.width && y >= area.y - 10 && y < area.y + area.height - 40
    );
  });
}

export function createWindow(preload: string, { bounds, maximised }: ShellSettingValues): BrowserWindow {
  const window = new BrowserWindow({
    ...(bounds && isReachable(bounds) ? bounds : { width: 1360, height: 820 }),
    minWidth: 1000,
    minHeight: 600,
    title: 'Subgraph Workbench',
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#15181e' : '#ffffff',
    webPreferences: {
      preload,
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  if (maximised) window.maximize();
  const page = window.webContents;
  page.setWindowOpenHandler(({ url }) => {
    // The manual's links to the web open in the user's browser.
    if (url.startsWith('https://')) shell.openExternal(url).catch(console.error);
    return { action: 'deny' };
  });
  page.on('will-navigate', (event) => isOurPage(event.url) || event.preventDefault());
  // Runs live in the main process, so a page that has crashed loses nothing by being loaded again.
  page.on('render-process-gone', (_event, { reason }) => {
    if (reason === 'crashed' || reason === 'oom' || reason === 'killed') page.reload();
  });
  return window;
}

export function placementOf(window: BrowserWindow): Partial<ShellSettingValues> {
  return { bounds: window.getNormalBounds(), maximised: window.isMaximized() };
}

export function bringForward(window: BrowserWindow): void {
  if (window.isMinimized()) window.restore();
  window.show();
}
