// Where an experiment's instances come from.
import { z } from 'zod';
import { ensembleSchema } from '../ensembles/ensemble';
import { readOptionsSchema } from '../formats/format';

/** Short enough for the name of a folder, where a character can take three bytes. */
export const label = z
  .string()
  .min(1)
  .max(80)
  .regex(/^\P{Cc}*$/u, 'a name cannot hold a line break or another control character');

const fileSchema = z.strictObject({
  path: z.string().min(1),
  name: label.optional(),
  /** By default, files on graphs of one size form a group. */
  group: label.optional(),
  /** A known best energy, at which searches may stop. */
  target: z.number().optional(),
  ...readOptionsSchema.shape,
});

/** A path may name a folder, or have `*` in its last part. */
const filesSchema = z.strictObject({
  files: z.array(z.union([z.string().min(1), fileSchema])).min(1),
  group: label.optional(),
  ...readOptionsSchema.shape,
});

export const sourceSchema = z.union([ensembleSchema, filesSchema]);

export type FileEntry = z.output<typeof fileSchema>;
export type InstanceSet = z.output<typeof sourceSchema>;

export function sourcesOf({ instances }: { instances: InstanceSet | InstanceSet[] }): InstanceSet[] {
  return [instances].flat();
}

export function filesOf(source: Extract<InstanceSet, { files: unknown }>): FileEntry[] {
  const { files, ...shared } = source;
  return files.map((file) => ({ ...shared, ...(typeof file === 'string' ? { path: file } : file) }));
}
