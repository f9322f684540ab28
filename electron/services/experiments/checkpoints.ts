import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { z } from 'zod';
import type { Order } from '../../../core/experiments/jobs';
import { refuseNewer } from '../../../core/experiments/records';
import { FORMAT_VERSION } from '../../../core/experiments/record-fields';
import { version as product } from '../../../package.json';
import { namesIn, readOptionalJson, remove, writeDurably } from '../workspace/files';

const checkpointSchema = z.object({ product: z.string(), digest: z.string(), state: z.unknown() });

function digestOf(value: unknown): string {
  return createHash('sha256').update(JSON.stringify(value)).digest('hex').slice(0, 24);
}

function fileOf(order: Order): string | undefined {
  if (order.type !== 'trial') return undefined;
  return `${digestOf([order.instance, order.methodName, order.round, order.target])}.json`;
}

/** The saved states of the long trials of one run. Its operations take effect in the order of asking. */
export class Checkpoints {
  private last: Promise<unknown> = Promise.resolve();

  private constructor(
    private readonly folder: string,
    private readonly files: Set<string>,
  ) {}

  static async open(folder: string): Promise<Checkpoints> {
    const files = new Set<string>();
    for (const name of await namesIn(folder)) {
      const path = join(folder, name);
      if (name.endsWith('.json')) {
        refuseNewer(await readOptionalJson(path), path);
        files.add(name);
      } else if (name.endsWith('.tmp')) await remove(path);
    }
    return new Checkpoints(folder, files);
  }

  has(order: Order): boolean {
    return this.files.size > 0 && this.files.has(fileOf(order) ?? '');
  }

  /** Undefined if it is damaged or another version's engine wrote it: the trial then starts again. */
  load(order: Order): Promise<unknown> {
    return this.inTurn(async () => {
      const saved = checkpointSchema.safeParse(
        await readOptionalJson(join(this.folder, fileOf(order) ?? '')),
      ).data;
      return saved?.product === product && saved.digest === digestOf(saved.state ?? null)
        ? saved.state
        : undefined;
    });
  }

  async save(order: Order, state: unknown): Promise<void> {
    const file = fileOf(order);
    if (!file || order.type !== 'trial') return;
    this.files.add(file);
    const { instance, methodName: method, round } = order;
    const content = {
      version: FORMAT_VERSION,
      product,
      instance,
      method,
      round,
      digest: digestOf(state),
      state,
    };
    await this.inTurn(() => writeDurably(join(this.folder, file), JSON.stringify(content)));
  }

  async remove(order: Order): Promise<void> {
    const file = this.files.size > 0 ? fileOf(order) : undefined;
    if (file && this.files.delete(file)) await this.inTurn(() => remove(join(this.folder, file)));
  }

  /** For a run that is complete: a crash between a record and the removal of its checkpoint leaves one. */
  async removeAll(): Promise<void> {
    this.files.clear();
    await this.inTurn(() => remove(this.folder));
  }

  private inTurn<T>(operation: () => Promise<T>): Promise<T> {
    const outcome = this.last.then(operation);
    this.last = outcome.catch(() => {});
    return outcome;
  }
}
