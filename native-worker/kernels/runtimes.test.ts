// Real jobs of the built sgs, under this Node and under the newest. `npm test` fetches that one.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, test } from 'vitest';
import { sandbox, SGS } from '../../cli/testing/sgs';
import expected from '../../core/testing/exact/expected.json';
import { kernelModules } from '../../scripts/build-kernels.js';
import { findNode, NEWEST_NODE } from '../../scripts/other-node.js';

const { root, succeed } = sandbox();

const known = (command: string, file: string, ...more: string[]) => ({
  args: [command, resolve('core/testing/exact', file), ...more],
  energy: expected[file].groundEnergy,
});
const solve = (file: string, ...more: string[]) =>
  known('solve', file, '--seed=1', `--target=${expected[file].groundEnergy}`, ...more);

/** Wide enough for pruning to pay. The search finds the same energy. */
const PRUNED = { args: ['exact', join(root, 'c7.coo')], energy: -3321 };
beforeAll(() => succeed('generate', '--chimera=7', '--range=7', '--fields', '--seed=1', '-o', 'c7.coo'));

/** Between them they must use every kernel module. */
const JOBS = [
  solve('c4-range7-half.coo', '--method=pt-tw1'),
  solve('cubic4-range1.coo', '--method=gr'),
  known('exact', 'c4-range7-half.coo'),
  known('exact', 'c3-range1.coo', '--betas=1'),
  PRUNED,
];

/** Runs sgs with a script that each of its processes loads first. */
function run(node: string, args: string[], preload: string, env = {}) {
  const script = join(root, 'preload.mjs');
  writeFileSync(script, preload);
  const { status, stdout, stderr } = spawnSync(node, [SGS, ...args, '--json'], {
    encoding: 'utf8',
    env: { ...process.env, NODE_OPTIONS: `--import=${pathToFileURL(script)}`, ...env },
  });
  expect(status, stderr).toBe(0);
  return { answer: JSON.parse(stdout), stderr };
}

const LOG_MODULES = `
  import { createHash } from 'node:crypto';
  import { writeSync } from 'node:fs';
  WebAssembly.Module = new Proxy(WebAssembly.Module, {
    construct(Module, [bytes]) {
      writeSync(2, 'compiling ' + process.pid + ' ' + createHash('sha1').update(bytes).digest('hex') + '\\n');
      return new Module(bytes);
    },
  });`;

const newest = findNode(NEWEST_NODE);

describe.each([
  [process.version, process.execPath],
  [`v${NEWEST_NODE}`, newest],
])('under Node %s', (_, node) => {
  test('every kernel module does a real job, in a worker that lives', ({ skip }) => {
    skip(!node, 'That Node has not been fetched: run npm test.');
    const logs = JOBS.map(({ args, energy }) => {
      const { answer, stderr } = run(node!, args, LOG_MODULES);
      expect(answer.energy ?? answer.groundEnergy, args.join(' ')).toBe(energy);
      expect(new Set(stderr.match(/compiling \d+/g)).size, stderr).toBe(1);
      return stderr;
    }).join();
    const unused = kernelModules().filter(
      ({ output }) => !logs.includes(createHash('sha1').update(readFileSync(output)).digest('hex')),
    );
    expect(unused, 'Add a job to JOBS that uses each of these').toEqual([]);
  });
});

test('if V8 dies under its flags, the answers come from a worker without any', () => {
  const dieOfFlags = `
    import { syncBuiltinESMExports } from 'node:module';
    import v8 from 'node:v8';
    v8.setFlagsFromString = () => process.kill(process.pid, 'SIGKILL');
    syncBuiltinESMExports();`;
  const { answer } = run(process.execPath, ['doctor', '--workspace', root], dieOfFlags);
  expect(answer.passed).toBe(true);
  expect(answer.checks[0].detail).toContain('without V8 flags');
});

test('the flag that once killed the newest V8 now costs only a worker', ({ skip }) => {
  skip(!newest, 'That Node has not been fetched: run npm test.');
  const { args, energy } = solve('c3-range1.coo');
  const { answer, stderr } = run(newest!, args, LOG_MODULES, { SGS_V8_FLAGS: '--no-liftoff' });
  expect(answer.energy).toBe(energy);
  expect(new Set(stderr.match(/compiling \d+/g)).size).toBe(2);
});
