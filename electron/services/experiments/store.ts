import { existsSync } from 'node:fs';
import { readFile, rm } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { z } from 'zod';
import { InputError } from '../../../core/errors';
import { storedExperimentSchema, type StoredExperiment } from '../../../core/experiments/experiment';
import { obstacleToExtending } from '../../../core/experiments/extension';
import type { StoredResults } from '../../../core/experiments/jobs';
import { Ledger } from '../../../core/experiments/ledger';
import { Plan } from '../../../core/experiments/plan';
import { FORMAT_VERSION, refuseNewer } from '../../../core/experiments/records';
import { partName, type Shard } from '../../../core/experiments/shard';
import { decodeText } from '../../../core/text/decode';
import { JsonDocument } from '../../../core/text/json';
import { didYouMean } from '../../../core/text/suggest';
import { fileNameOf, namesIn, readOptionalJson, unlessMissing, writeDurably } from '../workspace/files';
import { holderOf, lockFolder } from '../workspace/lock';
import { readJournal } from './journal';
import type { Prepared } from './prepare';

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

  async settings(): Promise<StoredExperiment> {
    const path = this.settingsFile;
    const document = new JsonDocument(decodeText(await readFile(path), path), path);
    refuseNewer(document.value, path);
    return document.as(storedExperimentSchema);
  }

  partFolder(part: string): string {
    return join(this.folder, 'results', part);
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

  async ledger(plan: Plan, shard?: Shard): Promise<Ledger> {
    const ledger = new Ledger(plan, shard);
    for (const path of await this.journals()) {
      await readJournal(path, (records) => {
        for (const record of records) ledger.add(record);
      });
    }
    return ledger;
  }

  async state(shard?: Shard): Promise<RunState | undefined> {
    const path = join(this.partFolder(partName(shard)), 'state.json');
    const content = await readOptionalJson(path);
    refuseNewer(content, path);
    return stateSchema.safeParse(content).data;
  }

  saveState(state: RunState, shard?: Shard): Promise<void> {
    const text = JSON.stringify({ version: FORMAT_VERSION, ...state }, null, 2);
    return writeDurably(join(this.partFolder(partName(shard)), 'state.json'), `${text}\n`);
  }

  async isRunning(): Promise<boolean> {
    for (const part of await namesIn(join(this.folder, 'results'))) {
      if (await holderOf(this.partFolder(part))) return true;
    }
    return false;
  }

  /** Creates the experiment, or extends it. Other changes are refused once there is any work to lose. */
  async adopt({ settings, copies }: Prepared): Promise<StoredExperiment> {
    const first = await this.reconcile(settings);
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
      if (change === 'replace') await rm(join(this.folder, 'results'), { recursive: true, force: true });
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
    const stored = await this.settings();
    const obstacle = obstacleToExtending(new Plan(stored), new Plan(settings));
    if (!obstacle) {
      const extended = { ...settings, recorded: { ...stored.recorded, files: settings.recorded.files } };
      const same = JSON.stringify(storedExperimentSchema.parse(extended)) === JSON.stringify(stored);
      return { change: same ? 'none' : 'write', settings: extended };
    }
    if (!(await this.holdsWork(new Plan(stored)))) return { change: 'replace', settings };
    throw new InputError(
      `"${stored.name}" already has results in ${this.folder}, and ${obstacle}. An experiment can be given ` +
        'more instances, sizes and methods; for any other change, give it a new name.',
    );
  }

  private async holdsWork(plan: Plan): Promise<boolean> {
    if (await this.isRunning()) return true;
    for (const part of await this.parts()) {
      if ((await namesIn(join(this.partFolder(part), CHECKPOINT_FOLDER))).length > 0) return true;
    }
    const ledger = await this.ledger(plan);
    for (let instance = 0; instance < plan.instanceCount; instance++) {
      if (ledger.bestEnergy(instance) !== undefined) return true;
    }
    return false;
  }
}
