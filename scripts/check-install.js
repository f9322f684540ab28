// `npm run test:install`: installs the last commit outside the checkout, from a tarball and from a git URL, and
// uses each installation. It needs the registry and takes minutes, so it is not part of `npm test`.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

const CASE = 'c4-range7-half.coo';
const { groundEnergy } = JSON.parse(readFileSync('core/testing/exact/expected.json', 'utf8'))[CASE];
const EXPERIMENT = {
  version: 1,
  name: 'demo',
  kind: 'tts',
  instances: { chimera: [2, 3], count: 3 },
  methods: ['gs-tw1', 'pt-tw1'],
  hits: 5,
};

const TYPED_USE = `import { generate, solve } from 'subgraph-workbench';
  export const best: number = (await solve(generate({ chimera: 2 }), { timeLimit: 1 })).energy;
  // @ts-expect-error Untyped, this would pass.
  await solve('a path');`;

/** @param {string} cwd @param {string} command @param {string[]} args @returns {string} */
function output(cwd, command, ...args) {
  return execFileSync(command, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
}

/** @param {string} cwd @param {string} sgs @returns {Promise<void>} */
async function checkServes(cwd, sgs) {
  const server = spawn(sgs, ['serve', '--json', '--port', '0', '--workspace', 'work'], { cwd });
  try {
    const [line] = await Promise.race([once(server.stdout, 'data'), once(server, 'exit')]);
    const { url } = JSON.parse(String(line));
    const [, script] = /src="(.*?\.js)"/.exec(await (await fetch(url)).text()) ?? [];
    assert.equal((await fetch(new URL(script, url))).status, 200);
  } finally {
    server.kill();
  }
  assert.deepEqual(await once(server, 'exit'), [0, null]);
}

/**
 * Runs the manual's example as a program beside the installation, and type-checks a use of the library there.
 * @param {string} folder The one that holds node_modules. @returns {void}
 */
function checkLibrary(folder) {
  const [, example] = /```js\n([^`]*)```/.exec(readFileSync('docs/library.md', 'utf8')) ?? [];
  const reading = `import { readInstance } from 'subgraph-workbench';
    const read = await readInstance(${JSON.stringify(resolve('core/testing/exact', CASE))});
    console.log((await solve(read, { target: ${groundEnergy} })).energy);`;
  writeFileSync(join(folder, 'use.mjs'), example + reading);
  const lines = output(folder, process.execPath, 'use.mjs').trim().split('\n');
  assert.match(lines[0], /^true /);
  assert.equal(Number(lines.at(-1)), groundEnergy);

  writeFileSync(join(folder, 'use.mts'), TYPED_USE);
  const options = ['--ignoreConfig', '--noEmit', '--strict', '--module', 'nodenext', '--target', 'es2022'];
  output(folder, process.execPath, resolve('node_modules/typescript/bin/tsc'), ...options, 'use.mts');
}

/** @param {string} folder @param {string} source @param {boolean} global @returns {Promise<void>} */
async function check(folder, source, global) {
  mkdirSync(folder);
  output(
    folder,
    'npm',
    'install',
    '--prefix',
    folder,
    '--loglevel=error',
    ...(global ? ['--global'] : []),
    source,
  );
  const sgs = join(folder, global ? 'bin/sgs' : 'node_modules/.bin/sgs');
  const solved = output(
    folder,
    sgs,
    'solve',
    resolve('core/testing/exact', CASE),
    `--target=${groundEnergy}`,
    '--json',
  );
  assert.equal(JSON.parse(solved).energy, groundEnergy);

  writeFileSync(join(folder, 'demo.json'), JSON.stringify(EXPERIMENT));
  output(folder, sgs, 'run', 'demo.json', '--workspace', 'work');
  output(folder, sgs, 'export', 'demo', '--workspace', 'work', '--table', 'trials', '-o', 'trials.csv');
  assert.equal(readFileSync(join(folder, 'trials.csv'), 'utf8').trim().split('\n').length, 13);
  output(folder, sgs, 'export', 'demo', '--workspace', 'work', '-o', 'figure.pdf');
  assert.match(readFileSync(join(folder, 'figure.pdf'), 'latin1'), /^%PDF/);

  checkLibrary(global ? join(folder, 'lib') : folder);
  await checkServes(folder, sgs);
  console.log(
    `${source}${global ? ', installed globally,' : ''} solves, runs, exports, serves and can be imported.`,
  );
}

const scratch = mkdtempSync(join(tmpdir(), 'sgs-install-'));
try {
  const clone = join(scratch, 'clone');
  output('.', 'git', 'clone', '--quiet', '.', clone);
  output(clone, 'npm', 'pack', '--loglevel=error', '--pack-destination', scratch);
  const [tarball] = readdirSync(scratch).filter((name) => name.endsWith('.tgz'));
  await check(join(scratch, 'packed'), join(scratch, tarball), true);
  await check(join(scratch, 'git'), `git+${pathToFileURL(clone)}`, false);
  await check(join(scratch, 'git-global'), `git+${pathToFileURL(clone)}`, true);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
