// `node scripts/build.js [kernels|node]` builds that much of dist/; with no argument, all of it.
import { existsSync } from 'node:fs';
import { build } from 'vite';
import { buildKernels } from './build-kernels.js';

const NODE_ENTRIES = {
  sgs: 'cli/main.ts',
  validate: 'cli/validate/main.ts',
  worker: 'native-worker/main.ts',
  bench: 'native-worker/bench/main.ts',
};

/** @returns {Promise<void>} */
async function buildNode() {
  const input = Object.fromEntries(Object.entries(NODE_ENTRIES).filter(([, path]) => existsSync(path)));
  await build({
    configFile: false,
    logLevel: 'warn',
    assetsInclude: ['**/*.wasm'],
    build: {
      ssr: true,
      target: 'node20',
      outDir: 'dist',
      rolldownOptions: { input, output: { entryFileNames: '[name].js', chunkFileNames: 'chunk-[name].js' } },
    },
  });
}

await buildKernels();
if (process.argv[2] !== 'kernels') await buildNode();
