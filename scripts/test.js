// `npm test`: sets up whatever is missing, then runs the unit tests and the browser tests.
import { existsSync } from 'node:fs';
import { findBrowser } from './browser.js';
import { installAndBuild, run, succeeds } from './setup.js';

const PLAYWRIGHT = 'node_modules/@playwright/test/cli.js';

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
  console.error('The browser tests need Chromium or Chrome. Install one, or name it in SGS_BROWSER.');
  process.exit(1);
}

installAndBuild();
provideBrowser();
run(process.execPath, ['node_modules/vitest/vitest.mjs', 'run']);
run(process.execPath, [PLAYWRIGHT, 'test']);
