// npm's `prepare`: builds before a pack or an installation from git, where the build's tools may be missing.
import { existsSync } from 'node:fs';
import { install, run } from './setup.js';

if (!existsSync('node_modules/vite')) install();
run(process.execPath, ['scripts/build.js']);
