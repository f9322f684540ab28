import { familyOf, memberName, type Ensemble, type Member } from '../ensembles/ensemble';
import { FAMILY_TRAITS, sidesOf, type Size } from '../ensembles/families';
import { InputError } from '../errors';
import { methodName, type Method } from '../methods/method';
import { deriveSeed } from '../random';
import { parseDuration } from './duration';
import { filesOf, methodOf, methodsOf, rulesSchema, sourcesOf, tuningSchema } from './experiment';
import type { FileEntry, MethodEntry, Rules, StoredExperiment, Tuning } from './experiment';

/** Enough for a worker to make an instance, or to find its file under the experiment's folder. */
export type InstanceSource =
  { readonly ensemble: Ensemble; readonly member: Member; readonly seed: number } | { readonly path: string };

/** Instances that are averaged together: one size of one ensemble, or some files. */
export interface Group {
  readonly index: number;
  readonly name: string;
  readonly size: Size;
  readonly spins: number;
  /** Its instances are first .. first + count - 1. */
  readonly first: number;
  readonly count: number;
  readonly members: Ensemble | readonly FileEntry[];
}

export interface PlannedMethod {
  readonly name: string;
  readonly method: Method;
  readonly entry: MethodEntry;
}

/** A ledger takes some tens of bytes a trial, and a summary a few hundred. */
const MOST_TRIALS = 5e6;

const spinCounts = new Map<string, number>();

/** Building a large graph only to count it is slow, and a plan is made whenever a run is listed. */
function spinsOf(ensemble: Ensemble, size: Size): number {
  const family = familyOf(ensemble);
  const key = `${family} ${size}`;
  const spins =
    spinCounts.get(key) ?? FAMILY_TRAITS[family].frame(sidesOf(family, size) ?? [], false).labels.length;
  spinCounts.set(key, spins);
  return spins;
}

export function isFiles(members: Group['members']): members is readonly FileEntry[] {
  return Array.isArray(members);
}

function groupsOf(settings: StoredExperiment): Omit<Group, 'index' | 'first'>[] {
  const filed = new Map<string, FileEntry[]>();
  const drafts = sourcesOf(settings).flatMap((source): (string | Omit<Group, 'index' | 'first'>)[] => {
    if ('files' in source) {
      return filesOf(source).flatMap((file) => {
        const group = file.group ?? '';
        const members = filed.get(group) ?? [];
        filed.set(group, members);
        members.push(file);
        return members.length === 1 ? [group] : [];
      });
    }
    return (source[familyOf(source)] ?? []).map((size) => {
      const name = memberName(source, { size, number: 1 }).replace(/-1$/, '');
      return { name, size, spins: spinsOf(source, size), count: source.count, members: source };
    });
  });
  return drafts.map((draft) => {
    if (typeof draft !== 'string') return draft;
    const members = filed.get(draft) ?? [];
    const facts = members.map(({ path }) => settings.recorded.files[path] ?? { size: 0, spins: 0 });
    const spins = Math.round(facts.reduce((sum, fact) => sum + fact.spins, 0) / facts.length);
    const size = facts.every((fact) => fact.size === facts[0].size) ? facts[0].size : spins;
    return { name: draft, size, spins, count: members.length, members };
  });
}

function refuseRepeats(names: readonly string[], advice: (name: string) => string): void {
  const seen = new Set<string>();
  const repeat = names.find((name) => seen.has(name) || !seen.add(name));
  if (repeat !== undefined) throw new InputError(advice(repeat));
}

/** An experiment's instances and methods, by index. Results name them instead, so that it can be extended. */
export class Plan {
  readonly groups: readonly Group[];
  readonly methods: readonly PlannedMethod[];
  readonly rules: Rules;
  readonly instanceCount: number;
  readonly trialCount: number;
  readonly proves: boolean;
  readonly deadlineSeconds: number;
  /** The paths of its own copies of instances. */
  readonly files: readonly string[];
  private readonly fileIndices = new Map<string, number>();
  private readonly ensembleGroups = new Map<string, Group>();

