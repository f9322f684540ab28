import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import { InputError } from '../../../core/errors';
import { keptFigureSchema, withFigure, type KeptFigure } from '../../../core/figures/edits';
import { decodeText } from '../../../core/text/decode';
import { JsonDocument } from '../../../core/text/json';
import type { Store } from '../experiments/store';
import { unlessMissing, writeDurably } from '../workspace/files';

const VERSION = 1;
const fileSchema = z.strictObject({ version: z.literal(VERSION), figures: z.array(keptFigureSchema) });

const pathIn = (store: Store): string => join(store.folder, 'figures.json');

/** The edits of a run's figures, the latest last. A file that cannot be read is an error, and is never written over. */
export async function keptFigures(store: Store): Promise<KeptFigure[]> {
  const path = pathIn(store);
  const bytes = await unlessMissing(readFile(path));
  if (!bytes) return [];
  const document = new JsonDocument(decodeText(bytes, path), path);
  if (z.object({ version: z.number().gt(VERSION) }).safeParse(document.value).success)
    throw new InputError(
      `${path} is from a newer Subgraph Workbench than this one. Update to use its edits.`,
    );
  return document.as(fileSchema).figures;
}

export async function keepFigure(store: Store, figure: KeptFigure): Promise<void> {
  const figures = withFigure(await keptFigures(store), figure);
  await writeDurably(pathIn(store), `${JSON.stringify({ version: VERSION, figures }, null, 2)}\n`);
}
