import { access, constants, stat } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { gunzipSync } from 'node:zlib';
import type { Command } from 'commander';
import { InputError } from '../core/errors';
import type { ReadStatesInput } from '../core/jobs/read-states';
import type { Instance, State, FixedStates } from '../core/model/instance';
import { readFixed, readStates, type StatesRead } from '../core/states/read-states';
import {
  STATE_FORMATS,
  stateFormatForName,
  writeStates,
  type StateFormat,
  type StateRow,
} from '../core/states/write-states';
import { faultIn } from '../core/text/place';
import { inputName, readBytes, STANDARD_STREAM, writeTextFile } from './instance-file';
import { choiceOption } from './instance-options';
import { notice } from './output';

type ParseStates = (input: ReadStatesInput) => StatesRead | Promise<StatesRead>;

const parseHere: ParseStates = ({ bytes, fileName, instance }) =>
  readStates(bytes, fileName, instance, gunzipSync);

/** Reads whole states from a file, or standard input for "-", and says on standard error what was assumed. */
export async function loadStates(
  path: string,
  instance: Instance,
  parse = parseHere,
): Promise<readonly State[]> {
  const fileName = inputName(path);
  const { states, notices } = await parse({ bytes: await readBytes(path), fileName, instance });
  for (const text of notices) notice(`${fileName}: ${text}`);
  return states;
}

export async function loadFixed(path: string, instance: Instance): Promise<FixedStates> {
  const { fixed, notices } = readFixed(await readBytes(path), inputName(path), instance, gunzipSync);
  for (const text of notices) notice(`${inputName(path)}: ${text}`);
  return fixed;
}

export interface StateOutputOptions {
  readonly output?: string;
  readonly to?: StateFormat;
  readonly json?: boolean;
}

/** Adds `-o` and `--to` to a command that finds states. `what` names them in the help. */
export function withStateOutput(command: Command, what: string): Command {
  return command
    .option(
      '-o, --output <file>',
      `write ${what} with energies: as CSV or, to a .json file, as dimod's SampleSet (- for standard output)`,
    )
    .addOption(choiceOption('--to <name>', "the form of that file, if not its extension's", STATE_FORMATS));
}

/** Call before the work, so that a path that cannot be written does not cost its result. */
export async function checkStateOutput(
  { output, to, json }: StateOutputOptions,
  instanceFile: string,
): Promise<void> {
  if (output === undefined && to) throw new InputError('--to says how to write the file of -o. Give -o too.');
  if (output === STANDARD_STREAM && json)
    throw new InputError('Standard output takes the states or --json, not both. Give -o a file.');
  if (output === undefined || output === STANDARD_STREAM) return;
  if (resolve(output) === resolve(instanceFile))
    throw faultIn(output, undefined, 'writing the states here would replace the instance.');
  // Folders that are missing will be made, so the nearest thing that exists decides.
  for (let path = resolve(output); ; path = dirname(path)) {
    const found = await stat(path).catch(() => undefined);
    if (!found && path !== dirname(path)) continue;
    const isOutput = path === resolve(output);
    if (found?.isDirectory() === isOutput)
      throw faultIn(
        output,
        undefined,
        isOutput ? 'this is a folder, not a file.' : 'a part of this path is not a folder.',
      );
    return access(path, constants.W_OK).catch(() => {
      throw faultIn(output, undefined, 'permission to write here was denied.');
    });
  }
}

/** Writes the states where `-o` says, if it does. */
export async function saveStates(
  { output, to }: StateOutputOptions,
  instance: Instance,
  rows: readonly StateRow[],
): Promise<void> {
  if (output !== undefined)
    await writeTextFile(output, writeStates(instance, rows, to ?? stateFormatForName(output)));
}
