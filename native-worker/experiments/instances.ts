import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { generateInstance } from '../../core/ensembles/ensemble';
import { InputError, messageOf } from '../../core/errors';
import type { InstanceRecipe } from '../../core/experiments/plan';
import { refuseEditedCopy } from '../../core/experiments/provenance';
import { readInstance } from '../../core/formats/read';
import type { Instance } from '../../core/model/instance';

/** An instance's methods mostly come one after another. */
let last: { key: string; instance: Instance } | undefined;

function readCopy(path: string): Instance {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    throw new InputError(`The experiment's copy of the instance cannot be read: ${messageOf(error)}`);
  }
  refuseEditedCopy(path, bytes.toString(), (text) => createHash('sha256').update(text).digest('hex'));
  return readInstance(bytes, path).instance;
}

export function instanceFrom(source: InstanceRecipe, folder: string): Instance {
  // A copy is named after its content, so equal sources are equal instances in any folder.
  const key = JSON.stringify(source);
  if (last?.key === key) return last.instance;
  const instance =
    'path' in source
      ? readCopy(join(folder, source.path))
      : generateInstance(source.ensemble, source.member, source.seed);
  last = { key, instance };
  return instance;
}
