// Carries the best states in runs' results to the workspace's instances, whichever program made the runs.
import { ExperimentPlan } from '../../../core/experiments/plan';
import type { ResultRecord } from '../../../core/experiments/records';
import { unpackState } from '../../../core/experiments/record-fields';
import type { Run } from '../../../core/experiments/run';
import { instanceTextJob } from '../../../core/jobs/instance-text';
import { Changes } from '../api/feed';
import type { Context } from '../api/service';
import { Store } from '../experiments/store';
import { runQueue } from '../runs/runs';
import { instanceStore, sha256Of, type Find, type InstanceIdentity } from './store';

const PAUSE_MS = 1500;

/** The state that a record holds, with its cost. A proof comes before any other. */
function findIn(record: ResultRecord): { instance: string; cost: number; find: () => Find } | undefined {
  if (!('state' in record) || record.state === undefined || record.energy === null) return undefined;
  const { instance, state, energy, maximised } = record;
  const proven = record.type === 'proof';
  const by =
    'method' in record ? record.method : proven ? 'exact' : "a run's search for its reference energy";
  const cost = proven ? -Infinity : maximised ? -energy : energy;
  return { instance, cost, find: () => ({ state: unpackState(state), by, proven }) };
}

class RunFinds {
  /** By run: how it and the instances stood when it was last read. */
  private readonly stamps = new Map<string, string>();
  /** By the recipe of a generated instance. */
  private readonly hashes = new Map<string, string>();

  constructor(private readonly context: Context) {}

  async collect(runs: readonly Run[], signal: AbortSignal): Promise<void> {
    if (runs.length === 0) return;
    const identities = await this.context.shared(instanceStore).identities();
    const known = sha256Of(identities.map(({ sha256 }) => sha256).join());
    for (const { name, created, done, status } of runs) {
      const stamp = `${created} ${done} ${status} ${known}`;
      if (signal.aborted || identities.length === 0 || this.stamps.get(name) === stamp) continue;
      this.stamps.set(name, stamp);
      // A run that cannot be read says so on its own screen, and must not keep the others from being read.
      await this.collectFrom(Store.named(this.context.workspace, name), identities).catch(() => {});
    }
  }

  private async collectFrom(run: Store, identities: readonly InstanceIdentity[]): Promise<void> {
    const settings = await run.settings();
    const shared = await this.sharedInstances(new ExperimentPlan(settings), identities);
    if (shared.size === 0) return;
    const best = new Map<string, { cost: number; find: () => Find }>();
    await run.read(settings, (record) => {
      const found = findIn(record);
      const sha256 = found && shared.get(found.instance);
      if (sha256 && found.cost < (best.get(sha256)?.cost ?? Infinity)) best.set(sha256, found);
    });
    for (const [sha256, { find }] of best) await this.context.shared(instanceStore).offer(sha256, find());
  }

  /** The hash of each of the run's instances that the workspace has too, by its name in the run. */
  private async sharedInstances(
    plan: ExperimentPlan,
    identities: readonly InstanceIdentity[],
  ): Promise<Map<string, string>> {
    const shared = new Map<string, string>();
    // A run names its copy of a file by the first 16 digits of that same hash.
    const byStem = new Map(identities.map(({ sha256 }) => [sha256.slice(0, 16), sha256]));
    for (const { members } of plan.groups) {
      for (const { name, path } of Array.isArray(members) ? members : []) {
        const sha256 = byStem.get(/[0-9a-f]{16}/.exec(path)?.[0] ?? '');
        if (sha256) shared.set(name, sha256);
      }
    }
    for (const { sha256, member } of identities) {
      const index = plan.indexOf(member);
      const source = index < 0 ? undefined : plan.sourceOf(index);
      if (!source || 'path' in source) continue;
      const recipe = JSON.stringify(source);
      if (!this.hashes.has(recipe)) {
        const { text } = await this.context.pool.run(instanceTextJob, { source, format: 'sgs' });
        this.hashes.set(recipe, sha256Of(text));
      }
      if (this.hashes.get(recipe) === sha256) shared.set(member, sha256);
    }
    return shared;
  }
}

/** Looks again whenever a run or the list of instances has changed, until the workbench closes. */
export function followRunFinds(context: Context): void {
  const queue = context.shared(runQueue);
  const finds = new RunFinds(context);
  const changes = new Changes();
  const closing = new AbortController();
  const { signal } = closing;
  let runs: readonly Run[] = [];
  let collecting: Promise<void> = Promise.resolve();
  queue.onChange((latest) => {
    runs = latest;
    changes.notify();
  });
  const quiet = { signal, onProgress: (): void => {} };
  void context.shared(instanceStore).changes.feed(() => changes.notify(), quiet);
  void changes.feed(() => (collecting = finds.collect(runs, signal).catch(() => {})), quiet, PAUSE_MS);
  context.onClose(() => {
    closing.abort();
    return collecting;
  });
}
