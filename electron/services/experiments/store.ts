import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { z } from 'zod';
import { InputError } from '../../../core/errors';
import { storedExperimentSchema, type StoredExperiment } from '../../../core/experiments/experiment';
import { extended, obstacleToExtending } from '../../../core/experiments/extension';
import type { StoredResults } from '../../../core/experiments/jobs';
import { Ledger } from '../../../core/experiments/ledger';
import { ExperimentPlan } from '../../../core/experiments/plan';
import { refuseEditedCopy } from '../../../core/experiments/provenance';
import { refuseNewer, type ResultRecord } from '../../../core/experiments/records';
import { FORMAT_VERSION } from '../../../core/experiments/record-fields';
import { partName, type Shard } from '../../../core/experiments/shard';
import { decodeText } from '../../../core/text/decode';
import { JsonDocument } from '../../../core/text/json';
import { didYouMean } from '../../../core/text/suggest';
import {
  fileNameOf,
  namesIn,
  readOptionalJson,
  remove,
  unlessMissing,
  writeDurably,
} from '../workspace/files';
import { holderOf, lockFolder } from '../workspace/lock';
import { removeLeftovers } from '../workspace/temporary';
import { readJournal } from './journal';
import type { Prepared } from './prepare';
import { conflictWith } from './snapshots';

export const JOURNAL_FILE = 'trials.jsonl';
export const CHECKPOINT_FOLDER = 'checkpoints';

const stateSchema = z.object({
  status: z.enum(['queued', 'running', 'paused', 'interrupted', 'cancelled', 'expired', 'failed', 'done']),
  error: z.string().optional(),
  total: z.number(),
  done: z.number(),
  failed: z.number(),
  failures: z.array(
    z.object({ instance: z.string(), method: z.string(), cause: z.string(), badInput: z.boolean() }),
  ),
  elapsedSeconds: z.number(),
  /** The elapsed time from which the deadline is counted. */
  deadlineFrom: z.number(),
});

/** How a run stood when it was last saved. It spares a list the reading of every result, and holds none. */
export type RunState = z.infer<typeof stateSchema>;

/** One experiment's folder. docs/workspace.md describes what is in it. */
export class Store {
  constructor(readonly folder: string) {}

  static named(workspace: string, name: string): Store {
    return new Store(resolve(workspace, 'experiments', fileNameOf(name)));
  }

  /** The names of a workspace's experiments. */
  static async namesIn(workspace: string): Promise<string[]> {
    const folders = await namesIn(join(workspace, 'experiments'));
    const unescape = (_: string, code: string): string => String.fromCharCode(parseInt(code, 16));
    const names = folders.map((folder) => folder.replace(/%([0-9a-f]{2})/g, unescape));
    return names.filter((name) => Store.named(workspace, name).exists());
  }

  /** Throws, with a suggestion, if the workspace has no experiment of that name. */
  static async existing(workspace: string, name: string): Promise<Store> {
    const store = Store.named(workspace, name);
    if (store.exists()) return store;
    const names = await Store.namesIn(workspace);
    const hint = names.length > 0 ? didYouMean(name, names) : 'It has none at all.';
    throw new InputError(`The workspace ${workspace} has no experiment called "${name}". ${hint}`);
  }

  get settingsFile(): string {
    return join(this.folder, 'experiment.json');
  }

  exists(): boolean {
    return existsSync(this.settingsFile);
  }

  /** Another experiment whose name differs only in letter case or in how its accents are encoded. */
  async namesake(): Promise<string | undefined> {
    const own = basename(this.folder);
    const folders = await namesIn(dirname(this.folder));
    if (folders.includes(own)) return undefined;
    const fold = (name: string): string => name.normalize().toLowerCase();
    const twins = folders.filter((name) => fold(name) === fold(own));
    const twin = twins
      .map((name) => new Store(join(dirname(this.folder), name)))
      .find((store) => store.exists());
    const name = twin && (await twin.uncheckedSettings()).name;
    // Some disks respell the accents in the name of this experiment's own folder.
    return name === undefined || fileNameOf(name) === own ? undefined : name;
  }

  /** Throws if they have been edited in a way under which the results would not hold. */
  async settings(): Promise<StoredExperiment> {
    const settings = await this.uncheckedSettings();
    const conflict = await conflictWith(settings, await this.partFolders());
    if (!conflict) return settings;
    throw new InputError(
      `${this.settingsFile} has been edited since its results were made: ${conflict.obstacle}. Undo that ` +
        `(${conflict.path} has the earlier settings), and run the new settings under another name.`,
    );
  }

  private async uncheckedSettings(): Promise<StoredExperiment> {
    const path = this.settingsFile;
    const document = new JsonDocument(decodeText(await readFile(path), path), path);
    refuseNewer(document.value, path);
    return document.as(storedExperimentSchema);
  }

  partFolder(part: string): string {
    return join(this.folder, 'results', part);
  }

  private async partFolders(): Promise<string[]> {
    return (await namesIn(join(this.folder, 'results'))).map((part) => this.partFolder(part));
  }

  /** The whole run and the shards that have been started here. */
  async parts(): Promise<string[]> {
    const parts = await namesIn(join(this.folder, 'results'));
    return parts.filter((part) => existsSync(join(this.partFolder(part), JOURNAL_FILE)));
  }

  async journals(): Promise<string[]> {
    return (await this.parts()).map((part) => join(this.partFolder(part), JOURNAL_FILE));
  }

  async results(): Promise<StoredResults> {
    return { settings: await this.settings(), folder: this.folder, journals: await this.journals() };
  }

