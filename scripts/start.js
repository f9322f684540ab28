// `npm start [-- OPTIONS OF sgs serve]`: the desktop application, or else the same one in a browser.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { ELECTRON_PACKAGE, hasElectronBinary } from './electron-binary.js';
import { installAndBuild, succeeds } from './setup.js';

/** An exit within this time is a failure to start, as under a kernel that forbids Chromium's sandbox. */
const START_MS = 10_000;

const args = process.argv.slice(2);
const { values } = parseArgs({ args, strict: false, options: { workspace: { type: 'string' } } });
const hasDisplay =
  process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
let stopping = false;

/** Runs a script of Node's until it ends, and returns its exit code. @param {string[]} words @returns {Promise<number>} */
async function follow(words) {
  const workspace = typeof values.workspace === 'string' ? { SGS_WORKSPACE: values.workspace } : {};
  const child = spawn(process.execPath, words, { stdio: 'inherit', env: { ...process.env, ...workspace } });
  // A terminal sends Ctrl-C to the child itself, which would take a second one as an order to quit at once.
  process.on('SIGINT', () => (stopping = true));
  process.on('SIGTERM', () => (stopping = child.kill()));
  const [code] = await once(child, 'exit');
  return code ?? 1;
}

/** Exits when Electron does. Returns why, if it cannot run. @returns {Promise<string>} */
async function tryElectron() {
  if (!hasElectronBinary()) {
    console.error('Fetching Electron…');
    succeeds(process.execPath, [join(ELECTRON_PACKAGE, 'install.js')], { stdio: 'ignore' });
    if (!hasElectronBinary()) return "Electron's binary could not be downloaded";
  }
  const started = Date.now();
  const code = await follow([join(ELECTRON_PACKAGE, 'cli.js'), '.']);
  if (code === 0 || stopping || Date.now() - started > START_MS) process.exit(code);
  return 'Electron did not start';
}

installAndBuild();
const obstacle = hasDisplay ? await tryElectron() : 'There is no display for Electron';
console.error(`${obstacle}, so the same workbench is served to your browser.`);
process.exitCode = await follow(['dist/sgs.js', 'serve', ...(hasDisplay ? ['--open'] : []), ...args]);
