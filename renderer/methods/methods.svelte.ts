import { collectionsApi } from '../../core/api/collections';
import { FOUND_COLLECTIONS } from '../../core/collections/built-in';
import type { Collection } from '../../core/collections/collection';
import { methodOf, type MethodEntry } from '../../core/experiments/experiment';
import { algorithmOf, ALGORITHMS } from '../../core/methods/algorithms';
import { methodName, NAMES_WITH_COLLECTION } from '../../core/methods/method';
import { givenSettings } from '../../core/methods/settings';
import { answer, connect } from '../host/connection.svelte';

const collections = connect(collectionsApi);

const BUILT_IN = ALGORITHMS.map(({ title, offered }) => ({
  title,
  entries: offered.map((method): MethodEntry => ({ method })),
}));

function methodsOver(over: readonly Collection[]): MethodEntry[] {
  return over.flatMap((collection) => NAMES_WITH_COLLECTION.map((method) => ({ method, collection })));
}

export function nameOf(entry: MethodEntry): string {
  return entry.name ?? methodName(methodOf(entry));
}

export function isSampler(entry: MethodEntry): boolean {
  return algorithmOf(methodOf(entry)).samples;
}

export function hasSettings(entry: MethodEntry): boolean {
  return Object.keys(algorithmOf(methodOf(entry)).settings).length > 0;
}

/** Each algorithm over each saved collection, and the built-in methods. Call it as a component starts. */
export function offeredMethods(): () => typeof BUILT_IN {
  const list = answer(() => collections.list());
  return () => {
    const saved = list.value?.collections ?? [];
    const found = FOUND_COLLECTIONS.filter(({ name }) => !saved.some((own) => own.name === name));
    return [
      { title: 'Your collections', entries: methodsOver(saved) },
      ...BUILT_IN,
      { title: 'Found by Improve', entries: methodsOver(found) },
    ];
  };
}

/** The methods with their collections as they are saved now, since they may have been edited meanwhile. */
export async function refreshed(entries: readonly MethodEntry[]): Promise<MethodEntry[]> {
  const saved = (await collections.list()).collections;
  return entries.map((entry) => {
    const collection = saved.find(
      ({ name }) => typeof entry.collection === 'object' && name === entry.collection.name,
    );
    return collection ? { ...entry, collection } : entry;
  });
}

export function describeMethod(entry: MethodEntry): string {
  const method = methodOf(entry);
  if (Object.keys(givenSettings(entry)).length > 0) return 'with its own settings';
  return method.clusterMoves ? 'with cluster moves' : algorithmOf(method).noun;
}
