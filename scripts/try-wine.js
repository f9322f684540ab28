// `npm run test:wine`: runs the built sgs with Windows' own Node under Wine. It solves an instance, runs an
// experiment, kills a second run of it, resumes that, and compares the two. It needs Debian's wine and wine64,
// and is not part of `npm test`. Native add-ons do not load under Wine, so it draws no figure.
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import Papa from 'papaparse';
import { fetchNode } from './other-node.js';

const CASE = 'c4-range7-half.coo';
const { groundEnergy } = JSON.parse(fs.readFileSync('core/testing/exact/expected.json', 'utf8'))[CASE];
const EXPERIMENT = {
  ...{ version: 1, name: 'night', kind: 'tts', methods: ['gs-tw1', 'pt-tw1'], hits: 40 },
  instances: { chimera: [2, 5], range: 7, count: 15 },
};

const PART = 'experiments/night/results/whole';

const node = fetchNode('22.24.0', 'win32-x64') ?? assert.fail("Windows' Node could not be fetched.");
const scratch = fs.mkdtempSync(join(tmpdir(), 'sgs-wine-'));
// Making a Windows takes a while, so it is kept.
const prefix = resolve('node_modules/.cache/wine');
const env = { ...process.env, WINEPREFIX: prefix, WINEDEBUG: '-all', WINEDLLOVERRIDES: 'mscoree,mshtml=' };
let started = 0;

/** @typedef {{ code: number | null, stdout: string, stderr: string }} Ending */

/**
 * Under Wine, Node cannot use a pipe of the host's, so its output goes to files.
 * @param {string[]} args @returns {{ kill: () => void, ended: Promise<Ending> }}
 */
function start(...args) {
  const paths = ['out', 'err'].map((stream) => join(scratch, `${++started}.${stream}`));
  const files = paths.map((path) => fs.openSync(path, 'w'));
  const words = [node, `Z:${resolve('dist/sgs.js')}`, ...args];
  const child = spawn('wine', words, { cwd: scratch, env, stdio: ['ignore', ...files] });
  files.forEach((file) => fs.closeSync(file));
  const ended = once(child, 'exit').then(([code]) => {
    const [stdout, stderr] = paths.map((path) => fs.readFileSync(path, 'utf8'));
    return { code, stdout, stderr };
  });
  return { kill: () => child.kill('SIGKILL'), ended };
}

/** @param {string[]} args @returns {Promise<Ending>} */
async function succeed(...args) {
  const ending = await start(...args).ended;
  assert.equal(ending.code, 0, ending.stderr);
  return ending;
}

/** @param {string} workspace @returns {Promise<Record<string, string>[]>} */
async function trialsIn(workspace) {
  await succeed('export', 'night', '--workspace', workspace, '-o', `${workspace}.csv`);
  const text = fs.readFileSync(join(scratch, `${workspace}.csv`), 'utf8');
  return /** @type {Record<string, string>[]} */ (
    Papa.parse(text, { header: true, skipEmptyLines: true }).data
  );
}

/** @returns {Promise<void>} */
async function check() {
  fs.copyFileSync(join('core/testing/exact', CASE), join(scratch, CASE));
  const solved = await succeed('solve', CASE, `--target=${groundEnergy}`, '--json');
  assert.equal(JSON.parse(solved.stdout).energy, groundEnergy);
  console.log('solve finds the ground state.');

  fs.writeFileSync(join(scratch, 'night.json'), JSON.stringify(EXPERIMENT));
  const run = ['run', 'night.json', '--workers', '1', '--workspace'];
  await succeed(...run, 'whole');
  const whole = await trialsIn('whole');
  assert.ok(
    whole.every(({ seconds }) => Number(seconds) > 0),
    'A trial has no time.',
  );
  console.log(`run does ${whole.length} trials, and each has a time.`);

  fs.writeFileSync(join(scratch, 'endless.json'), JSON.stringify({ ...EXPERIMENT, hits: 1e9 }));
  const holder = start('run', 'endless.json', '--workspace', 'held');
  await written(`held/${PART}/state.json`, 'running', holder.ended);
  assert.match(
    (await start('run', 'night', '--workspace', 'held').ended).stderr,
    /in use by another program/,
  );
  console.log('A second program is refused while the first one lives.');

  const victim = start(...run, 'killed');
  await written(`killed/${PART}/trials.jsonl`, '"tts"', victim.ended);
  victim.kill();
  assert.equal((await victim.ended).code, null, 'The run ended before it was killed.');
  // As after Fast Startup, the id in the dead program's lock now belongs to a live one.
  const [dead, live] = [lockIn('killed'), lockIn('held')];
  fs.writeFileSync(dead.path, JSON.stringify({ ...dead.claim, pid: live.claim.pid }));
  assert.match((await succeed(...run, 'killed')).stderr, /done already/);
  /** @param {Record<string, string>} row @returns {string[]} */
  const untimed = (row) => Object.keys(row).flatMap((key) => (key.includes('seconds') ? [] : row[key]));
  assert.deepEqual((await trialsIn('killed')).map(untimed), whole.map(untimed));
  holder.kill();
  console.log(
    'After a kill, and with its process id in use again, it resumes, and its trials equal those of the undisturbed run.',
  );
}

/** @param {string} workspace @returns {{ path: string, claim: { pid: number } }} */
function lockIn(workspace) {
  const folder = join(scratch, workspace, PART);
  const path = join(
    folder,
    fs.readdirSync(folder).find((name) => name.endsWith('.lock')) ?? assert.fail('No lock.'),
  );
  return { path, claim: JSON.parse(fs.readFileSync(path, 'utf8')) };
}

/**
 * Waits until a file holds some text.
 * @param {string} path @param {string} text @param {Promise<Ending>} ended @returns {Promise<void>}
 */
async function written(path, text, ended) {
  const file = join(scratch, path);
  while (!fs.existsSync(file) || !fs.readFileSync(file, 'utf8').includes(text)) {
    const ending = await Promise.race([ended, delay(20)]);
    if (ending) assert.fail(`sgs ended early: ${ending.stderr}`);
  }
}

try {
  // Otherwise Windows would shut down after each command, and boot again for the next.
  fs.mkdirSync(prefix, { recursive: true });
  spawnSync('wineserver', ['--persistent'], { env, stdio: 'ignore' });
  const configured = spawnSync('winecfg', ['-v', 'win10'], { env, stdio: 'ignore' });
  assert.equal(configured.status, 0, 'Wine is needed: apt-get install wine wine64');
  await check();
} finally {
  spawnSync('wineserver', ['--kill'], { env });
  fs.rmSync(scratch, { recursive: true, force: true });
}
