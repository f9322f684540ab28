import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { readdir, realpath, stat } from 'node:fs/promises';
import { cpus } from 'node:os';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { gunzipSync } from 'node:zlib';
import { BUILT_IN_COLLECTIONS, shippedCollection } from '../../../core/collections/built-in';
import type { Collection } from '../../../core/collections/collection';
import { boardFor, coverOn } from '../../../core/collections/expand';
import { parseCollection } from '../../../core/collections/file';
import { Inspector } from '../../../core/collections/inspect';
import { generateInstance } from '../../../core/ensembles/ensemble';
import { sizeOf, type Size } from '../../../core/ensembles/families';
import { InputError, messageOf } from '../../../core/errors';
import { methodsOf, type Experiment, type StoredExperiment } from '../../../core/experiments/experiment';
import { namesGroup } from '../../../core/experiments/groups';
import { ladderKeys } from '../../../core/experiments/ladder-settings';
import { ExperimentPlan } from '../../../core/experiments/plan';
import { filesOf, sourcesOf, type FileEntry, type InstanceSet } from '../../../core/experiments/sources';
import { readInstance } from '../../../core/formats/read';
import { STORED_EXTENSION, storedText } from '../../../core/formats/stored';
import { stemOf } from '../../../core/formats/write';
import type { Instance } from '../../../core/model/instance';
import { faultIn } from '../../../core/text/place';
import { version } from '../../../package.json';
import { codeOf } from '../workspace/files';
import { readInputFile } from '../workspace/input-file';

/** An experiment made self-contained, and not yet stored. */
export interface Prepared {
  readonly settings: StoredExperiment;
  /** The text of its own copy of each instance, by the path that the settings give it. */
  readonly copies: ReadonlyMap<string, string>;
}

export interface Origin {
  /** What the experiment's paths are relative to. */
  readonly folder: string;
  /** Whether they must stay inside it. */
  readonly confined?: boolean;
  readonly onNotice?: (text: string) => void;
  /** Reads the path "-". */
  readonly standardInput?: () => Promise<Uint8Array>;
}

async function locate(path: string, { folder, confined }: Origin): Promise<string> {
  const refuseOutside = (root: string, place: string): void => {
    const way = relative(root, place);
    if (confined && (way.split(sep)[0] === '..' || isAbsolute(way)))
      throw faultIn(path, undefined, 'this lies outside the workspace.');
  };
  refuseOutside(resolve(folder), resolve(folder, path));
  const place = await realpath(resolve(folder, path)).catch((error: unknown) => {
    throw faultIn(
      path,
      undefined,
      codeOf(error) === 'ENOENT'
        ? `there is no such file (looked from ${resolve(folder)}).`
        : messageOf(error),
    );
  });
  refuseOutside(await realpath(folder), place);
  return place;
}

async function bytesOf(path: string, origin: Origin): Promise<Uint8Array> {
  return path === '-' && origin.standardInput
    ? origin.standardInput()
    : readInputFile(await locate(path, origin));
}

/** The file itself, the files in a folder, or those that match `*`, with `a2` before `a10`. */
async function expand(path: string, origin: Origin): Promise<string[]> {
  if (path === '-' && origin.standardInput) return [path];
  const isPattern = basename(path).includes('*');
  const folder = isPattern ? dirname(path) : path;
  const place = await locate(folder, origin);
  if (!(await stat(place)).isDirectory()) return [path];
  const parts = isPattern ? basename(path).split('*') : ['', ''];
  const pattern = new RegExp(`^(?!\\.)${parts.map((part) => part.replace(/[^\w]/g, '\\$&')).join('.*')}$`);
  const entries = await readdir(place, { withFileTypes: true });
  const names = entries
    .filter((entry) => !entry.isDirectory() && pattern.test(entry.name))
    .map(({ name }) => name);
  if (names.length === 0) throw faultIn(path, undefined, 'there are no such files.');
  return names.sort(new Intl.Collator('en', { numeric: true }).compare).map((name) => join(folder, name));
}

function shapeOf({ topology, labels }: Instance): { size: Size; group: string } {
  if (topology.kind !== 'chimera' && !('layers' in topology))
    return { size: labels.length, group: `files-n${labels.length}` };
  const size = sizeOf([
    ...(topology.kind === 'cubic' ? [topology.layers] : []),
    topology.rows,
    topology.columns,
  ]);
  return { size, group: `files-${topology.kind === 'chimera' ? 'c' : topology.kind}${size}` };
}

/** Reads the user's files, and keeps what the stored experiment needs of each. */
class Copier {
  readonly copies = new Map<string, string>();
  readonly facts: StoredExperiment['recorded']['files'] = {};
  /** By the path of its copy: the first instance of each group. */
  readonly firsts = new Map<string, Instance>();
  private readonly groups = new Set<string>();
  private readonly names = new Set<string>();

