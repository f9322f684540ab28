// `npm run dev [-- OPTIONS OF sgs serve]`: serves the workbench, and rebuilds the page whenever its source changes.
import { spawn } from 'node:child_process';
import { follow } from './follow.js';
import { installAndBuild } from './setup.js';

installAndBuild();
const watcher = spawn(process.execPath, ['scripts/build.js', 'watch'], { stdio: 'inherit' });
const args = ['dist/sgs.js', 'serve', ...process.argv.slice(2)];
process.exitCode = (await follow(process.execPath, args, { ...process.env, SGS_RELOAD: '1' })).code;
watcher.kill();
