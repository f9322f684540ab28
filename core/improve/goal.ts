import { z } from 'zod';
import type { Board } from '../collections/board';
import { collectionSchema, type Collection } from '../collections/collection';
import { boardSchema } from '../collections/draft';
import { Inspector, widest } from '../collections/inspect';
import { rangeSchema } from '../ensembles/ensemble';
import { finish } from '../graph/work';
import type { TimingInput } from '../jobs/timing';
import { algorithmOf } from '../methods/algorithms';
import { COLLECTION_ALGORITHMS } from '../methods/method';

/** What a search for a better collection is after. Two searches with one goal are one search. */
export const goalSchema = z.strictObject({
  /** The collection to beat. */
  start: collectionSchema,
  board: boardSchema,
  algorithm: z.enum(COLLECTION_ALGORITHMS.map(({ name }) => name)),
  /** No candidate has a subgraph of greater treewidth. */
  width: z.int().min(0),
  /** Of the disorders' couplings. */
  range: rangeSchema,
});

export type Goal = z.infer<typeof goalSchema>;

/** The collection's limit. If it has none, its own treewidth, but at least that of trees. */
export function widthFor(start: Collection, board: Board): number {
  return start.widthLimit ?? Math.max(1, widest(finish(new Inspector(board).inspect(start)).designs).width);
}

export function measureOf({ algorithm }: Pick<Goal, 'algorithm'>): TimingInput['measure'] {
  return algorithmOf({ algorithm }).samples ? 'autocorrelation' : 'solution';
}

/** `time to solution under gs` */
export function aimText(goal: Pick<Goal, 'algorithm'>): string {
  return `${measureOf(goal) === 'solution' ? 'time to solution' : 'autocorrelation time'} under ${goal.algorithm}`;
}
