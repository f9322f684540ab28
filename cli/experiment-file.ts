import { existsSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { InvalidArgumentError, Option } from 'commander';
import { InputError } from '../core/errors';
import { DURATION_RULE, parseDuration } from '../core/experiments/duration';
import { parseExperiment } from '../core/experiments/experiment';
import { presets } from '../core/experiments/presets';
import { inCodeWords } from '../core/formats/option-words';
import { didYouMean } from '../core/text/suggest';
import { defaultWorkspace } from '../electron/services/api/default-workspace';
import { prepare, type Prepared } from '../electron/services/experiments/prepare';
import { Store } from '../electron/services/experiments/store';
import { readBytes } from './instance-file';
import { notice } from './output';

export const EXPERIMENT_ARGUMENT =
  'an experiment file, or the name of an experiment in the workspace or of a preset';

/** A commander parser for a length of time, in seconds. */
export function duration(text: string): number {
  const seconds = parseDuration(text);
  if (Number.isNaN(seconds)) throw new InvalidArgumentError(`It must be ${DURATION_RULE}.`);
  return seconds;
}

export function workspaceOption(): Option {
  return new Option('--workspace <dir>', 'the folder that holds your work')
    .default(defaultWorkspace())
    .argParser((path) => {
      if (existsSync(path) && !statSync(path).isDirectory())
        throw new InputError(`The workspace ${path} is not a folder.`);
      return path;
    });
}

/** Reads the experiment that an argument names: a file, else one in the workspace, else a preset. */
export async function loadExperiment(argument: string, workspace: string): Promise<Prepared> {
  if (existsSync(argument) && !statSync(argument).isDirectory()) {
    const experiment = parseExperiment(await readBytes(argument), argument);
    return prepare(experiment, { folder: dirname(argument), onNotice: (text) => notice(inCodeWords(text)) });
  }
  const store = Store.named(workspace, argument);
  if (store.exists()) return prepare(await store.settings(), { folder: store.folder });
  const preset = presets().find(({ name }) => name === argument);
  if (preset) return prepare(preset, { folder: '.' });
  if (/[./\\]/.test(argument)) throw new InputError(`${argument}: there is no such file.`);
  const known = [...(await Store.namesIn(workspace)), ...presets().map(({ name }) => name)];
  throw new InputError(
    `"${argument}" is not a file, an experiment in ${workspace} or a preset. ${didYouMean(argument, known)}`,
  );
}

/** Creates the experiment in the workspace, or finds it there and extends it. */
export async function storeExperiment(prepared: Prepared, workspace: string): Promise<Store> {
  const store = Store.named(workspace, prepared.settings.name);
  await store.adopt(prepared);
  return store;
}
