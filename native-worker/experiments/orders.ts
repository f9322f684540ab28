import { cpus } from 'node:os';
import { InputError } from '../../core/errors';
import type { Kind, Rules } from '../../core/experiments/experiment';
import type { Batch, LadderOrder, Order, ProofOrder, TrialOrder } from '../../core/experiments/jobs';
import { FORMAT_VERSION, type ResultRecord, type TrialRecord } from '../../core/experiments/records';
import type { Task } from '../../core/jobs/job';
import { BINDER_BETAS } from '../../core/methods/ladders';
import { energyScale } from '../../core/methods/scale';
import { senseOf, type Instance } from '../../core/model/instance';
import { deriveSeed } from '../../core/random';
import { version as product } from '../../package.json';
import { ladderOf } from '../solvers/pt.solver';
import { ExactTask } from '../exact/task';
import { BinderTrial } from './binder';
import { EquilibrationTrial } from './equilibration';
import { instanceFrom } from './instances';
import { SampleTrial } from './sample';
import { solveTrial, ttsTrial } from './searches';
import type { Activity, TrialInput, TrialTask } from './trial';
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

type AnyTrial = { [K in Kind]: TrialTask<K, unknown> }[Kind];

/** A checkpoint is whatever the same kind of trial wrote. */
function startKind(rules: Rules, input: Omit<TrialInput<Kind>, 'rules'>, checkpoint?: never): AnyTrial {
  switch (rules.kind) {
    case 'tts':
      return ttsTrial({ ...input, rules }, checkpoint);
    case 'solve':
      return solveTrial({ ...input, rules }, checkpoint);
    case 'equilibration':
      return new EquilibrationTrial({ ...input, rules }, checkpoint);
    case 'binder':
      return new BinderTrial({ ...input, rules }, checkpoint);
    case 'sample':
      return new SampleTrial({ ...input, rules }, checkpoint);
  }
}

function startTrial({ rules, folder }: Batch, order: TrialOrder, checkpoint?: unknown): OrderTask {
  const { method, methodName, round, target } = order;
  const instance = instanceFrom(order.source, folder);
  // A trial redone for a lower energy takes a fresh stream. That goes by the energy and not by the round,
  // so that an experiment that was extended ends as one that had every method from the start.
  const repeat = target === undefined ? 0 : target.toPrecision(10);
  const seed = deriveSeed(rules.seed, order.instance, methodName, repeat);
  const task = startKind(rules, { instance, method, seed, round, target }, checkpoint as never);
  return {
    advance: () => task.advance(),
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
      // A hit may miss its target by rounding error. Were that recorded, the trial would be redone for ever.
      const missed = target !== undefined && senseOf(instance) * (findings.energy - target) > 0;
      const energy = missed && findings.type !== 'solve' ? target : findings.energy;
      return { version, ...names, ...findings, energy, workerSeconds, processor, product };
    },
  };
}

function startProof({ folder, memoryBytes }: Batch, order: ProofOrder): OrderTask {
  const instance = instanceFrom(order.source, folder);
  const task = new ExactTask({ instance, memoryBytes });
  return {
    advance: () => task.advance(),
    progress: () => ({ detail: 'proving the best energy', fraction: task.progress().fraction }),
    finish: () => {
      const energy = task.result().ground?.energy ?? NaN;
      if (!Number.isFinite(energy)) throw new InputError('Every state has a forbidden entry.');
      return { version, type: 'proof', instance: order.instance, energy, ...maximisedMark(instance) };
    },
  };
}

/** Section 4's ladder, which is for couplings of size 1, scaled to the instance's. */
function binderLadder(instance: Instance): number[] {
  const { field, degree } = energyScale(instance);
  const coupling = Number((field / Math.sqrt(Math.max(1, degree))).toPrecision(2));
  return BINDER_BETAS.map((beta) => Number((beta / coupling).toPrecision(4)));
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
  const betas = rules.kind === 'binder' ? binderLadder(instance) : ladderOf(instance, method);
  return {
    advance: () => true,
    progress: () => ({ detail: '', fraction: null }),
    finish: () => record(betas),
  };
}

export function startOrder(batch: Batch, order: Order, checkpoint?: unknown): OrderTask {
  if (order.type === 'trial') return startTrial(batch, order, checkpoint);
  return order.type === 'proof' ? startProof(batch, order) : startLadder(batch, order);
}
