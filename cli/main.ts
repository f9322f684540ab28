import { Command, CommanderError } from 'commander';
import { isInputError, isStopped, messageOf } from '../core/errors';
import { version } from '../package.json';

/** Each file in commands/ adds its command to the program. */
const commands = import.meta.glob<(program: Command) => void>(['./commands/*.ts', '!**/*.test.ts'], {
  eager: true,
  import: 'default',
});

const BAD_INPUT = 2;
/** As a shell reports Ctrl-C. */
const STOPPED = 130;

function exitCodeAfter(error: unknown): number {
  // Commander has printed its own message, or the help that was asked for.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_INPUT;
  if (isStopped(error)) {
    process.stderr.write(`${error.message}\n`);
    return STOPPED;
  }
  process.stderr.write(`error: ${messageOf(error)}\n`);
  return isInputError(error) ? BAD_INPUT : 1;
}

const program = new Command('sgs')
  .description('Subgraph Workbench: sample Ising-type models and find their ground states.')
  .version(version)
  .exitOverride();
for (const add of Object.values(commands)) add(program);

// A reader that has seen enough, such as `head`, closes the pipe. That is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : 1));

// Left to itself, commander would take the desktop application's copy of sgs for a packaged Electron app.
program.parseAsync(process.argv, { from: 'node' }).catch((error: unknown) => {
  process.exitCode = exitCodeAfter(error);
});
