// Gives those who have only the desktop application the command sgs: a script that runs the application's own
// copy of it, with Electron acting as Node.
import { chmod, lstat, readFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { InputError } from '../../core/errors';
import { shellWord } from '../../core/experiments/slurm';
import { unlessMissing, writeDurably } from '../services/workspace/files';

const SIGNATURE = 'Written by Subgraph Workbench.';

/** Windows has this folder on every user's path. */
function commandPath(): string {
  if (process.platform !== 'win32') return join(homedir(), '.local/bin/sgs');
  return join(process.env.LOCALAPPDATA ?? join(homedir(), 'AppData/Local'), 'Microsoft/WindowsApps/sgs.cmd');
}

/** cmd.exe reads a script in the console's code page, so a user's name must come from the environment. */
function batchWord(path: string): string {
  const home = process.env.USERPROFILE;
  const escape = (text: string): string => text.replaceAll('%', '%%');
  return home && path.startsWith(`${home}\\`)
    ? `"%USERPROFILE%${escape(path.slice(home.length))}"`
    : `"${escape(path)}"`;
}

function commandScript(platform: NodeJS.Platform, words: readonly string[]): string {
  if (platform !== 'win32')
    return `#!/bin/sh\n# ${SIGNATURE}\nELECTRON_RUN_AS_NODE=1 exec ${words.map(shellWord).join(' ')} "$@"\n`;
  const lines = ['@echo off', `rem ${SIGNATURE}`, 'setlocal', 'set ELECTRON_RUN_AS_NODE=1'];
  return [...lines, `${words.map(batchWord).join(' ')} %*`, 'exit /b %ERRORLEVEL%', ''].join('\r\n');
}

/** `built` is the folder that holds sgs.js. Returns what to tell the user. */
export async function installCommand(built: string): Promise<string> {
  if (process.env.APPIMAGE) {
    throw new InputError(
      "An AppImage's files are there only while it runs. Install the .deb, or the release's .tgz with npm install --global.",
    );
  }
  const path = commandPath();
  const isOurs = (await unlessMissing(readFile(path, 'utf8')))?.split('\n', 2)[1]?.includes(SIGNATURE);
  if (!isOurs && (await unlessMissing(lstat(path))))
    throw new InputError(
      `${path} is there already, and was not written by this application. It was left alone.`,
    );
  await writeDurably(path, commandScript(process.platform, [process.execPath, join(built, 'sgs.js')]));
  await chmod(path, 0o755);
  const isOnPath = (process.env.PATH ?? '').split(delimiter).includes(dirname(path));
  return (
    `It is ${path}. In a new terminal, try: sgs doctor\n\n` +
    (isOnPath ? '' : `If the terminal does not find it, add ${dirname(path)} to your PATH. `) +
    'Install it again if you move the application.'
  );
}
