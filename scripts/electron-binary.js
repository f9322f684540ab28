import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ELECTRON_PACKAGE = fileURLToPath(new URL('../node_modules/electron', import.meta.url));

/** Whether Electron can start without a download, which importing it would set off. @returns {boolean} */
export function hasElectronBinary() {
  if (process.env.ELECTRON_OVERRIDE_DIST_PATH) return true;
  const pointer = join(ELECTRON_PACKAGE, 'path.txt');
  return existsSync(pointer) && existsSync(join(ELECTRON_PACKAGE, 'dist', readFileSync(pointer, 'utf8')));
}
