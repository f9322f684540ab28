import { z } from 'zod';
import { BOARD_KINDS, traitsOf, type BoardKind } from './board';
import { gridFault, gridSize } from './grid';

const grid = z.array(z.string()).min(1);

const pattern = z.strictObject({
  /** Repeats over the whole graph. */
  tile: grid,
  /** A band of rows that occurs once, in place of the tile, at each height. It repeats sideways. */
  rows: grid.optional(),
  /** The same for a band of columns. Where two bands cross, a cell holds what either gives it. */
  columns: grid.optional(),
  /** The same for a slab of layers of a cubic lattice. */
  layers: grid.optional(),
  /** Whether each placement is also taken in the family's other turns: on Chimera, with its axes exchanged. */
  transpose: z.boolean().default(true),
  /** The columns, rows and layers from one shift of the tile to the next. It changes only their order. */
  step: z.array(z.int().min(0)).min(1).max(3).optional(),
});

const entry = z.strictObject({
  name: z.string().default(''),
  weight: z.number().positive().default(1),
  /** Drawings with the same family and phase take turns in a descent: see `Subgraph`. */
  family: z.int().min(0).optional(),
  phase: z.int().min(0).optional(),
  pattern: pattern.optional(),
  cells: grid.optional(),
});

export type Pattern = z.infer<typeof pattern>;
type Entry = z.infer<typeof entry>;
/** A subgraph drawn cell by cell, for graphs of that one size. */
export type Drawing = Entry & { cells: string[]; pattern?: undefined };
/** One entry of a collection. */
export type Design = Drawing | (Entry & { pattern: Pattern; cells?: undefined });

const design = entry.refine((value): value is Design => !value.pattern !== !value.cells, {
  message: 'a subgraph has either "cells" or a "pattern"',
});

export const searchSettingsSchema = z.strictObject({
  /** The chance that a perturbation draws a cell afresh (a variable, off Chimera). */
  perturbation: z.number().gt(0).max(1),
  /** The state is perturbed when B / |A| reaches this. */
  threshold: z.number().min(0),
  /** A descent ends after this many updates in a row without a gain. */
  patience: z.int().min(1),
});

const fields = z.strictObject({
  version: z.literal(1),
  name: z.string().min(1),
  description: z.string().optional(),
  /** The kind of graph that it is for: Chimera, unless it says otherwise. */
  graph: z.enum(BOARD_KINDS).optional(),
  /** Whether it was designed on a lattice with periodic boundaries. It runs on either sort. */
  periodic: z.boolean().optional(),
  /** The treewidth that its subgraphs are meant to keep within. */
  widthLimit: z.int().min(0).optional(),
  /** A step of parallel tempering updates one random subgraph, or sweeps over all in order. */
  schedule: z.enum(['random', 'sweep']).default('random'),
  /** Whether a descent or a sweep finishes each family before the next, or takes a phase from each in turn. */
  order: z.enum(['families', 'alternating']).optional(),
  search: searchSettingsSchema.partial().optional(),
  /** On a general graph: the instance that it was drawn for, and the spin of each cell. */
  instance: z.string().optional(),
  labels: z.array(z.string()).min(1).optional(),
  subgraphs: z.array(design).min(1),
});

/** The settings of GS-TWw (section 6.1). */
export type SearchSettings = z.infer<typeof searchSettingsSchema>;
export type Collection = z.infer<typeof fields>;

export function kindOf(collection: Pick<Collection, 'graph'>): BoardKind {
  return collection.graph ?? 'chimera';
}

type Fault = [path: (string | number)[], message: string];

function* designFaults({ cells, pattern, family, phase }: Entry, kind: BoardKind): Generator<Fault> {
  const grids: [string[], string[] | undefined][] = [[['cells'], cells]];
  for (const part of ['tile', 'rows', 'columns', 'layers'] as const) {
    grids.push([['pattern', part], pattern?.[part]]);
  }
  for (const [path, rows] of grids) {
    const fault = rows && gridFault(rows, kind);
    if (fault) yield [[...path, fault.row], fault.message];
  }
  if (pattern && kind === 'general') yield [['pattern'], 'nothing repeats on a general graph: use "cells"'];
  if (pattern?.layers && traitsOf(kind).sides < 3)
    yield [['pattern', 'layers'], 'only a cubic lattice has layers'];
  if (pattern && (family ?? phase) !== undefined) {
    yield [[family === undefined ? 'phase' : 'family'], 'a pattern makes its own families and phases'];
  } else if (phase !== undefined && family === undefined) yield [['phase'], 'a phase needs a "family"'];
}

function* labelFaults({ graph, labels, subgraphs }: Collection): Generator<Fault> {
  if (graph !== 'general') {
    if (labels) yield [['labels'], 'only a collection for a general graph has labels'];
  } else if (!labels) yield [['graph'], 'a collection for a general graph needs the "labels" of its spins'];
  else {
    if (new Set(labels).size < labels.length) yield [['labels'], 'a label is listed twice'];
    for (const [index, { cells }] of subgraphs.entries()) {
      if (cells?.length && gridSize(cells, graph).join() !== `${labels.length},1,1`) {
        yield [
          ['subgraphs', index, 'cells'],
          `it must be one row, with a mark for each of the ${labels.length} labels`,
        ];
      }
    }
  }
}

export const collectionSchema = fields.superRefine((collection, context) => {
  const kind = kindOf(collection);
  const { widest, canBePeriodic } = traitsOf(kind);
  const report = ([path, message]: Fault): void => context.addIssue({ code: 'custom', path, message });
  if ((collection.widthLimit ?? 0) > widest) {
    report([['widthLimit'], `the widest subgraphs that run on this graph have treewidth ${widest}`]);
  }
  if (collection.periodic && !canBePeriodic) report([['periodic'], 'only a lattice can be periodic']);
  for (const fault of labelFaults(collection)) report(fault);
  collection.subgraphs.forEach((subgraph, index) => {
    for (const [path, message] of designFaults(subgraph, kind)) {
      report([['subgraphs', index, ...path], message]);
    }
  });
});
