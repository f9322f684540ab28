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

/** Installs the packages unless those of this lockfile are there, and builds. @returns {void} */
export function installAndBuild() {
  const hash = createHash('sha256').update(readFileSync('package-lock.json')).digest('hex');
  const current = existsSync(STAMP) && readFileSync(STAMP, 'utf8') === hash;
  // A link is somebody's choice to share one installation, which `npm ci` would empty.
  const linked = lstatSync('node_modules', { throwIfNoEntry: false })?.isSymbolicLink();
  if (!current && !linked) {
    console.error('Installing the packages…');
    run('npm', ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error']);
    writeFileSync(STAMP, hash);
  }
  run(process.execPath, ['scripts/build.js']);
}
