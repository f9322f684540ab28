import { z } from 'zod';
import { collectionSchema, type Collection } from '../collections/collection';
import { draftSchema, type Draft } from '../collections/draft';
import { defineApi, takes } from './api';

export interface SavedCollections {
  /** In order of name. The built-in ones are not among them. */
  readonly collections: readonly Collection[];
  /** What is wrong with each file in the folder that could not be read. */
  readonly faults: readonly string[];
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
});
