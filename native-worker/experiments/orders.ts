import { cpus } from 'node:os';
import { InputError } from '../../core/errors';
import type { Kind } from '../../core/experiments/experiment';
import type {
  Batch,
  LadderOrder,
  Order,
  ProofOrder,
  ReferenceOrder,
  TrialOrder,
} from '../../core/experiments/jobs';
import { kindOf } from '../../core/experiments/kinds/kinds';
import type { ResultRecord, TrialRecord } from '../../core/experiments/records';
import { FORMAT_VERSION, packState } from '../../core/experiments/record-fields';
import type { Task } from '../../core/jobs/job';
import { senseOf, type Instance, type State } from '../../core/model/instance';
import { objective } from '../../core/model/objective';
import { deriveSeed } from '../../core/random';
import { version as product } from '../../package.json';
import { cpuSeconds } from '../engine/clock';
import { ExactTask } from '../exact/task';
import { ladderOf } from '../solvers/pt.solver';
import { instanceFrom } from './instances';
import { searchReference } from './reference';
import { slicedTask } from './sliced';
import type { Activity, TrialModule } from './trial';
import { tunerTask } from './tuner';

/** `finish` is given the worker's time on the order. */
export interface OrderTask extends Pick<
  Task<Activity, unknown, unknown>,
  'advance' | 'progress' | 'checkpoint'
> {
  finish(workerSeconds: number): ResultRecord;
}

const version = FORMAT_VERSION;
const processor = cpus()[0]?.model.trim() ?? 'unknown';

function maximisedMark(instance: Instance): { maximised?: true } {
  return senseOf(instance) < 0 ? { maximised: true } : {};
}

const TRIALS = import.meta.glob<TrialModule>('./kinds/*.trial.ts', { eager: true });

function trialModule(kind: Kind): TrialModule {
  return TRIALS[`./kinds/${kind}.trial.ts`];
}

/** What a trial can build on. Times from two machines or versions are never added together. */
function usable({ rules }: Batch, { earlier }: TrialOrder): TrialRecord | undefined {
  const isAlike = earlier?.processor === processor && earlier.product === product;
  return isAlike && kindOf(rules.kind).sharesEnergy ? earlier : undefined;
}

function startTrial(batch: Batch, order: TrialOrder, checkpoint?: unknown): OrderTask {
  const { method, methodName, round, target, turnSeconds = Infinity } = order;
  const { rules, folder } = batch;
  const instance = instanceFrom(order.source, folder);
  const earlier = usable(batch, order);
  // A trial redone for a lower energy takes a fresh stream. That goes by the energy and not by the round,
  // so that an experiment that was extended ends as one that had every method from the start.
  const repeat = [target === undefined ? 0 : target.toPrecision(10), ...(earlier ? [earlier.steps] : [])];
  const seed = deriveSeed(rules.seed, order.instance, methodName, ...repeat);
  const task = trialModule(rules.kind).default(
    { rules, instance, method, seed, round, target, earlier },
    checkpoint ?? earlier?.resume,
  );
  const began = cpuSeconds();
  let resume: unknown;
  /** A count that a better energy has just started again says nothing yet, and gets a second turn to do so. */
  const givesWay = (): boolean => {
    const turns = (cpuSeconds() - began) / turnSeconds;
    if (turns < 1) return false;
    const saved = task.checkpoint();
    if (turns >= 2 || task.result().seconds >= turnSeconds / 2) resume = saved;
    return resume !== undefined;
  };
  return {
    advance: () => task.advance() || givesWay(),
    progress: () => task.progress(),
    checkpoint: () => task.checkpoint(),
    finish: (workerSeconds): TrialRecord => {
      const findings = task.result();
      if (!Number.isFinite(findings.energy))
        throw new InputError('Every state that was found has a forbidden entry.');
      const names = {
        instance: order.instance,
        method: methodName,
        round,
        target,
        ...maximisedMark(instance),
      };
      // A sampler's best state is of use only to an instance of the workspace, and disorders come in thousands.
      if (kindOf(rules.kind).sharesLadder && !('path' in order.source)) delete findings.state;
      // A hit may miss its target by rounding error. Were that recorded, the trial would be redone for ever.
      const missed = target !== undefined && senseOf(instance) * (findings.energy - target) > 0;
      const energy = missed && kindOf(rules.kind).sharesEnergy ? target : findings.energy;
      return {
        version,
        ...names,
        ...findings,
        energy,
        budget: rules.budget,
        resume,
        workerSeconds,
        processor,
        product,
      } as TrialRecord;
    },
  };
}

function groundRecord(
  { type, instance: name }: ProofOrder | ReferenceOrder,
  instance: Instance,
  state: State | undefined,
  seconds: number,
): ResultRecord {
  const energy = state ? objective(instance, state) : NaN;
  if (!state || !Number.isFinite(energy))
    throw new InputError(`Every state ${type === 'proof' ? '' : 'that was found '}has a forbidden entry.`);
  return {
    version,
    type,
    instance: name,
    energy,
    ...maximisedMark(instance),
    state: packState(state),
    seconds,
  };
}

function startProof({ folder, memoryBytes }: Batch, order: ProofOrder): OrderTask {
  const instance = instanceFrom(order.source, folder);
  const task = new ExactTask({ instance, memoryBytes });
  return {
    advance: () => task.advance(),
    progress: () => ({ detail: 'proving the best energy', fraction: task.progress().fraction }),
    finish: (seconds) => groundRecord(order, instance, task.result().ground?.state, seconds),
  };
}

function startReference({ rules, folder }: Batch, order: ReferenceOrder): OrderTask {
  const instance = instanceFrom(order.source, folder);
  const seed = deriveSeed(rules.seed, order.instance, 'reference energy');
  const search = searchReference(
    instance,
    order.method,
    seed,
    Math.min(order.turnSeconds ?? Infinity, rules.budget?.seconds ?? Infinity),
  );
  const task = slicedTask<Activity, State | undefined>(
    search,
    { detail: '', fraction: null },
    () => undefined,
  );
  return { ...task, finish: (seconds) => groundRecord(order, instance, task.result(), seconds) };
}

function startLadder(
  { rules, folder }: Batch,
  { group, methodName, method, sources, tuning }: LadderOrder,
): OrderTask {
  const record = (betas: readonly number[]): ResultRecord => ({
    version,
    type: 'ladder',
    group,
    method: methodName,
    betas: [...betas],
  });
  if (tuning) {
    const task = tunerTask({ sources, folder, method, seed: rules.seed, tuning }, { measureRates: false });
    return { ...task, finish: () => record(task.result().betas) };
  }
  const instance = instanceFrom(sources[0], folder);
  const betas = trialModule(rules.kind).defaultLadder?.(instance) ?? ladderOf(instance, method);
  return {
    advance: () => true,
    progress: () => ({ detail: '', fraction: null }),
    finish: () => record(betas),
  };
}

export function startOrder(batch: Batch, order: Order, checkpoint?: unknown): OrderTask {
  if (order.type === 'trial') return startTrial(batch, order, checkpoint);
  if (order.type === 'reference') return startReference(batch, order);
  return order.type === 'proof' ? startProof(batch, order) : startLadder(batch, order);
}