  constructor(private readonly origin: Origin) {}

  async copy(source: InstanceSet): Promise<InstanceSet> {
    if (!('files' in source)) return source;
    const files: FileEntry[] = [];
    for (const entry of filesOf(source)) {
      for (const path of await expand(entry.path, this.origin))
        files.push(await this.copyFile({ ...entry, path }));
    }
    return { files };
  }

  private async copyFile({ path, name, group, target, ...options }: FileEntry): Promise<FileEntry> {
    const { instance, notices } = readInstance(await bytesOf(path, this.origin), path, options, gunzipSync);
    for (const text of notices) this.origin.onNotice?.(`${path}: ${text}`);
    const text = storedText(instance);
    const copy = `instances/${createHash('sha256').update(text).digest('hex').slice(0, 16)}${STORED_EXTENSION}`;
    const shape = shapeOf(instance);
    this.copies.set(copy, text);
    this.facts[copy] = { size: shape.size, spins: instance.labels.length, graph: instance.topology.kind };
    if (!this.groups.has(group ?? shape.group)) this.firsts.set(copy, instance);
    this.groups.add(group ?? shape.group);
    const tidy = (given: string): string => given.replace(/\p{Cc}/gu, '?').slice(-80);
    const stem = tidy(stemOf(basename(path)));
    const own = name ?? (this.names.has(stem) ? tidy(path) : stem);
    this.names.add(own);
    return { path: copy, name: own, group: group ?? shape.group, target };
  }
}

async function collectionAt(path: string, origin: Origin): Promise<Collection> {
  const shipped = shippedCollection(path);
  const isShipped =
    shipped && (BUILT_IN_COLLECTIONS.includes(shipped) || !existsSync(resolve(origin.folder, path)));
  return isShipped ? shipped : parseCollection(await bytesOf(path, origin), path);
}

/** Finds now, and not in the night, a collection that cannot run at one of the sizes. */
async function checkCollections(
  plan: ExperimentPlan,
  firsts: ReadonlyMap<string, Instance>,
  origin: Origin,
): Promise<void> {
  for (const { name, method } of plan.methods) {
    const { collection } = method;
    if (typeof collection === 'number') continue;
    for (const group of plan.groups) {
      const source = plan.sourceOf(group.first);
      const instance =
        'path' in source ? firsts.get(source.path) : generateInstance(source.ensemble, source.member, 0);
      if (!instance) continue;
      // One that was drawn on a general graph goes by the labels of the spins, and throws if they do not fit.
      if (collection.labels) {
        coverOn(collection, instance);
        continue;
      }
      const inspection = new Inspector(boardFor(collection, instance.topology)).inspect(collection);
      let step = inspection.next();
      for (; !step.done; step = inspection.next()) await setImmediate();
      for (const { severity, message } of step.value.problems) {
        if (severity === 'error') throw new InputError(`${name} on ${group.label}: ${message}`);
        origin.onNotice?.(`${name} on ${group.label}: ${message}`);
      }
    }
  }
}

function checkLadderKeys({ settings, methods, groups }: ExperimentPlan): void {
  for (const given of [settings, ...methods.map(({ entry }) => entry)]) {
    const stray = ladderKeys(given).find((key) => !groups.some((group) => namesGroup(key, group)));
    if (stray === undefined) continue;
    const known = groups.map(({ size }) => size).join(', ');
    throw new InputError(
      `"${given.betas ? 'betas' : 'temperatures'}" has a ladder for "${stray}", which is neither a group nor one of the sizes (${known}).`,
    );
  }
}

/** Reads everything that an experiment refers to, and checks all that can be checked without running it. */
export async function prepare(experiment: Experiment, origin: Origin): Promise<Prepared> {
  const copier = new Copier(origin);
  const sources: InstanceSet[] = [];
  for (const source of sourcesOf(experiment)) sources.push(await copier.copy(source));
  const methods: Experiment['methods'] = [];
  for (const entry of methodsOf(experiment)) {
    const { method, collection } = entry;
    if (typeof collection === 'string')
      methods.push({ ...entry, collection: await collectionAt(collection, origin) });
    else methods.push(Object.keys(entry).length === 1 ? method : entry);
  }
  const recorded = {
    created: new Date().toISOString(),
    product: version,
    processor: cpus()[0]?.model.trim() ?? 'unknown',
    files: copier.facts,
  };
  const settings = {
    ...experiment,
    instances: sources.length === 1 ? sources[0] : sources,
    methods,
    recorded,
  };
  const plan = new ExperimentPlan(settings);
  checkLadderKeys(plan);
  await checkCollections(plan, copier.firsts, origin);
  return { settings, copies: copier.copies };
}
