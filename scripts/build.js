// `node scripts/build.js [kernels|node]` builds that much of dist/; with no argument, all of it.
// `node scripts/build.js watch` builds the renderer, and again whenever its source changes.
import { svelte } from '@sveltejs/vite-plugin-svelte';
import { chmodSync, existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'vite';
import { buildKernels } from './build-kernels.js';

const NODE_ENTRIES = {
  main: 'electron/main.ts',
  sgs: 'cli/main.ts',
  validate: 'cli/validate/main.ts',
  library: 'library/index.ts',
  worker: 'native-worker/main.ts',
  bench: 'native-worker/bench/main.ts',
};

/** Notes on how long the build took are no use to somebody who only wants to start. */
const checks = { bundlerTimings: false };

/** No source has a shebang, so its line ending cannot matter. @param {{ name: string }} chunk @returns {string} */
const banner = ({ name }) => (name === 'sgs' ? '#!/usr/bin/env node' : '');

/** @returns {Promise<void>} */
async function buildNode() {
  const stale = existsSync('dist') ? readdirSync('dist').filter((name) => name.endsWith('.js')) : [];
  for (const name of stale) rmSync(join('dist', name));
  await build({
    configFile: false,
    logLevel: 'warn',
    assetsInclude: ['**/*.wasm'],
    // Zod is some hundred files, and loading them one by one delays every command and every worker.
    ssr: { noExternal: ['zod'] },
    build: {
      ssr: true,
      license: { fileName: 'LICENSES.md' },
      target: 'node20',
      outDir: 'dist',
      emptyOutDir: false,
      rolldownOptions: {
        input: NODE_ENTRIES,
        checks,
        output: { entryFileNames: '[name].js', chunkFileNames: 'chunk-[name].js', banner },
      },
    },
  });
  chmodSync('dist/sgs.js', 0o755);
}

/** A sandboxed window can load only one CommonJS file. @returns {Promise<void>} */
async function buildPreload() {
  const output = { format: /** @type {const} */ ('cjs'), entryFileNames: 'preload.cjs' };
  await build({
    configFile: false,
    logLevel: 'warn',
    build: { ssr: 'electron/preload.ts', outDir: 'dist', emptyOutDir: false, rolldownOptions: { output } },
  });
}

/** @param {boolean} watches @returns {Promise<void>} */
async function buildRenderer(watches) {
  await build({
    configFile: false,
    logLevel: watches ? 'info' : 'warn',
    clearScreen: false,
    root: 'renderer',
    base: './',
    plugins: [svelte({ configFile: false })],
    build: {
      watch: watches ? {} : null,
      minify: !watches,
      reportCompressedSize: false,
      target: 'es2023',
      outDir: '../dist/renderer',
      emptyOutDir: !watches,
      assetsDir: '',
      rolldownOptions: { checks },
      cssCodeSplit: false,
      chunkSizeWarningLimit: 2000,
      license: { fileName: 'LICENSES.md' },
    },
  });
}

const [part] = process.argv.slice(2);
if (part === 'watch') await buildRenderer(true);
else {
  await buildKernels();
  if (part !== 'kernels') await buildNode();
  if (!part) await Promise.all([buildPreload(), buildRenderer(false)]);
}
