import { z } from 'zod';
import { FAMILY_TRAITS } from '../topology/families';
import { BOARD_KINDS, MOST_VERTICES, traitsOf, vertexCount, type Board } from './board';
import { collectionSchema, kindOf } from './collection';

const side = z.int().min(1);

const ends = z.array(z.int().min(0));
const networkSchema = z.strictObject({
  name: z.string(),
  labels: z.array(z.string()),
  heads: ends,
  tails: ends,
});

function isSound({ kind, rows, columns, layers, network }: Board): boolean {
  if (kind !== 'general') {
    const isChip = traitsOf(kind).sides === 1;
    return !network && (!isChip || (rows === columns && rows >= FAMILY_TRAITS[kind].least));
  }
  return (
    rows * layers === 1 &&
    network?.labels.length === columns &&
    network.heads.length === network.tails.length &&
    network.heads.every((head, e) => head < network.tails[e] && network.tails[e] < columns)
  );
}

export const boardSchema: z.ZodType<Board> = z
  .strictObject({
    kind: z.enum(BOARD_KINDS),
    rows: side,
    columns: side,
    layers: side,
    periodic: z.boolean(),
    network: networkSchema.optional(),
  })
  .refine(isSound, 'there is no such graph')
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
