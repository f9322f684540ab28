import { z } from 'zod';
import { collectionSchema, type Collection } from '../collections/collection';
import { InputError } from '../errors';
import type { Algorithm } from './algorithm';
import { algorithmOf, ALGORITHMS, type AlgorithmName } from './algorithms';
import { methodSettingsShape, type MethodSettings } from './settings';

/** A way to search or sample, complete enough to hand to a worker. Plain JSON. */
export interface Method extends MethodSettings {
  readonly algorithm: AlgorithmName;
  /** The treewidth of a built-in collection, or the user's own. It is 0 if the method's name gives none. */
  readonly collection: number | Collection;
  /** Set if the name gives no collection, as in `gr` and `sa`. The engine then chooses its own updates. */
  readonly ownUpdates?: boolean;
  /** Two copies of each replica, with Houdayer's cluster moves between them. */
  readonly clusterMoves?: boolean;
  /** A sampler's ladder, in the instance's units and increasing. By default, one scaled to it. */
  readonly betas?: readonly number[];
}

/** A method as the API takes it. */
export const methodSchema = z.strictObject({
  algorithm: z.enum(ALGORITHMS.map(({ name }) => name)),
  collection: z.union([z.int().min(0), collectionSchema]),
  ownUpdates: z.boolean().optional(),
  clusterMoves: z.boolean().optional(),
  ...methodSettingsShape,
});

/** The algorithms that run over a collection, and so can compare two. */
export const COLLECTION_ALGORITHMS = ALGORITHMS.filter(({ collection }) => collection !== 'none');

function withClusterMoves({ clusterMoves }: Algorithm, name: string): string[] {
  return clusterMoves ? [name, `${name}+icm`] : [name];
}

/** The names that go with a user's collection: `pt`, `pt+icm`, `gs` and so on. */
export const NAMES_WITH_COLLECTION = COLLECTION_ALGORITHMS.flatMap((algorithm) =>
  withClusterMoves(algorithm, algorithm.name),
);

function choiceText(names: readonly string[]): string {
  return names.join(', ').replace(/, (?=[^,]*$)/, ' or ');
}

/** The forms of the built-in methods' names, for help and errors. */
export const METHOD_FORMS = choiceText(
  ALGORITHMS.flatMap((algorithm) => [
    ...(algorithm.collection === 'required' ? [] : [algorithm.name]),
    ...(algorithm.collection === 'none' ? [] : withClusterMoves(algorithm, `${algorithm.name}-twW`)),
  ]),
);

/** Reads `NAME`, `NAME-twW` or, with a collection, `NAME`. Where the algorithm allows it, `+icm` may follow. */
export function parseMethod(name: string, collection?: Collection): Method {
  const [, word, width, clusterMoves] =
    /^([a-z]+)(?:-tw(\d+))?(\+icm)?$/.exec(name.trim().toLowerCase()) ?? [];
  const algorithm = ALGORITHMS.find((each) => each.name === word);
  if (
    !algorithm ||
    (clusterMoves && !algorithm.clusterMoves) ||
    ((width || collection) && algorithm.collection === 'none')
  ) {
    throw new InputError(
      `Unknown method "${name}". Use ${METHOD_FORMS} (W is a treewidth, as in pt-tw1), ` +
        `or ${choiceText(NAMES_WITH_COLLECTION)} with a collection.`,
    );
  }
  if (width && collection) {
    throw new InputError(`"${name}" has its own collection. Use "${word}" with "${collection.name}".`);
  }
  // Cluster moves are best known with single-site updates, so `pt+icm` alone means that.
  const over = width ? Number(width) : (collection ?? (clusterMoves ? 0 : undefined));
  if (over === undefined && algorithm.collection === 'required') {
    throw new InputError(`"${name}" needs a collection, or a treewidth as in ${word}-tw1.`);
  }
  return {
    algorithm: algorithm.name,
    collection: over ?? 0,
    ...(over === undefined && { ownUpdates: true }),
    ...(clusterMoves && { clusterMoves: true }),
  };
}

/** The method's name in tables and seeds: `gr`, `pt-tw1`, or `pt:NAME` over the user's collection NAME. */
export function methodName(method: Method): string {
  const { algorithm, collection, ownUpdates, clusterMoves } = method;
  if (ownUpdates || algorithmOf(method).collection === 'none') return algorithm;
  const moves = clusterMoves ? '+icm' : '';
  return typeof collection === 'number'
    ? `${algorithm}-tw${collection}${moves}`
    : `${algorithm}${moves}:${collection.name}`;
}
