import { execSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { runInNewContext } from 'node:vm';
import { expect, vi } from 'vitest';
import { Caller } from '../../../core/api/caller';

export const until = <T>(read: () => T) => expect.poll(read, { timeout: 60_000, interval: 20 });

/** Runs the built preload script as a sandboxed window would, where `electron` is all that can be required. */
function loadPage({ ipcMain, world }) {
  const [{ options, webContents }] = world.windows;
  const exposed: Record<string, any> = {}; // eslint-disable-line @typescript-eslint/no-explicit-any
  const ipcRenderer = Object.assign(webContents.page, {
    send: (channel, ...args) =>
      setImmediate(() =>
        ipcMain.emit(channel, { senderFrame: webContents.mainFrame }, ...structuredClone(args)),
      ),
  });
  const contextBridge = { exposeInMainWorld: (name, api) => (exposed[name] = api) };
  runInNewContext(readFileSync(options.webPreferences.preload, 'utf8'), {
    require: (name) =>
      name === 'electron' ? { ipcRenderer, contextBridge } : expect.fail(`The sandbox has no ${name}`),
  });
  const caller = new Caller(exposed.workbench.send);
  exposed.workbench.open((text) => caller.receive(text));
  return caller;
}

/** Starts the built main process on a fresh stand-in, with `folder` as the user's home and profile. */
export async function launch(folder: string, settings = {}, main = resolve('dist/main.js')) {
  vi.resetModules();
  vi.stubEnv('HOME', folder).stubEnv('USERPROFILE', folder).stubEnv('LOCALAPPDATA', folder);
  vi.stubEnv('SGS_WORKSPACE', '');
  const electron = await import('./electron');
  vi.doMock('electron', () => electron);
  const { world, app } = electron;
  Object.assign(world, { folder: join(folder, 'profile') }, settings);

  // As in Electron, the app is ready only once the main module has been evaluated.
  await import(/* @vite-ignore */ main);
  world.ready = true;
  app.emit('ready');

  const page = async (load = 1) => {
    await until(() => world.windows[0]?.webContents.loads ?? world.errors).toBe(load);
    return loadPage(electron);
  };
  const quit = async () => {
    app.quit();
    await until(() => world.exited).toBe(true);
  };
  const menuItem = (label: string) =>
    world.menu.flatMap(({ submenu }) => submenu ?? []).find((item) => item.label === label);
  /** Installs sgs from the menu, and returns what it prints. */
  const sgs = async (...args: string[]) => {
    world.answers.push('OK');
    menuItem('Install the sgs command').click();
    await until(() => world.answers.length === 0 || world.errors).toBe(true);
    const command = join(
      folder,
      process.platform === 'win32' ? 'Microsoft/WindowsApps/sgs.cmd' : '.local/bin/sgs',
    );
    return execSync([`"${command}"`, ...args].join(' '), { encoding: 'utf8' });
  };
  return { ...electron, page, quit, menuItem, sgs };
}
