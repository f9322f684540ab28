import { existsSync, readFileSync } from 'node:fs';
import { BUILT_IN_COLLECTIONS, SHIPPED_COLLECTIONS, shippedCollection } from '../core/collections/built-in';
import type { Collection } from '../core/collections/collection';
import { parseCollection } from '../core/collections/file';
import { InputError, messageOf } from '../core/errors';

export const SHIPPED_NAMES = SHIPPED_COLLECTIONS.map(({ name }) => name).join(', ');

/** A collection that comes with the workbench, or the one in a file. Only `twW` comes before a file of its name. */
export function loadCollection(nameOrPath: string): Collection {
  const shipped = shippedCollection(nameOrPath);
  if (shipped && (BUILT_IN_COLLECTIONS.includes(shipped) || !existsSync(nameOrPath))) return shipped;
  if (!existsSync(nameOrPath)) {
    throw new InputError(`"${nameOrPath}" is neither a file nor a built-in collection (${SHIPPED_NAMES}).`);
  }
  let bytes: Uint8Array;
  try {
    bytes = readFileSync(nameOrPath);
  } catch (error) {
    throw new InputError(`Cannot read ${nameOrPath}: ${messageOf(error)}`);
  }
  return parseCollection(bytes, nameOrPath);
}
