import { z } from 'zod';
import { readOptionalJson, writeDurably } from '../services/workspace/files';

const boundsSchema = z.object({ x: z.int(), y: z.int(), width: z.int().min(1), height: z.int().min(1) });

/** A setting that cannot be read falls back to its default: none is worth refusing to start for. */
const settingsSchema = z.looseObject({
  workspace: z.string().min(1).optional().catch(undefined),
  pauseOnBattery: z.boolean().catch(false),
  bounds: boundsSchema.optional().catch(undefined),
  maximised: z.boolean().catch(false),
});

export type ShellSettingValues = z.infer<typeof settingsSchema>;

/** What the desktop shell remembers between starts. It belongs to the machine, not to a workspace. */
export class Settings {
  #saved = Promise.resolve();

  private constructor(
    private readonly path: string,
    public values: ShellSettingValues,
  ) {}

  static async load(path: string): Promise<Settings> {
    const stored = settingsSchema.safeParse(await readOptionalJson(path).catch(() => undefined));
    return new Settings(path, stored.data ?? settingsSchema.parse({}));
  }

  /** Resolves when this change and all before it are on disk, or have failed to get there. */
  change(changes: Partial<ShellSettingValues>): Promise<void> {
    this.values = { ...this.values, ...changes };
    const text = JSON.stringify({ version: 1, ...this.values }, null, 2);
    this.#saved = this.#saved.then(() => writeDurably(this.path, text)).catch(console.error);
    return this.#saved;
  }
}
