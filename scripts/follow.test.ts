import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, test } from 'vitest';

/** Like Electron, it saves on the first signal, and a second one kills it. */
const PROGRAM = `
  for (const signal of ['SIGINT', 'SIGTERM'])
    process.once(signal, () => setTimeout(() => (console.log('saved'), process.exit(0)), 300));
  setTimeout(() => {}, 60_000);
  console.log('ready');`;
const STARTER = `
  import { follow } from './scripts/follow.js';
  console.log(JSON.stringify(await follow(process.execPath, ['-e', process.argv[1]], process.env)));`;

test.skipIf(process.platform === 'win32').each(['SIGINT', 'SIGTERM'] as const)(
  'one %s to all of `npm start` reaches the program once (needs POSIX signals)',
  async (signal) => {
    const starter = spawn(process.execPath, ['--input-type=module', '-e', STARTER, PROGRAM], {
      detached: true,
    });
    let output = '';
    starter.stdout.on('data', (piece) => (output += piece));
    await once(starter.stdout, 'data');
    // The terminal signals the whole group, and then npm signals its child.
    process.kill(-starter.pid!, signal);
    setTimeout(() => starter.kill(signal), 50);
    await once(starter, 'close');
    expect(output).toBe('ready\nsaved\n{"code":0,"wasStopped":true}\n');
  },
);
