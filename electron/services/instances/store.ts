import { createHash, randomUUID } from 'node:crypto';
import { readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { MOST_NAME_LENGTH, type InstanceEntry } from '../../../core/api/instances';
import { memberName } from '../../../core/ensembles/ensemble';
import { InputError, messageOf } from '../../../core/errors';
import { summarise } from '../../../core/formats/describe';
import { STORED_EXTENSION } from '../../../core/formats/stored';
import { instanceTextJob, type InstanceSource } from '../../../core/jobs/instance-text';
import { readInstanceJob } from '../../../core/jobs/read-instance';
import { senseOf, type Instance, type State } from '../../../core/model/instance';
import { objective } from '../../../core/model/objective';
import { Changes } from '../api/feed';
import type { Context } from '../api/service';
import {
  fileNameOf,
  makeFolder,
  moveFile,
  namesIn,
  remove,
  unlessMissing,
  writeDurably,
} from '../workspace/files';
import { readNotes, writeNotes, type Notes } from './notes';

const FOLDER = 'instances';
const NOTES_EXTENSION = '.notes.json';

/** A state that something has found. */
export interface Find {
  readonly state: State;
  /** A method's name, or that of the user's file. */
  readonly by: string;
  readonly proven?: boolean;
}

/** What tells an instance from the others, whatever it is called now. */
export interface InstanceIdentity {
  readonly name: string;
  /** Of its file. */
  readonly sha256: string;
  /** What a run would call it, if it generated it too. */
  readonly member: string;
}

export function sha256Of(content: string | Uint8Array): string {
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
class InstanceStore {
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
      for (const ticket of this.tickets) await remove(this.bin(ticket));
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

  identities(): Promise<InstanceIdentity[]> {
    return this.inTurn(() => this.readIdentities());
  }

  private async readIdentities(): Promise<InstanceIdentity[]> {
    const identities: InstanceIdentity[] = [];
    for (const name of await instancesIn(this.folder)) {
      const notes = await this.notesOf(name).catch(() => undefined);
      if (notes) identities.push({ name, sha256: notes.sha256, member: notes.member ?? name });
    }
    return identities;
  }

  async load(name: string): Promise<Instance> {
    return (await this.open(name)).instance;
  }

  /** The instance, with the hash under which to `offer` what is found for it. */
  async open(name: string): Promise<{ sha256: string; instance: Instance }> {
    const bytes = await this.existing(name, readFile(this.pathOf(name)));
    const sha256 = sha256Of(bytes);
    if (this.loaded?.sha256 === sha256) return this.loaded;
    const { instance } = await this.context.pool.run(readInstanceJob, {
      bytes,
      fileName: name + STORED_EXTENSION,
    });
    return (this.loaded = { sha256, instance });
  }

  async bestState(name: string): Promise<State | undefined> {
    const { best } = await this.inTurn(() => this.notesOf(name));
    return best && Uint8Array.from(best.state);
  }

  /** Returns the name that it got, which is numbered if another instance has `wanted`. */
  async add(wanted: string, source: InstanceSource, origin: string): Promise<string> {
    const { text, summary } = await this.context.pool.run(instanceTextJob, { source, format: 'sgs' });
    const sha256 = sha256Of(text);
    const member = 'ensemble' in source ? memberName(source.ensemble, source.member) : undefined;
    return this.change(async () => {
      for (const variants = variantsOf(wanted); ;) {
        const name = variants.next().value;
        const present = await unlessMissing(readFile(this.pathOf(name)));
        if (present && sha256Of(present) !== sha256) continue;
        if (present) return name;
        await writeNotes(this.pathOf(name, NOTES_EXTENSION), { version: 1, sha256, origin, member, summary });
        await writeDurably(this.pathOf(name), text);
        return name;
      }
    });
  }

  /**
   * Keeps the state if it is better than the best known, or is proved. It goes by the instance's content,
   * so it follows a rename, and never reaches another instance that has taken the name.
   */
  offer(sha256: string, { state, by, proven = false }: Find): Promise<void> {
    return this.inTurn(async () => {
      for (const { name } of (await this.readIdentities()).filter((each) => each.sha256 === sha256)) {
        const [notes, instance] = [await this.notesOf(name), await this.load(name)];
        if (notes.best?.proven || state.length !== instance.labels.length) continue;
        const energy = objective(instance, state);
        const isBetter = !notes.best || senseOf(instance) * (energy - notes.best.energy) < 0;
        if (!Number.isFinite(energy) || !(proven || isBetter)) continue;
        const best = { energy, proven, by, state: [...state] };
        await writeNotes(this.pathOf(name, NOTES_EXTENSION), { ...notes, best });
        this.known.delete(name);
        this.changes.notify();
      }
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
      moveFile(this.pathOf(from, extension, source), this.pathOf(to, extension, target));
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
