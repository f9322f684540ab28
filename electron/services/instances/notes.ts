import { z } from 'zod';
import type { InstanceSummary } from '../../../core/formats/describe';
import { readOptionalJson, writeDurably } from '../workspace/files';

const notesSchema = z.object({
  version: z.literal(1),
  /** Of the instance's file. If that has been edited, the notes no longer hold. */
  sha256: z.string(),
  origin: z.string(),
  /** Of a generated instance: its name in its ensemble, which a rename does not change. */
  member: z.string().optional(),
  summary: z.custom<InstanceSummary>(
    (value) => z.object({ topology: z.object({}) }).safeParse(value).success,
  ),
  best: z
    .object({
      energy: z.number(),
      proven: z.boolean(),
      by: z.string(),
      state: z.array(z.int().min(0).max(255)),
    })
    .optional(),
});

/** What is known about an instance. It lies beside it, so that a list needs no instance parsed. */
export type Notes = z.infer<typeof notesSchema>;

export async function readNotes(path: string): Promise<Notes | undefined> {
  return notesSchema.safeParse(await readOptionalJson(path)).data;
}

export function writeNotes(path: string, notes: Notes): Promise<void> {
  return writeDurably(path, `${JSON.stringify(notes)}\n`);
}
