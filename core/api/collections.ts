import { z } from 'zod';
import { collectionSchema, type Collection } from '../collections/collection';
import { boardSchema, draftSchema, type Draft } from '../collections/draft';
import type { Verdict } from '../collections/verdict';
import type { AutomaticCollection } from '../jobs/automatic-collection';
import { defineApi, takes } from './api';

export interface SavedCollections {
  /** In order of name. The built-in ones are not among them. */
  readonly collections: readonly Collection[];
  /** What is wrong with each file in the folder that could not be read. */
  readonly faults: readonly string[];
}

const trialSchema = z.strictObject({
  collection: collectionSchema,
  /** A built-in collection by its treewidth, or another of the user's. */
  rival: z.union([z.int().min(0), collectionSchema]),
  algorithm: z.enum(['gs', 'pt']),
  board: boardSchema,
  seed: z.int().min(0),
  seconds: z.number().positive().max(3600),
});

export type Trial = z.infer<typeof trialSchema>;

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
  tryIt: takes(trialSchema).returns<Verdict, number>(),
  automatic: takes(
    z.strictObject({ instance: z.string().min(1), width: z.int().min(0) }),
  ).returns<AutomaticCollection>(),
});
