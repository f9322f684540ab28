import { z } from 'zod';
import { BOARD_KINDS, vertexCount, type BoardKind } from './board';
import { collectionSchema, kindOf } from './collection';

/** The longest side that the editor offers. */
export const LONGEST_SIDE: Readonly<Record<BoardKind, number>> = { chimera: 64, square: 128, cubic: 24 };

/** The most vertices that it opens, whatever the sides. */
export const MOST_VERTICES = 2 ** 15;

const side = z.int().min(1);

export const boardSchema = z
  .strictObject({ kind: z.enum(BOARD_KINDS), rows: side, columns: side, layers: side, periodic: z.boolean() })
  .refine((board) => vertexCount(board) <= MOST_VERTICES, 'the graph is too large to draw on');

export const draftSchema = z
  .strictObject({
    version: z.literal(1),
    id: z.uuid(),
    /** The saved collection that it is a change to. */
    savedAs: z.string().optional(),
    collection: collectionSchema,
    board: boardSchema,
    /** The entry that is being edited. */
    selected: z.int().min(0),
  })
  .refine(
    ({ collection, board, selected }) =>
      kindOf(collection) === board.kind && selected < collection.subgraphs.length,
    'the draft does not agree with its collection',
  );

/** A collection as it stands in the editor. Drafts are never changed, only replaced. */
export type Draft = z.infer<typeof draftSchema>;