  /** Gives `take` every sound record, and returns what is wrong with the others, in sentences. */
  async read(settings: StoredExperiment, take: (record: ResultRecord) => unknown): Promise<string[]> {
    const damage: string[] = [];
    for (const path of await this.journals())
      damage.push(
        ...(await readJournal(path, settings, (records) => records.forEach((record) => take(record)))),
      );
    return damage;
  }

  async damage(): Promise<string[]> {
    return this.read(await this.settings(), () => {});
  }

  async ledger(plan: ExperimentPlan, shard?: Shard, onDamage?: (text: string) => void): Promise<Ledger> {
    const ledger = new Ledger(plan, shard);
    for (const text of await this.read(plan.settings, (record) => ledger.add(record))) onDamage?.(text);
    return ledger;
  }

  /** Throws if one of the experiment's own instances has been edited. */
  async checkCopies(plan: ExperimentPlan): Promise<void> {
    const sha256Of = (text: string): string => createHash('sha256').update(text).digest('hex');
    for (const path of plan.files) {
      const text = await unlessMissing(readFile(join(this.folder, path), 'utf8'));
      if (text !== undefined) refuseEditedCopy(join(this.folder, path), text, sha256Of);
    }
  }

  /** When the settings or the results last changed, and when the whole run's state was last saved. */
  async times(): Promise<{ changed: number; saved: number }> {
    const timeOf = async (path: string): Promise<number> => (await unlessMissing(stat(path)))?.mtimeMs ?? 0;
    const changes = await Promise.all([this.settingsFile, ...(await this.journals())].map(timeOf));
    return { changed: Math.max(...changes), saved: await timeOf(this.stateFile()) };
  }

  private stateFile(shard?: Shard): string {
    return join(this.partFolder(partName(shard)), 'state.json');
  }

  async state(shard?: Shard): Promise<RunState | undefined> {
    const path = this.stateFile(shard);
    const content = await readOptionalJson(path);
    refuseNewer(content, path);
    return stateSchema.safeParse(content).data;
  }

  saveState(state: RunState, shard?: Shard): Promise<void> {
    const text = JSON.stringify({ version: FORMAT_VERSION, ...state }, null, 2);
    return writeDurably(this.stateFile(shard), `${text}\n`);
  }

  async isRunning(): Promise<boolean> {
    for (const folder of await this.partFolders()) if (await holderOf(folder)) return true;
    return false;
  }

  /** Creates the experiment, or extends it. Other changes are refused once there is any work to lose. */
  async adopt({ settings, copies }: Prepared): Promise<StoredExperiment> {
    const namesake = await this.namesake();
    if (namesake !== undefined) {
      throw new InputError(
        `There is already an experiment called "${namesake}", and macOS and Windows would take ` +
          `"${settings.name}" for the same name. Choose another.`,
      );
    }
    const first = await this.reconcile(settings);
    for (const folder of ['.', 'instances']) await removeLeftovers(join(this.folder, folder));
    for (const [path, text] of copies) {
      const copy = join(this.folder, path);
      if ((await unlessMissing(readFile(copy, 'utf8'))) !== text) await writeDurably(copy, text);
    }
    if (first.change === 'none') return first.settings;
    // The tasks of a job array all arrive here at once.
    let lock = await lockFolder(this.folder);
    for (; !('release' in lock); lock = await lockFolder(this.folder)) await delay(200);
    try {
      const { change, settings: agreed } = await this.reconcile(settings);
      if (change === 'replace') await remove(join(this.folder, 'results'));
      await writeDurably(this.settingsFile, `${JSON.stringify(agreed, null, 2)}\n`);
      return agreed;
    } finally {
      await lock.release();
    }
  }

  private async reconcile(
    settings: StoredExperiment,
  ): Promise<{ change: 'none' | 'write' | 'replace'; settings: StoredExperiment }> {
    if (!this.exists()) return { change: 'write', settings };
    const stored = await this.uncheckedSettings();
    const folders = await this.partFolders();
    // Settings that were edited in place say nothing of the results, and the right ones may take their place.
    const isEdited = (await conflictWith(stored, folders)) !== undefined;
    const obstacle = isEdited
      ? (await conflictWith(settings, folders))?.obstacle
      : obstacleToExtending(new ExperimentPlan(stored), new ExperimentPlan(settings));
    if (!obstacle) {
      const merged = extended(stored, settings);
      const same = JSON.stringify(storedExperimentSchema.parse(merged)) === JSON.stringify(stored);
      return { change: same ? 'none' : 'write', settings: merged };
    }
    // An edited copy of an instance must not pass for a new instance.
    await this.checkCopies(new ExperimentPlan(stored));
    if (!(await this.holdsWork(stored))) return { change: 'replace', settings };
    throw new InputError(
      `"${stored.name}" already has results in ${this.folder}, and ${obstacle}. An experiment can be given ` +
        'more instances, sizes and methods, and a higher budget, hits or maxSteps; for any other change, give it a new name.',
    );
  }

  private async holdsWork(settings: StoredExperiment): Promise<boolean> {
    if (await this.isRunning()) return true;
    for (const part of await this.parts()) {
      if ((await namesIn(join(this.partFolder(part), CHECKPOINT_FOLDER))).length > 0) return true;
    }
    let hasEnergy = false;
    const damage = await this.read(
      settings,
      (record) => (hasEnergy ||= 'energy' in record && record.energy !== null),
    );
    // What is damaged may yet be mended.
    return hasEnergy || damage.length > 0;
  }
}
