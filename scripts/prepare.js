// npm's `prepare`: builds before a pack or an installation from git, where the build's tools may be missing.
import { copyFileSync, existsSync, mkdirSync, readFileSync, realpathSync, unlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import { install, installLocked, run } from './setup.js';

/**
 * For `npm install --global git+URL`, npm prepares a temporary clone with an inner install that is global
 * too. That puts a link to the clone in the package's place, and loses the dependencies unpacked there.
 * @returns {void}
 */
function undoGlobalLink() {
  const {
    npm_config_global: global,
    npm_config_global_prefix: prefix,
    _PACOTE_NO_PREPARE_: inner,
  } = process.env;
  if (global !== 'true' || !prefix || inner || !basename(process.cwd()).startsWith('git-clone')) return;
  const { name } = JSON.parse(readFileSync('package.json', 'utf8'));
  const place = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', name);
  if (!existsSync(place) || realpathSync(place) !== realpathSync('.')) return;
  unlinkSync(place);
  mkdirSync(place);
  for (const file of ['package.json', 'package-lock.json']) copyFileSync(file, join(place, file));
  installLocked(place, '--omit=dev');
}

if (!existsSync('node_modules/vite')) install();
run(process.execPath, ['scripts/build.js']);
undoGlobalLink();
