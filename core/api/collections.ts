import { z } from 'zod';
import { collectionSchema, type Collection } from '../collections/collection';
import { boardSchema, draftSchema, type Draft } from '../collections/draft';
import type { Gain } from '../improve/gain';
import { goalSchema } from '../improve/goal';
import type { Leaderboard } from '../improve/leaderboard';
import type { AutomaticCollection } from '../jobs/automatic-collection';
import { defineApi, takes } from './api';

export interface SavedCollections {
  /** In order of name. The built-in ones are not among them. */
  readonly collections: readonly Collection[];
  /** What is wrong with each file in the folder that could not be read. */
  readonly faults: readonly string[];
}

const tryItSchema = z.strictObject({
  collection: collectionSchema,
  /** A built-in collection by its treewidth, or another of the user's. */
  rival: z.union([z.int().min(0), collectionSchema]),
  algorithm: goalSchema.shape.algorithm,
  board: boardSchema,
  seed: z.int().min(0),
  seconds: z.number().positive().max(3600),
});

export type TryItRequest = z.infer<typeof tryItSchema>;

export interface TryItResult extends Gain {
  /** How often each vertex changed, over the mean of all vertices. */
  readonly changes: Float64Array;
}

const improveSchema = z.strictObject({ goal: goalSchema, seconds: z.number().positive() });

export type ImproveRequest = z.infer<typeof improveSchema>;

export interface ImproveStatus {
  /** Of the search under way, or else of the latest. */
  readonly leaderboard?: Leaderboard;
  /** Why it stopped, if it failed. */
  readonly fault?: string;
}

export const collectionsApi = defineApi('collections', {
  list: takes(z.void()).returns<SavedCollections>(),
  /** Refuses to overwrite a collection of the same name, unless that is the one that it `replaces`. */
  save: takes(z.strictObject({ collection: collectionSchema, replaces: z.string().optional() })).returns(),
  remove: takes(z.string()).returns(),
  /** Unsaved work, the latest first. */
  drafts: takes(z.void()).returns<Draft[]>(),
  keepDraft: takes(draftSchema).returns(),
  dropDraft: takes(z.uuid()).returns(),
  /** Reports the fraction done. If it is stopped, it judges by what it has. */
  tryIt: takes(tryItSchema).returns<TryItResult, number>(),
  /** Returns once the search has started. It resumes an earlier search with the same goal. */
  improve: takes(improveSchema).returns(),
  improving: takes(z.void()).feeds<ImproveStatus>(),
  /** Ends the search early, and times its leader on fresh disorders. */
  concludeImproving: takes(z.void()).returns(),
  pauseImproving: takes(z.void()).returns(),
  automatic: takes(
    z.strictObject({ instance: z.string().min(1), width: z.int().min(0) }),
  ).returns<AutomaticCollection>(),
});
