import { readFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { InputError } from '../../../core/errors';
import type { StoredExperiment } from '../../../core/experiments/experiment';
import { obstacleToExtending } from '../../../core/experiments/extension';
import type { Ledger } from '../../../core/experiments/ledger';
import { ExperimentPlan } from '../../../core/experiments/plan';
import { shardOfPart } from '../../../core/experiments/shard';
import { lockFolder } from '../workspace/lock';
import { Journal, readJournal } from './journal';
import { BusyError, countsOf } from './sitting';
import { JOURNAL_FILE, Store } from './store';

export interface Merged {
  /** Records that the workspace did not have. */
  readonly added: number;
  readonly total: number;
  readonly done: number;
  readonly failed: number;
  /** As `2/8`: those of which there is no trace, and those that have trials left. */
  readonly missingShards: readonly string[];
  readonly unfinishedShards: readonly string[];
  readonly processors: readonly string[];
  /** What was left out, here or in a source, in sentences. */
  readonly damage: readonly string[];
}

/** A source is a workspace, or the experiment's own folder. */
async function sourceAt(path: string, name: string): Promise<Store> {
  const direct = new Store(resolve(path));
  return direct.exists() ? direct : Store.existing(path, name);
}

/** The one among the stores whose settings include all the others'. Throws if any is foreign. */
async function widest(stores: readonly Store[]): Promise<{ store: Store; settings: StoredExperiment }> {
  const all = await Promise.all(stores.map(async (store) => ({ store, settings: await store.settings() })));
  return all.reduce((wide, other) => {
    const [a, b] = [new ExperimentPlan(wide.settings), new ExperimentPlan(other.settings)];
    if (!obstacleToExtending(b, a)) return wide;
    const obstacle = obstacleToExtending(a, b);
    if (!obstacle) return other;
    throw new InputError(
      `${other.store.folder} is not a part of the same experiment as ${wide.store.folder}: ${obstacle}. Nothing was merged.`,
    );
  });
}

async function copyPart(from: Store, to: Store, part: string, ledger: Ledger): Promise<number> {
  const lock = await lockFolder(to.partFolder(part));
  if (!('release' in lock)) throw new BusyError(to.partFolder(part), lock);
  let added = 0;
  let journal: Journal | undefined;
  try {
    journal = await Journal.open(join(to.partFolder(part), JOURNAL_FILE), ledger.plan.settings);
    await readJournal(join(from.partFolder(part), JOURNAL_FILE), await from.settings(), async (records) => {
      const fresh = records.filter((record) => ledger.add(record));
      added += fresh.length;
      if (fresh.length > 0) await journal?.append(fresh);
    });
  } finally {
    await journal?.close();
    await lock.release();
  }
  return added;
}

async function survey(store: Store, ledger: Ledger): Promise<Omit<Merged, 'added'>> {
  const { plan } = ledger;
  const started = (await store.parts()).flatMap((part) => shardOfPart(part) ?? []);
  const [missingShards, unfinishedShards]: string[][] = [[], []];
  for (const count of new Set(started.map((shard) => shard.count))) {
    const lacking = new Set<number>();
    for (let instance = 0; instance < plan.instanceCount; instance++) {
      if (!plan.methods.every((_, method) => ledger.stands(instance, method)))
        lacking.add(plan.shardOf(instance, count));
    }
    for (const index of [...lacking].sort((a, b) => a - b)) {
      const isHere = started.some((shard) => shard.index === index && shard.count === count);
      (isHere ? unfinishedShards : missingShards).push(`${index}/${count}`);
    }
  }
  const processors = new Set<string>();
  const damage = await store.read(
    plan.settings,
    (record) => 'processor' in record && processors.add(record.processor),
  );
  return { ...ledger.counts(), missingShards, unfinishedShards, processors: [...processors].sort(), damage };
}

/** Brings the results of an experiment from other folders into a workspace. Doing it again adds nothing. */
export async function merge(workspace: string, name: string, paths: readonly string[]): Promise<Merged> {
  const target = paths.length > 0 ? Store.named(workspace, name) : await Store.existing(workspace, name);
  const sources = (await Promise.all(paths.map((path) => sourceAt(path, name)))).filter(
    ({ folder }) => folder !== target.folder,
  );
  const { store, settings } = await widest(target.exists() ? [target, ...sources] : sources);
  if (settings.name !== name)
    throw new InputError(`${store.folder} holds "${settings.name}", not "${name}".`);
  const plan = new ExperimentPlan(settings);
  // A file from a newer version is refused before anything is written.
  const damage: string[] = [];
  for (const source of sources) damage.push(...(await source.damage()));
  await store.checkCopies(plan);

  const copies = new Map<string, string>();
  for (const path of plan.files) copies.set(path, await readFile(join(store.folder, path), 'utf8'));
  await target.adopt({ settings, copies });
  const ledger = await target.ledger(plan);
  let added = 0;
  for (const source of sources) {
    for (const part of await source.parts()) added += await copyPart(source, target, part, ledger);
  }
  if (!(await target.isRunning())) {
    const counts = countsOf(ledger);
    const status = counts.done === counts.total ? 'done' : 'paused';
    const { elapsedSeconds = 0, deadlineFrom = 0 } = (await target.state()) ?? {};
    await target.saveState({ status, ...counts, elapsedSeconds, deadlineFrom });
  }
  const surveyed = await survey(target, ledger);
  return { added, ...surveyed, damage: [...damage, ...surveyed.damage] };
}
