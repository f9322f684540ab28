// `npm run test:quick [-- FILES AND OPTIONS OF VITEST]`: by default, the unit tests that import an uncommitted change.
import { run } from './setup.js';

const args = process.argv.slice(2);
run(process.execPath, ['scripts/build.js']);
run(process.execPath, ['node_modules/vitest/vitest.mjs', 'run', ...(args.length > 0 ? args : ['--changed'])]);
