import { z } from 'zod';

/** One character a cell: `.` neither big vertex, `-` the H, `|` the V, `+` both. */
export const CELL_MARKS = '.-|+';

const grid = z
  .array(z.string().regex(/^[.|+-]+$/, 'a row is made of the marks . - | and +'))
  .min(1)
  .refine((rows) => rows.every((row) => row.length === rows[0].length), 'the rows differ in length');

const pattern = z.strictObject({
  /** Repeats over the whole graph, and is placed at each of its shifts. */
  tile: grid,
  /** A band of rows that occurs once, in place of the tile, at each height. It repeats sideways. */
  rows: grid.optional(),
  /** The same for a band of columns. Where two bands cross, a cell holds what either gives it. */
  columns: grid.optional(),
  /** Whether each placement is also taken with rows and columns exchanged. */
  transpose: z.boolean().default(true),
});

const common = { name: z.string().default(''), weight: z.number().positive().default(1) };

export const searchSettingsSchema = z.strictObject({
  /** The chance that a perturbation draws a cell afresh (a variable, off Chimera). */
  perturbation: z.number().gt(0).max(1),
  /** The state is perturbed when B / |A| reaches this. */
  threshold: z.number().min(0),
  /** A descent ends after this many updates in a row without a gain. */
  patience: z.int().min(1),
});

export const collectionSchema = z.strictObject({
  version: z.literal(1),
  name: z.string().min(1),
  description: z.string().optional(),
  /** A step of parallel tempering updates one random subgraph, or sweeps over all in order. */
  schedule: z.enum(['random', 'sweep']).default('random'),
  search: searchSettingsSchema.partial().optional(),
  subgraphs: z
    .array(z.union([z.strictObject({ ...common, pattern }), z.strictObject({ ...common, cells: grid })]))
    .min(1),
});

/** The settings of GS-TWw (section 6.1). */
export type SearchSettings = z.infer<typeof searchSettingsSchema>;
export type Pattern = z.infer<typeof pattern>;
export type Collection = z.infer<typeof collectionSchema>;
