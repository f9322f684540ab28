import type { Collection, SearchSettings } from '../collections/collection';
import { InputError } from '../errors';

/** A way to search or sample, complete enough to hand to a worker. Plain JSON. */
export interface Method {
  /** Section 6.1's ground state search, parallel tempering, or simulated annealing. */
  readonly algorithm: 'gs' | 'pt' | 'sa';
  /** The treewidth of a built-in collection, or the user's own collection. */
  readonly collection: number | Collection;
  /** For `pt`: two copies of each replica, with Houdayer's cluster moves between them. */
  readonly clusterMoves?: boolean;
  /** For `pt`: the ladder, in the instance's units and increasing. By default, one scaled to it. */
  readonly betas?: readonly number[];
  /** For `gs`: overrides the collection's settings. */
  readonly search?: Partial<SearchSettings>;
  /** For `sa`: the sweeps of one anneal. By default a number that grows with the instance. */
  readonly sweeps?: number;
}

/** Reads `gs-twW`, `pt-twW`, `pt-twW+icm` or `sa`; with a collection, `gs`, `pt` or `pt+icm`. */
export function parseMethod(name: string, collection?: Collection): Method {
  const text = name.trim().toLowerCase();
  if (text === 'sa' && !collection) return { algorithm: 'sa', collection: 0 };
  if (text === 'pt+icm' && !collection) return parseMethod('pt-tw0+icm');
  const match = /^(gs|pt)(?:-tw(\d+))?(\+icm)?$/.exec(text);
  if (!match || (match[1] === 'gs' && match[3])) {
    throw new InputError(
      `Unknown method "${name}". Use gs-twW, pt-twW, pt-twW+icm or sa (W is a treewidth, as in pt-tw1), ` +
        'or gs, pt or pt+icm with a collection.',
    );
  }
  const [, algorithm, width, clusterMoves] = match;
  if (width && collection) {
    throw new InputError(`"${name}" has its own collection. Use "${algorithm}" with "${collection.name}".`);
  }
  if (!width && !collection) {
    throw new InputError(`"${name}" needs a collection, or a treewidth as in ${algorithm}-tw1.`);
  }
  return {
    algorithm: algorithm === 'gs' ? 'gs' : 'pt',
    collection: collection ?? Number(width),
    ...(clusterMoves && { clusterMoves: true }),
  };
}

/** The method's name in tables and seeds: `pt-tw1`, or `pt:NAME` over the user's collection NAME. */
export function methodName({ algorithm, collection, clusterMoves }: Method): string {
  if (algorithm === 'sa') return 'sa';
  const moves = clusterMoves ? '+icm' : '';
  return typeof collection === 'number'
    ? `${algorithm}-tw${collection}${moves}`
    : `${algorithm}${moves}:${collection.name}`;
}
