import { messageOf } from '../../../core/errors';
import { Plan } from '../../../core/experiments/plan';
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

/** How an experiment stands on the disk, whoever may be running it. */
export async function listed(store: Store, name: string): Promise<Run> {
  try {
    const plan = new Plan(await store.settings());
    const { kind, description = '', recorded } = plan.settings;
    const state = await store.state();
    const isRunning = await store.isRunning();
    const cutShort = !state || state.status === 'running' || state.status === 'queued';
    // The saved counts serve unless a crash, a shard or an extension has left them behind.
    const sharded = (await store.parts()).some((part) => shardOfPart(part));
    const trusted = state?.status === 'done' || (!sharded && (isRunning || state?.status !== 'running'));
    const upToDate = state?.total === plan.trialCount && trusted;
    const { total, done, failed, failures } = upToDate ? state : countsOf(await store.ledger(plan));
    const unfinished = cutShort || state.status === 'done' ? 'interrupted' : state.status;
    return {
      ...{ ...IDLE, name, kind, description, created: recorded.created, total, done, failed, failures },
      methods: plan.methods.map((method) => method.name),
      groups: plan.groups.map((group) => group.name),
      status: isRunning ? 'elsewhere' : done === total ? 'done' : unfinished,
      error: state?.error,
      elapsedSeconds: state?.elapsedSeconds ?? 0,
    };
  } catch (error) {
    const unknown = { kind: null, description: '', created: '', methods: [], groups: [] };
    return { ...IDLE, ...unknown, name, status: 'unreadable', error: messageOf(error) };
  }
}
