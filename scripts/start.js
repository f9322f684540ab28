// `npm start [-- OPTIONS OF sgs serve]`: the desktop application, or else the same one in a browser.
import { parseArgs } from 'node:util';
import { fetchElectron } from './electron-binary.js';
import { follow } from './follow.js';
import { installAndBuild } from './setup.js';

/** An exit within this time is a failure to start, as under a kernel that forbids Chromium's sandbox. */
const START_MS = 10_000;

const args = process.argv.slice(2);
const { values } = parseArgs({ args, strict: false, options: { workspace: { type: 'string' } } });
const hasDisplay =
  process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
const workspace = typeof values.workspace === 'string' ? { SGS_WORKSPACE: values.workspace } : {};
// An editor that is built on Electron may have left this set, and Electron would then act as plain Node.
const env = { ...process.env, ...workspace, ELECTRON_RUN_AS_NODE: undefined };

/** Exits when Electron does. Returns why, if it cannot run. @returns {Promise<string>} */
async function tryElectron() {
  // The binary itself: the package's cli.js would pass every signal on once more.
  const electron = fetchElectron();
  if (!electron) return "Electron's binary could not be downloaded";
  const started = Date.now();
  const { code, wasStopped } = await follow(electron, ['.'], env);
  if (code === 0 || wasStopped || Date.now() - started > START_MS) process.exit(code);
  return 'Electron did not start';
}

installAndBuild();
const obstacle = hasDisplay ? await tryElectron() : 'There is no display for Electron';
console.error(`${obstacle}, so the same workbench is served to your browser.`);
const serve = ['dist/sgs.js', 'serve', ...(hasDisplay ? ['--open'] : []), ...args];
process.exitCode = (await follow(process.execPath, serve, env)).code;
