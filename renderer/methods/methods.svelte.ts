import { collectionsApi } from '../../core/api/collections';
import { methodOf, type MethodEntry } from '../../core/experiments/experiment';
import { methodName } from '../../core/methods/method';
import { answer, connect } from '../host/connection.svelte';

const collections = connect(collectionsApi);

const named = (...names: string[]): MethodEntry[] => names.map((method) => ({ method }));

const BUILT_IN = [
  { title: 'Parallel tempering', entries: named('pt-tw0', 'pt-tw1', 'pt-tw2', 'pt-tw3') },
  { title: 'Ground state search', entries: named('gs-tw0', 'gs-tw1', 'gs-tw2', 'gs-tw3') },
  { title: 'Other baselines', entries: named('pt-tw0+icm', 'pt-tw1+icm', 'sa') },
];

export function nameOf(entry: MethodEntry): string {
  return entry.name ?? methodName(methodOf(entry));
}

export function isSampler(entry: MethodEntry): boolean {
  return methodOf(entry).algorithm === 'pt';
}

/** Each algorithm over each saved collection, and the built-in methods. Call it as a component starts. */
export function offeredMethods(): () => typeof BUILT_IN {
  const list = answer(() => collections.list());
  return () => {
    const saved = list.value?.collections ?? [];
    const entries = saved.flatMap((collection) =>
      ['gs', 'pt', 'pt+icm'].map((method) => ({ method, collection })),
    );
    return [{ title: 'Your collections', entries }, ...BUILT_IN];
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
  const { algorithm, clusterMoves } = methodOf(entry);
  if (entry.search || entry.sweeps) return 'with its own settings';
  if (clusterMoves) return 'with cluster moves';
  return { gs: 'search', pt: 'tempering', sa: 'annealing' }[algorithm];
}
