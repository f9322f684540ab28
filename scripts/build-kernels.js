// Compiles each AssemblyScript entry (assembly/NAME.entry.ts) to NAME.wasm beside its folder.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

const ENTRY = '.entry.ts';
const FLAGS = ['-O3', '--runtime', 'stub', '--noAssert', '--enable', 'simd', '--use', 'abort='];

/** @param {string} path @returns {number} */
function modified(path) {
  return statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

/** The entry and all that it imports, however indirectly. @param {string} entry @returns {string[]} */
function sourcesOf(entry) {
  const sources = new Set([entry]);
  for (const path of sources) {
    for (const [, name] of readFileSync(path, 'utf8').matchAll(/from '(\.[^']*)'/g)) {
      const imported = join(dirname(path), `${name}.ts`);
      if (modified(imported) > 0) sources.add(imported);
    }
  }
  return [...sources];
}

/** @returns {{ name: string, entry: string, output: string }[]} */
export function kernelModules() {
  return readdirSync('native-worker', { recursive: true, encoding: 'utf8' })
    .map((path) => join('native-worker', path))
    .filter((path) => path.endsWith(ENTRY))
    .map((entry) => {
      const name = basename(entry, ENTRY);
      return { name, entry, output: join(dirname(dirname(entry)), `${name}.wasm`) };
    });
}

/** @returns {Promise<void>} */
export async function buildKernels() {
  for (const { entry, output } of kernelModules()) {
    if (modified(output) > Math.max(...sourcesOf(entry).map(modified))) continue;
    const asc = await import('assemblyscript/asc');
    const { error, stderr } = await asc.main([entry, '-o', output, ...FLAGS]);
    if (error) throw new Error(`${entry} does not compile:\n${stderr.toString()}`);
    process.stderr.write(stderr.toString());
  }
}
