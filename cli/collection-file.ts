import { existsSync, readFileSync } from 'node:fs';
import { BUILT_IN_COLLECTIONS } from '../core/collections/built-in';
import type { Collection } from '../core/collections/collection';
import { parseCollection } from '../core/collections/file';
import { InputError, messageOf } from '../core/errors';

/** A built-in collection by its name, or else the collection in a file. `./tw1` is always a file. */
export function loadCollection(nameOrPath: string): Collection {
  const builtIn = BUILT_IN_COLLECTIONS.find(({ name }) => name === nameOrPath.toLowerCase());
  if (builtIn) return builtIn;
  if (!existsSync(nameOrPath)) {
    const names = BUILT_IN_COLLECTIONS.map(({ name }) => name).join(', ');
    throw new InputError(`"${nameOrPath}" is neither a file nor a built-in collection (${names}).`);
  }
  let bytes: Uint8Array;
  try {
    bytes = readFileSync(nameOrPath);
  } catch (error) {
    throw new InputError(`Cannot read ${nameOrPath}: ${messageOf(error)}`);
  }
  return parseCollection(bytes, nameOrPath);
}
