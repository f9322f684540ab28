import { readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import type { SavedCollections } from '../../../core/api/collections';
import { BUILT_IN_COLLECTIONS } from '../../../core/collections/built-in';
import type { Collection } from '../../../core/collections/collection';
import { draftSchema, type Draft } from '../../../core/collections/draft';
import { formatCollection, parseCollection } from '../../../core/collections/file';
import { InputError, isInputError, messageOf } from '../../../core/errors';
import { fileNameOf, namesIn, readOptionalJson, remove, writeDurably } from '../workspace/files';

/** Leaves room for escapes and wide characters within the 255 bytes of a file's name. */
const LONGEST_STEM = 60;

/** Names that differ only in letter case are one name, as they are to most laptops' disks. */
function folded(name: string): string {
  return name.normalize().toLowerCase();
}

/** The workspace's folder collections/: a file for each collection, and unsaved work in drafts/. */
export class CollectionStore {
  private readonly folder: string;
  private latest: Promise<unknown> = Promise.resolve();

  constructor(workspace: string) {
    this.folder = join(workspace, 'collections');
  }

  list(): Promise<SavedCollections> {
    return this.inTurn(async () => {
      const { found, faults } = await this.scan();
      const collections = [...found.values()].map(({ collection }) => collection);
      return { collections: collections.sort((a, b) => a.name.localeCompare(b.name)), faults };
    });
  }

  save(collection: Collection, replaces?: string): Promise<void> {
    return this.inTurn(async () => {
      const name = folded(collection.name);
      if (BUILT_IN_COLLECTIONS.some((builtIn) => builtIn.name === name)) {
        throw new InputError(`"${collection.name}" is a built-in collection. Choose another name.`);
      }
      const existing = (await this.scan()).found.get(name);
      if (existing && folded(replaces ?? '') !== name) {
        throw new InputError(`There is a collection "${existing.collection.name}". Choose another name.`);
      }
      const file = existing?.file ?? (await this.unusedFile(collection.name));
      await writeDurably(join(this.folder, file), formatCollection(collection));
    });
  }

  remove(name: string): Promise<void> {
    return this.inTurn(async () => {
      const existing = (await this.scan()).found.get(folded(name));
      if (existing) await remove(join(this.folder, existing.file));
    });
  }

  drafts(): Promise<Draft[]> {
    return this.inTurn(async () => {
      const drafts: [changed: number, Draft][] = [];
      for (const file of await namesIn(join(this.folder, 'drafts'))) {
        const path = join(this.folder, 'drafts', file);
        const draft = draftSchema.safeParse(await readOptionalJson(path).catch(() => undefined)).data;
        if (draft && path === this.draftPath(draft.id)) drafts.push([(await stat(path)).mtimeMs, draft]);
      }
      return drafts.sort(([a], [b]) => b - a).map(([, draft]) => draft);
    });
  }

  keepDraft(draft: Draft): Promise<void> {
    return this.inTurn(() =>
      writeDurably(this.draftPath(draft.id), `${JSON.stringify(draft, null, draft.board.network ? 0 : 2)}\n`),
    );
  }

  dropDraft(id: string): Promise<void> {
    return this.inTurn(() => remove(this.draftPath(id)));
  }

  /** Resolves when everything asked for so far is on the disk. */
  async settled(): Promise<void> {
    await this.latest;
  }

  /** One thing at a time, so that an earlier draft never lands on a later one. */
  private inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.latest.then(work);
    this.latest = result.catch(() => {});
    return result;
  }

  private draftPath(id: string): string {
    return join(this.folder, 'drafts', `${id}.json`);
  }

  /** People copy files in by hand, so a collection goes by the name inside its file. */
  private async scan(): Promise<{
    found: Map<string, { file: string; collection: Collection }>;
    faults: string[];
  }> {
    const found = new Map<string, { file: string; collection: Collection }>();
    const faults: string[] = [];
    for (const file of (await namesIn(this.folder)).filter((name) => /^[^.].*\.json$/i.test(name))) {
      try {
        const collection = parseCollection(await readFile(join(this.folder, file)), file);
        const twin = found.get(folded(collection.name));
        if (twin) faults.push(`${file}: ${twin.file} already has the name "${collection.name}".`);
        else found.set(folded(collection.name), { file, collection });
      } catch (error) {
        faults.push(isInputError(error) ? error.message : `${file}: ${messageOf(error)}`);
      }
    }
    return { found, faults };
  }

  /** A file that is there, even a damaged one, is somebody's work. */
  private async unusedFile(name: string): Promise<string> {
    const taken = new Set((await namesIn(this.folder)).map(folded));
    const stem = fileNameOf([...name].slice(0, LONGEST_STEM).join(''));
    let file = `${stem}.json`;
    for (let copy = 2; taken.has(folded(file)); copy++) file = `${stem}-${copy}.json`;
    return file;
  }
}
