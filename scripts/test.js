// `npm test`: sets up whatever is missing, then runs the unit tests and the browser tests.
// With `-- --electron` it also fetches Electron's binary, without which the tests of the desktop shell are skipped.
import { existsSync } from 'node:fs';
import { findBrowser } from './browser.js';
import { fetchElectron } from './electron-binary.js';
import { fetchNode, NEWEST_NODE } from './other-node.js';
import { installAndBuild, run, succeeds } from './setup.js';

const PLAYWRIGHT = 'node_modules/@playwright/test/cli.js';

/** @param {string} message @returns {never} */
function fail(message) {
  console.error(message);
  process.exit(1);
}

/** @returns {boolean} */
function installSystemChromium() {
  if (process.getuid?.() !== 0 || !existsSync('/etc/debian_version')) return false;
  const options = { env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } };
  succeeds('apt-get', ['update', '-qq'], options);
  const packages = ['chromium', 'fonts-liberation', 'fonts-dejavu-core'];
  return succeeds('apt-get', ['install', '-y', '-qq', '--no-install-recommends', ...packages], options);
}

/** @returns {void} */
function provideBrowser() {
  if (findBrowser() || installSystemChromium()) return;
  if (succeeds(process.execPath, [PLAYWRIGHT, 'install', '--only-shell', 'chromium'])) return;
  fail('The browser tests need Chromium or Chrome. Install one, or name it in SGS_BROWSER.');
}

installAndBuild();
provideBrowser();
// Somebody who is offline may go without the tests under the newest Node. CI may not.
if (!fetchNode(NEWEST_NODE) && process.env.CI) fail(`Node ${NEWEST_NODE} could not be fetched.`);
if (process.argv.includes('--electron') && !fetchElectron())
  fail("Electron's binary could not be downloaded.");
run(process.execPath, ['node_modules/vitest/vitest.mjs', 'run']);
run(process.execPath, [PLAYWRIGHT, 'test']);
