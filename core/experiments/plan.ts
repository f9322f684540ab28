import type { Ensemble, Member } from '../ensembles/ensemble';
import { InputError } from '../errors';
import { algorithmOf } from '../methods/algorithms';
import { methodName, type Method } from '../methods/method';
import { deriveSeed } from '../random';
import { parseDuration } from './duration';
import { methodOf, methodsOf, rulesSchema } from './experiment';
import type { MethodEntry, Rules, StoredExperiment } from './experiment';
import { groupsOf, isFiles, namesGroup, type Group } from './groups';
import { kindOf } from './kinds/kinds';
import { givenBetas, tuningSchema, type Tuning } from './ladder-settings';

/** Enough for a worker to make an instance, or to find its file under the experiment's folder. */
export type InstanceRecipe =
  { readonly ensemble: Ensemble; readonly member: Member; readonly seed: number } | { readonly path: string };

export interface PlannedMethod {
  readonly name: string;
  readonly method: Method;
  readonly entry: MethodEntry;
}

/** A ledger takes some tens of bytes a trial, and a summary a few hundred. */
const MOST_TRIALS = 5e6;

function refuseRepeats(names: readonly string[], advice: (name: string) => string): void {
  const seen = new Set<string>();
  const repeat = names.find((name) => seen.has(name) || !seen.add(name));
  if (repeat !== undefined) throw new InputError(advice(repeat));
}

/** An experiment's instances and methods, by index. Results name them instead, so that it can be extended. */
export class ExperimentPlan {
  readonly kind: ReturnType<typeof kindOf>;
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
    this.kind = kindOf(settings.kind);
    this.groups = groupsOf(settings);
    this.methods = methodsOf(settings).map((entry) => {
      const method = methodOf(entry);
      return { entry, method, name: entry.name ?? methodName(method) };
    });
    this.rules = rulesSchema.parse(settings);
    this.instanceCount = this.groups.reduce((sum, { count }) => sum + count, 0);
    this.trialCount = this.instanceCount * this.methods.length;
    this.proves = this.rules.prove ?? false;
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

  sourceOf(instance: number): InstanceRecipe {
    const { members, first, size } = this.groupOf(instance);
    if (isFiles(members)) return { path: members[instance - first].path };
    return { ensemble: members, member: { size, number: instance - first + 1 }, seed: this.settings.seed };
  }

  targetOf(instance: number): number | undefined {
    const { members, first } = this.groupOf(instance);
    return isFiles(members) ? members[instance - first].target : undefined;
  }

  /** Instances on which to choose a group's ladder: disorders of its own, or else its first files. */
  trialSetOf({ members, size }: Group, count: number): InstanceRecipe[] {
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
    if (!algorithmOf(planned.method).samples) return undefined;
    for (const settings of [planned.entry, this.settings]) {
      const { tune } = settings;
      const listed = givenBetas(settings, (key) => namesGroup(key, group));
      if (listed) return listed;
      if (tune !== undefined)
        return tune ? { tune: tuningSchema.parse(tune === true ? {} : tune) } : undefined;
    }
    return undefined;
  }

  /** Whether a worker must first find the group's ladder. Averages by temperature need one for all its instances. */
  findsLadder(group: Group, method: number): boolean {
    const ladder = this.ladderOf(group, method);
    return ladder ? !Array.isArray(ladder) : this.kind.sharesLadder;
  }
}
