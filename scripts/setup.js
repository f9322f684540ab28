// What `npm start` and `npm test` do first. It must run before anything is installed.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, lstatSync, readFileSync, writeFileSync } from 'node:fs';

const STAMP = 'node_modules/.sgs-lockfile-hash';

/**
 * Runs a program to its end, and says whether it succeeded.
 * @param {string} command @param {string[]} args @param {import('node:child_process').SpawnSyncOptions} [options]
 * @returns {boolean}
 */
export function succeeds(command, args, options) {
  // On Windows npm is a batch file, which only a shell can start.
  const shell = process.platform === 'win32' && command === 'npm';
  return spawnSync(command, args, { stdio: 'inherit', shell, ...options }).status === 0;
}

/** Ends this script if the program fails. @param {string} command @param {string[]} args @returns {void} */
export function run(command, args) {
  if (!succeeds(command, args)) process.exit(1);
}

/** @returns {string} */
function lockfileHash() {
  return createHash('sha256').update(readFileSync('package-lock.json')).digest('hex');
}

/** Installs what a folder's lockfile lists. @param {string} folder @param {string} which @returns {void} */
export function installLocked(folder, which) {
  // The settings of an npm that has called us, such as --global, would otherwise apply here too.
  const here = ['--global=false', '--location=project', '--prefix', folder, which, '--dry-run=false'];
  run('npm', ['ci', ...here, '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error']);
}

/** @returns {void} */
export function install() {
  console.error('Installing the packages…');
  installLocked('.', '--include=dev');
  writeFileSync(STAMP, lockfileHash());
}

/** Installs the packages unless those of this lockfile are there, and builds. @returns {void} */
export function installAndBuild() {
  const current = existsSync(STAMP) && readFileSync(STAMP, 'utf8') === lockfileHash();
  // A link is somebody's choice to share one installation, which `npm ci` would empty.
  const linked = lstatSync('node_modules', { throwIfNoEntry: false })?.isSymbolicLink();
  if (!current && !linked) install();
  run(process.execPath, ['scripts/build.js']);
}
