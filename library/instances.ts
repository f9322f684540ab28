import { fileURLToPath } from 'node:url';
import { gunzipSync } from 'node:zlib';
import { z } from 'zod';
import { ensembleSchema, generateInstance, membersOf } from '../core/ensembles/ensemble';
import { InputError, isInputError } from '../core/errors';
import { readOptionsSchema } from '../core/formats/format';
import { inCodeWords } from '../core/formats/option-words';
import { readInstance as readContent } from '../core/formats/read';
import { senseOf, type Instance } from '../core/model/instance';
import { objective } from '../core/model/objective';
import { freshSeed } from '../core/random';
import { StateMatcher, type Assignment } from '../core/states/assignment';
import { readInputFile } from '../electron/services/workspace/input-file';
import type * as Api from './api';
import { checked, seedSchema } from './options';

/** A program holds only a handle, so that the way in which instances are kept is no part of the promise. */
const behind = new WeakMap<Api.Instance, Instance>();

function handleOf<Extra extends object>(
  instance: Instance,
  notices: readonly string[],
  extra: Extra,
): Api.Instance & Extra {
  const handle = {
    labels: Object.freeze([...instance.labels]),
    convention: instance.kind === 'table' ? ('table' as const) : instance.convention,
    maximise: senseOf(instance) < 0,
    notices,
    ...extra,
  };
  behind.set(handle, instance);
  return Object.freeze(handle);
}

export function instanceBehind(handle: Api.Instance): Instance {
  const instance = behind.get(handle);
  if (!instance) throw new InputError('The instance must be one that generate or await readInstance gave.');
  return instance;
}

export const readInstance: typeof Api.readInstance = async (file, options) => {
  const asked = checked(readOptionsSchema, options);
  const path = file instanceof URL ? fileURLToPath(file) : file;
  if (typeof path !== 'string' && !(path instanceof Uint8Array))
    throw new InputError('The file must be given as a path, a file URL or bytes.');
  const [bytes, name] = typeof path === 'string' ? [await readInputFile(path), path] : [path, 'the bytes'];
  try {
    const { instance, notices } = readContent(bytes, name, asked, gunzipSync);
    return handleOf(instance, notices.map(inCodeWords), {});
  } catch (error) {
    throw isInputError(error) ? new InputError(inCodeWords(error.message)) : error;
  }
};

export const generate: typeof Api.generate = (options) => {
  const { seed = freshSeed(), ...given } = checked(z.looseObject({ seed: seedSchema }), options);
  const ensemble = checked(ensembleSchema, { count: 1, ...given });
  const [member, another] = membersOf(ensemble);
  if (another) throw new InputError('generate gives one instance. Call it once for each size and seed.');
  return handleOf(generateInstance(ensemble, member, seed), [], { seed });
};

export function assignmentOf(state: Api.GivenState): Assignment {
  if (typeof state !== 'object' || state === null)
    throw new InputError('A state must be an object of values by label, or a list of values.');
  const isList = Array.isArray(state) || ArrayBuffer.isView(state);
  return { labels: isList ? undefined : Object.keys(state), values: Object.values(state) };
}

export const energy: typeof Api.energy = (handle, state) => {
  const instance = instanceBehind(handle);
  return objective(instance, new StateMatcher(instance, undefined).states([assignmentOf(state)])[0]);
};
