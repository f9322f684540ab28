// Compiles each AssemblyScript entry (assembly/NAME.entry.ts) to NAME.wasm beside its folder.
import { readdirSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

const ENTRY = '.entry.ts';
const FLAGS = ['-O3', '--runtime', 'stub', '--noAssert', '--enable', 'simd', '--use', 'abort='];

/** @param {string} path @returns {number} */
function modified(path) {
  return statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

/** @returns {Promise<void>} */
export async function buildKernels() {
  const sources = readdirSync('native-worker', { recursive: true, encoding: 'utf8' })
    .filter((path) => /(^|[\\/])assembly[\\/]/.test(path))
    .map((path) => join('native-worker', path));
  const newest = Math.max(...sources.map(modified));
  for (const entry of sources.filter((path) => path.endsWith(ENTRY))) {
    const output = join(dirname(dirname(entry)), `${basename(entry, ENTRY)}.wasm`);
    if (modified(output) > newest) continue;
    const asc = await import('assemblyscript/asc');
    const { error, stderr } = await asc.main([entry, '-o', output, ...FLAGS]);
    if (error) throw new Error(`${entry} does not compile:\n${stderr.toString()}`);
  }
}
