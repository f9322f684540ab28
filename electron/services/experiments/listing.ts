import { messageOf } from '../../../core/errors';
import { ExperimentPlan } from '../../../core/experiments/plan';
import type { Run } from '../../../core/experiments/run';
import { shardOfPart } from '../../../core/experiments/shard';
import { countsOf } from './sitting';
import type { Store } from './store';

const IDLE = {
  total: 0,
  done: 0,
  failed: 0,
  failures: [],
  elapsedSeconds: 0,
  secondsLeft: null,
  workers: [],
};

type Counts = ReturnType<typeof countsOf>;

/** By folder. Runs are listed every few seconds, and reading a long one takes as long. */
const counted = new Map<string, { changed: number; counts: Counts }>();

async function recount(store: Store, plan: ExperimentPlan, changed: number): Promise<Counts> {
  const known = counted.get(store.folder);
  if (known?.changed === changed) return known.counts;
  const counts = countsOf(await store.ledger(plan));
  counted.set(store.folder, { changed, counts });
  return counts;
}

/** How an experiment stands on the disk, whoever may be running it. */
export async function listed(store: Store, name: string): Promise<Run> {
  try {
    const plan = new ExperimentPlan(await store.settings());
    const { kind, description = '', recorded } = plan.settings;
    const state = await store.state();
    const isRunning = await store.isRunning();
    const cutShort = !state || state.status === 'running' || state.status === 'queued';
    // The saved counts serve unless a crash, a shard, an extension or an edit has left them behind.
    const { changed, saved } = await store.times();
    const sharded = (await store.parts()).some((part) => shardOfPart(part));
    const trusted = isRunning ? !sharded : changed <= saved && state?.status !== 'running';
    const upToDate = state?.total === plan.trialCount && trusted;
    const { total, done, failed, failures } = upToDate ? state : await recount(store, plan, changed);
    const unfinished = cutShort || state.status === 'done' ? 'interrupted' : state.status;
    return {
      ...{ ...IDLE, name, kind, description, created: recorded.created, total, done, failed, failures },
      methods: plan.methods.map((method) => method.name),
      groups: plan.groups.map((group) => group.label),
      status: isRunning ? 'elsewhere' : done === total ? 'done' : unfinished,
      error: state?.error,
      elapsedSeconds: state?.elapsedSeconds ?? 0,
    };
  } catch (error) {
    const unknown = { kind: null, description: '', created: '', methods: [], groups: [] };
    return { ...IDLE, ...unknown, name, status: 'unreadable', error: messageOf(error) };
  }
}
