import { join } from 'node:path';
import { z } from 'zod';
import { runTitleSchema, type TitledRun } from '../../../core/api/runs';
import { InputError } from '../../../core/errors';
import type { Run } from '../../../core/experiments/run';
import { Store } from '../experiments/store';
import { readOptionalJson, writeDurably } from '../workspace/files';

// A renamed run keeps its name, to which its folder, its experiment file and its shards are tied, and gets a title.
const fileSchema = z.object({ title: runTitleSchema });
const pathIn = (store: Store): string => join(store.folder, 'title.json');

export async function titleOf(store: Store): Promise<string | undefined> {
  return fileSchema.safeParse(await readOptionalJson(pathIn(store))).data?.title;
}

export interface StoredRun {
  readonly store: Store;
  readonly name: string;
  readonly title: string;
}

async function storedRuns(workspace: string): Promise<StoredRun[]> {
  const runs = (await Store.namesIn(workspace)).map(async (name) => {
    const store = Store.named(workspace, name);
    return { store, name, title: (await titleOf(store)) ?? name };
  });
  return Promise.all(runs);
}

/** The run of that name, or else of that title. */
export async function runCalled(workspace: string, called: string): Promise<StoredRun> {
  if (!Store.named(workspace, called).exists()) {
    const renamed = (await storedRuns(workspace)).find(({ title }) => title === called);
    if (renamed) return renamed;
  }
  const store = await Store.existing(workspace, called);
  return { store, name: called, title: (await titleOf(store)) ?? called };
}

/** Another program may rename a run. */
const TRUSTED_MS = 4000;

/** The titles of a workspace's runs. The queue is listed many times a second, so they are not read each time. */
export class Titles {
  readonly #known = new Map<string, { created: string; title: string; readAt: number }>();

  constructor(private readonly workspace: string) {}

  given(runs: readonly Run[]): Promise<TitledRun[]> {
    return Promise.all(runs.map(async (run) => ({ ...run, title: await this.#titleOf(run) })));
  }

  async #titleOf({ name, created }: Run): Promise<string> {
    const known = this.#known.get(name);
    if (known?.created === created && performance.now() - known.readAt < TRUSTED_MS) return known.title;
    const title = (await titleOf(Store.named(this.workspace, name)).catch(() => undefined)) ?? name;
    this.#known.set(name, { created, title, readAt: performance.now() });
    return title;
  }

  async rename(name: string, title: string): Promise<void> {
    const store = await Store.existing(this.workspace, name);
    const isSame = (other: string): boolean => other.toLowerCase() === title.toLowerCase();
    const others = (await storedRuns(this.workspace)).filter((run) => run.name !== name);
    if (others.some((run) => isSame(run.title))) throw new InputError(`Another run is called "${title}".`);
    const former = others.find((run) => isSame(run.name));
    if (former)
      throw new InputError(`"${title}" is still the name of the folder of the run "${former.title}".`);
    await writeDurably(pathIn(store), `${JSON.stringify({ version: 1, title }, null, 2)}\n`);
    this.#known.delete(name);
  }
}
