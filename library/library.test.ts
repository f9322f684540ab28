import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { energy, generate, readInstance, solve } from './index';

/** Runs a program that imports the built package by its name. It must end by itself. */
async function run(program: string) {
  const { stdout } = await promisify(execFile)(process.execPath, ['--input-type=module', '-e', program]);
  return stdout;
}

const QUBO = Buffer.from(',a,b,c\na,-3,2,0\nb,0,-2,2\nc,0,0,-4\n');

test("the manual's example finds the proven ground state", async () => {
  const [, example] = /```js\n([^`]*)```/.exec(readFileSync('docs/library.md', 'utf8'))!;
  const [found, , proven] = (await run(`${example}console.log(); console.log(groundEnergy);`))
    .split(/\n(?![ }])/)
    .filter(Boolean);
  expect(found).toBe(`true ${proven}`);
});

test('it leaves its caller alone, and can be stopped', async () => {
  const outcome = await run(`
    import { createRequire } from 'node:module';
    import { cachedDataVersionTag } from 'node:v8';
    const marks = () => [cachedDataVersionTag(), process.eventNames().length].join();
    const before = marks();
    const sgs = await import('subgraph-workbench');
    const instance = sgs.generate({ cubic: 8, periodic: true, seed: 1 });
    const stop = new AbortController();
    const stopped = await sgs.solve(instance, { timeLimit: 100, signal: stop.signal, onProgress: () => stop.abort() });
    const thrown = await sgs.solve(instance, { onProgress() { throw new Error('mine'); } }).catch((error) => error.message);
    const early = await sgs.exact(instance, { signal: AbortSignal.abort() }).catch((error) => error.name);
    const model = await sgs.readInstance(new TextEncoder().encode(${JSON.stringify(String(QUBO))}));
    const held = await sgs.solve(model, { steps: 5, fix: { b: 1 }, start: [[0, 1, 0]] });
    console.log(JSON.stringify({
      names: Object.keys(sgs),
      isUntouched: marks() === before,
      hasElectron: Object.keys(createRequire(import.meta.url).cache).some((path) => /node_modules.electron/.test(path)),
      isSound: stopped.seconds < 50 && sgs.energy(instance, stopped.state) === stopped.energy,
      thrown, early, held: [held.energy, held.state],
    }));`);
  expect(JSON.parse(outcome)).toEqual({
    names: ['energy', 'exact', 'generate', 'readInstance', 'sample', 'solve'],
    isUntouched: true,
    hasElectron: false,
    isSound: true,
    thrown: 'mine',
    early: 'AbortError',
    held: [-5, { a: 1, b: 1, c: 1 }],
  });
});

test('states go by label or by place, and notices speak of options as a program gives them', async () => {
  const instance = await readInstance(QUBO);
  expect([energy(instance, { c: 1, a: 1, b: 0 }), energy(instance, Uint8Array.of(1, 1, 0))]).toEqual([
    -7, -3,
  ]);
  expect(instance.notices.join()).toMatch(/Use the option convention/);
  expect(instance.notices.join()).not.toContain('--');
});

test('bad input is an InputError that names its cause', async () => {
  const instance = await readInstance(QUBO);
  expect(() => energy(instance, { a: 1, b: 0 })).toThrow(/no value for "c"/);
  expect(() => energy({ ...instance }, [1, 1, 1])).toThrow(/readInstance/);
  expect(() => generate({ chimera: 100 })).toThrow(/chimera/);
  await expect(readInstance('missing.txt')).rejects.toMatchObject({
    name: 'InputError',
    message: /no such file/,
  });
  await expect(solve(instance, { timeLimt: 1 })).rejects.toThrow(/timeLimit/);
  await expect(solve(instance, { fix: { z: 1 } })).rejects.toThrow(/no variable "z"/);
});