  constructor(readonly settings: StoredExperiment) {
    let first = 0;
    this.groups = groupsOf(settings).map((group, index) => ({
      ...group,
      index,
      first: (first += group.count) - group.count,
    }));
    this.methods = methodsOf(settings).map((entry) => {
      const method = methodOf(entry);
      return { entry, method, name: entry.name ?? methodName(method) };
    });
    this.rules = rulesSchema.parse(settings);
    this.instanceCount = first;
    this.trialCount = first * this.methods.length;
    this.proves = 'prove' in settings && settings.prove;
    this.deadlineSeconds = settings.deadline === undefined ? Infinity : parseDuration(settings.deadline);
    this.files = this.groups.flatMap(({ members }) =>
      isFiles(members) ? members.map(({ path }) => path) : [],
    );
    if (this.trialCount > MOST_TRIALS) {
      throw new InputError(
        `That makes ${this.trialCount.toLocaleString('en')} trials, and the most is ${MOST_TRIALS.toLocaleString('en')}.`,
      );
    }
    refuseRepeats(
      this.methods.map(({ name }) => name),
      (name) => `Two methods are called "${name}". Give one of them a "name".`,
    );
    refuseRepeats(
      this.groups.map(({ name }) => name),
      (name) => `Two groups of instances are called "${name}". List each size once.`,
    );
    this.indexNames();
  }

  private indexNames(): void {
    for (const group of this.groups) if (!isFiles(group.members)) this.ensembleGroups.set(group.name, group);
    for (const { members, first } of this.groups) {
      for (const [i, { name = '', path }] of isFiles(members) ? members.entries() : []) {
        if (!/^instances\/[\w.]+$/.test(path))
          throw new InputError(`"${path}" is not one of the experiment's own copies.`);
        if (this.indexOf(name) >= 0)
          throw new InputError(`Two instances are called "${name}". Give one of them a "name".`);
        this.fileIndices.set(name, first + i);
      }
    }
  }

  groupOf(instance: number): Group {
    let [low, high] = [0, this.groups.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.groups[middle].first <= instance) low = middle;
      else high = middle - 1;
    }
    return this.groups[low];
  }

  nameOf(instance: number): string {
    const { members, first, name } = this.groupOf(instance);
    return isFiles(members) ? (members[instance - first].name ?? '') : `${name}-${instance - first + 1}`;
  }

  /** -1 if there is no such instance. */
  indexOf(name: string): number {
    const dash = name.lastIndexOf('-');
    const group = this.ensembleGroups.get(name.slice(0, dash));
    const number = Number(name.slice(dash + 1));
    const isMember = group && Number.isInteger(number) && number >= 1 && number <= group.count;
    return isMember ? group.first + number - 1 : (this.fileIndices.get(name) ?? -1);
  }

  methodIndexOf(name: string): number {
    return this.methods.findIndex((method) => method.name === name);
  }

  sourceOf(instance: number): InstanceSource {
    const { members, first, size } = this.groupOf(instance);
    if (isFiles(members)) return { path: members[instance - first].path };
    return { ensemble: members, member: { size, number: instance - first + 1 }, seed: this.settings.seed };
  }

  targetOf(instance: number): number | undefined {
    const { members, first } = this.groupOf(instance);
    return isFiles(members) ? members[instance - first].target : undefined;
  }

  /** Instances on which to choose a group's ladder: disorders of its own, or else its first files. */
  trialSetOf({ members, size }: Group, count: number): InstanceSource[] {
    if (isFiles(members)) return members.slice(0, count).map(({ path }) => ({ path }));
    const seed = deriveSeed(this.settings.seed, 'trial set');
    return Array.from({ length: count }, (_, i) => ({
      ensemble: members,
      member: { size, number: i + 1 },
      seed,
    }));
  }

  /** All the methods of an instance fall in one shard, and more disorders move no instance to another. */
  shardOf(instance: number, shards: number): number {
    const { first, index } = this.groupOf(instance);
    return ((instance - first + index) % shards) + 1;
  }

  /** What the settings say about a ladder: the method's own settings come before the experiment's. */
  ladderOf(group: Group, method: number): number[] | { tune: Tuning } | undefined {
    const planned = this.methods[method];
    if (planned.method.algorithm !== 'pt') return undefined;
    for (const { betas = {}, tune } of [planned.entry, this.settings]) {
      const listed = Array.isArray(betas)
        ? betas
        : Object.entries(betas).find(([key]) => namesGroup(key, group))?.[1];
      if (listed) return listed.toSorted((a, b) => a - b);
      if (tune !== undefined)
        return tune ? { tune: tuningSchema.parse(tune === true ? {} : tune) } : undefined;
    }
    return undefined;
  }

  /** Whether a worker must first find the group's ladder. Averages by temperature need one for all its instances. */
  findsLadder(group: Group, method: number): boolean {
    const ladder = this.ladderOf(group, method);
    return ladder ? !Array.isArray(ladder) : this.rules.kind === 'binder' || this.rules.kind === 'sample';
  }
}

export function namesGroup(key: string, { name, size }: Group): boolean {
  return key === name || key === String(size);
}
