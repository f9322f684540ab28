import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { succeeds } from './setup.js';

const ELECTRON_PACKAGE = fileURLToPath(new URL('../node_modules/electron', import.meta.url));

/** Whether Electron can start without a download, which importing it would set off. @returns {boolean} */
export function hasElectronBinary() {
  if (process.env.ELECTRON_OVERRIDE_DIST_PATH) return true;
  const pointer = join(ELECTRON_PACKAGE, 'path.txt');
  return existsSync(pointer) && existsSync(join(ELECTRON_PACKAGE, 'dist', readFileSync(pointer, 'utf8')));
}

/** The path of the binary itself, which is downloaded if need be and if possible. @returns {string | undefined} */
export function fetchElectron() {
  if (!hasElectronBinary()) {
    console.error('Fetching Electron…');
    succeeds(process.execPath, [join(ELECTRON_PACKAGE, 'install.js')], { stdio: 'ignore' });
  }
  return hasElectronBinary() ? createRequire(import.meta.url)(ELECTRON_PACKAGE) : undefined;
}
