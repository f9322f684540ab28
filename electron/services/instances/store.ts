import { createHash, randomUUID } from 'node:crypto';
import { readFile, rename, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { MOST_NAME_LENGTH, type InstanceEntry } from '../../../core/api/instances';
import { InputError, messageOf } from '../../../core/errors';
import { summarise } from '../../../core/formats/describe';
import { STORED_EXTENSION } from '../../../core/formats/stored';
import { instanceTextJob, type InstanceSource } from '../../../core/jobs/instance-text';
import { readInstanceJob } from '../../../core/jobs/read-instance';
import { senseOf, type Instance, type State } from '../../../core/model/instance';
import { objective } from '../../../core/model/objective';
import { Changes } from '../api/feed';
import type { Context } from '../api/service';
import { fileNameOf, makeFolder, namesIn, unlessMissing, writeDurably } from '../workspace/files';
import { readNotes, writeNotes, type Notes } from './notes';

const FOLDER = 'instances';
const NOTES_EXTENSION = '.notes.json';

function sha256Of(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex');
}

/** The instances in a folder, by name, in the order that people count in. */
async function instancesIn(folder: string): Promise<string[]> {
  return (await namesIn(folder))
    .filter((file) => file.endsWith(STORED_EXTENSION) && !file.startsWith('.'))
    .map((file) => file.slice(0, -STORED_EXTENSION.length))
    .map((stem) =>
      stem.replace(/%([0-9a-f]{2})/g, (_, code: string) => String.fromCharCode(parseInt(code, 16))),
    )
    .sort(new Intl.Collator('en', { numeric: true }).compare);
}

function* variantsOf(name: string): Generator<string, never> {
  const stem = name.slice(0, MOST_NAME_LENGTH - 6).trim() || 'instance';
  for (let n = 1; ; n++) yield n === 1 ? stem : `${stem} (${n})`;
}

/** The workspace's instances/ folder: NAME.sgs.json, and beside it NAME.notes.json. */
export class InstanceStore {
  readonly changes = new Changes();
  private readonly folder: string;
  private readonly known = new Map<string, { stamp: string; notes: Notes }>();
  private loaded?: { sha256: string; instance: Instance };
  private readonly tickets: string[] = [];
  private turn: Promise<unknown> = Promise.resolve();

  constructor(private readonly context: Context) {
    this.folder = join(context.workspace, FOLDER);
    context.onClose(async () => {
      await this.turn;
      for (const ticket of this.tickets) await rm(this.bin(ticket), { recursive: true, force: true });
    });
  }

  list(): Promise<InstanceEntry[]> {
    return this.inTurn(async () => {
      const entries: InstanceEntry[] = [];
      for (const name of await instancesIn(this.folder)) {
        const path = `${FOLDER}/${fileNameOf(name)}${STORED_EXTENSION}`;
        try {
          const { origin, summary, best } = await this.notesOf(name);
          const known = best && { energy: best.energy, proven: best.proven, by: best.by };
          entries.push({ name, path, origin, summary, best: known });
        } catch (error) {
          entries.push({ name, path, origin: 'Unreadable', fault: messageOf(error) });
        }
      }
      return entries;
    });
  }

  private pathOf(name: string, extension = STORED_EXTENSION, folder = this.folder): string {
    return join(folder, fileNameOf(name) + extension);
  }

  async load(name: string): Promise<Instance> {
    const bytes = await this.existing(name, readFile(this.pathOf(name)));
    const sha256 = sha256Of(bytes);
    if (this.loaded?.sha256 === sha256) return this.loaded.instance;
    const { instance } = await this.context.pool.run(readInstanceJob, {
      bytes,
      fileName: name + STORED_EXTENSION,
    });
    this.loaded = { sha256, instance };
    return instance;
  }

  async bestState(name: string): Promise<State | undefined> {
    const { best } = await this.inTurn(() => this.notesOf(name));
    return best && Uint8Array.from(best.state);
  }

  /** Returns the name that it got, which is numbered if another instance has `wanted`. */
  async add(wanted: string, source: InstanceSource, origin: string): Promise<string> {
    const { text, summary } = await this.context.pool.run(instanceTextJob, { source, format: 'sgs' });
    const sha256 = sha256Of(text);
    return this.change(async () => {
      for (const variants = variantsOf(wanted); ;) {
        const name = variants.next().value;
        const present = await unlessMissing(readFile(this.pathOf(name)));
        if (present && sha256Of(present) !== sha256) continue;
        if (present) return name;
        await writeNotes(this.pathOf(name, NOTES_EXTENSION), { version: 1, sha256, origin, summary });
        await writeDurably(this.pathOf(name), text);
        return name;
      }
    });
  }

  /** Keeps the state if it is better than the best known, or is a ground state of `proved`. */
  offer(name: string, state: State, by: string, proved?: Instance): Promise<void> {
    return this.change(async () => {
      if (!(await unlessMissing(stat(this.pathOf(name))))) return;
      const [notes, instance] = [await this.notesOf(name), await this.load(name)];
      if (state.length !== instance.labels.length) return;
      const energy = objective(instance, state);
      // A proof holds only for the instance that was proved, not for another that has taken its name.
      const isProof = isDeepStrictEqual(proved, instance);
      const isBetter = !notes.best || senseOf(instance) * (energy - notes.best.energy) < 0;
      if (!Number.isFinite(energy) || !(isProof || (isBetter && !notes.best?.proven))) return;
      const best = { energy, proven: isProof, by, state: [...state] };
      await writeNotes(this.pathOf(name, NOTES_EXTENSION), { ...notes, best });
      this.known.delete(name);
    });
  }

  rename(from: string, to: string): Promise<void> {
    return this.change(async () => {
      // Two names that differ only in case would be one file on many disks.
      const others = (await instancesIn(this.folder)).filter((name) => name !== from);
      if (others.some((name) => name.toLowerCase() === to.toLowerCase())) {
        throw new InputError(`There is an instance named "${to}" already.`);
      }
      await this.move(from, this.folder, to, this.folder);
    });
  }

  remove(names: readonly string[]): Promise<string> {
    return this.change(async () => {
      const ticket = randomUUID();
      this.tickets.push(ticket);
      await makeFolder(this.bin(ticket));
      for (const name of names) await this.move(name, this.folder, name, this.bin(ticket));
      return ticket;
    });
  }

  restore(ticket: string): Promise<string[]> {
    return this.change(async () => {
      const restored: string[] = [];
      for (const name of await instancesIn(this.bin(ticket))) {
        let free = name;
        const variants = variantsOf(name);
        while (await unlessMissing(stat(this.pathOf(free)))) free = variants.next().value;
        await this.move(name, this.bin(ticket), free, this.folder);
        restored.push(free);
      }
      if (restored.length === 0) throw new InputError('That can no longer be undone.');
      return restored;
    });
  }

  private bin(ticket: string): string {
    return join(this.folder, `.deleted-${ticket}`);
  }

  private async move(from: string, source: string, to: string, target: string): Promise<void> {
    const moved = (extension: string): Promise<void> =>
      rename(this.pathOf(from, extension, source), this.pathOf(to, extension, target));
    await this.existing(from, stat(this.pathOf(from, STORED_EXTENSION, source)));
    await moved(STORED_EXTENSION);
    await unlessMissing(moved(NOTES_EXTENSION));
    this.known.delete(from);
    this.known.delete(to);
  }

  private async existing<T>(name: string, reading: Promise<T>): Promise<T> {
    const found = await unlessMissing(reading);
    if (found === undefined) throw new InputError(`The workspace has no instance named "${name}".`);
    return found;
  }

  private async notesOf(name: string): Promise<Notes> {
    const { size, mtimeMs } = await this.existing(name, stat(this.pathOf(name)));
    const stamp = `${size} ${mtimeMs}`;
    const known = this.known.get(name);
    if (known?.stamp === stamp) return known.notes;
    const sha256 = sha256Of(await readFile(this.pathOf(name)));
    let notes = await readNotes(this.pathOf(name, NOTES_EXTENSION));
    if (notes?.sha256 !== sha256) {
      notes = {
        version: 1,
        sha256,
        origin: 'Found in the folder',
        summary: summarise(await this.load(name)),
      };
    }
    this.known.set(name, { stamp, notes });
    return notes;
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const done = this.turn.then(work);
    this.turn = done.catch(() => {});
    return done;
  }

  private change<T>(work: () => Promise<T>): Promise<T> {
    return this.inTurn(work).finally(() => this.changes.notify());
  }
}

export function instanceStore(context: Context): InstanceStore {
  return new InstanceStore(context);
}
