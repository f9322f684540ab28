import { totalmem } from 'node:os';
import { InputError } from '../../../core/errors';
import { trialsJob, type BatchReport, type Order } from '../../../core/experiments/jobs';
import { Ledger } from '../../../core/experiments/ledger';
import { orderFor } from '../../../core/experiments/orders';
import type { Group } from '../../../core/experiments/groups';
import { Plan } from '../../../core/experiments/plan';
import type { PilotEstimate } from '../../../core/experiments/run';
import type { WorkerPool } from '../workers/pool';
import type { Prepared } from './prepare';
import { withScratchFolder } from './scratch';

export interface PilotOptions {
  readonly workers: number;
  /** About how long the pilot itself takes. By default 10. */
  readonly seconds?: number;
  /** An abort rejects. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (fraction: number) => void;
}

type Part = PilotEstimate['parts'][number];

/** A trial that is less far on than this says little about its whole length. */
const LEAST_FRACTION = 0.02;
/** Hardness varies far more between instances than within one, so a few hits on many beat many on a few. */
const PILOT_HITS = 10;

/** `grain` is the least progress that a trial can report: one without a hit may be just short of its first. */
function timeOf({ records, seconds, fraction }: BatchReport, grain: number): Omit<Part, 'group' | 'method'> {
  const failure = records.find((record) => record.type === 'failure');
  if (failure) throw new InputError(`${failure.method} on ${failure.instance}: ${failure.cause}`);
  const times = records.map((record) => ('workerSeconds' in record ? record.workerSeconds : 0));
  const spent = times.reduce((sum, time) => sum + time, seconds);
  const trials = records.length + (fraction ?? 0);
  if (trials < LEAST_FRACTION)
    return {
      secondsPerTrial: spent / (fraction === null ? 1 : Math.max(grain, LEAST_FRACTION)),
      basis: 'at least',
    };
  return { secondsPerTrial: spent / trials, basis: 'measured' };
}

/** Section 6's log time is close to linear in sqrt N, so the two largest measured sizes predict the next. */
function extrapolated(
  part: Part,
  group: Group,
  measured: readonly { spins: number; seconds: number }[],
): Part {
  const [small, large] = measured.slice(-2);
  if (!large || large.spins === small.spins || large.seconds <= small.seconds) return part;
  const reach =
    (Math.sqrt(group.spins) - Math.sqrt(large.spins)) / (Math.sqrt(large.spins) - Math.sqrt(small.spins));
  const predicted = large.seconds * (large.seconds / small.seconds) ** reach;
  return { ...part, secondsPerTrial: Math.max(part.secondsPerTrial, predicted), basis: 'extrapolated' };
}

/** Gives each method an equal share of the time on each group. Proofs and tuning are not tried, nor counted. */
export function pilot(prepared: Prepared, pool: WorkerPool, options: PilotOptions): Promise<PilotEstimate> {
  const { workers, seconds: allowed = 10, signal, onProgress } = options;
  const plan = new Plan(prepared.settings);
  const ledger = new Ledger(plan);
  const cells = plan.groups.length * plan.methods.length;
  const rules =
    plan.rules.kind === 'tts' ? { ...plan.rules, hits: Math.min(plan.rules.hits, PILOT_HITS) } : plan.rules;
  const scale = plan.rules.kind === 'tts' ? plan.rules.hits / Math.min(plan.rules.hits, PILOT_HITS) : 1;
  const budget = ('budget' in plan.rules && plan.rules.budget?.seconds) || Infinity;

  const tryOut = async (folder: string, group: Group, method: number): Promise<Part> => {
    const orders = Array.from({ length: Math.min(group.count, 100) }, (_, i): Order => {
      const instance = group.first + i;
      return orderFor(ledger, { type: 'trial', instance, method, round: 0, target: plan.targetOf(instance) });
    });
    const records: BatchReport['records'][number][] = [];
    const batch = { rules, folder, orders, memoryBytes: totalmem() / 2, mostSeconds: allowed / cells };
    // A worker compiles its plans and kernels once, which a run's many trials hardly feel and a pilot would.
    await pool.run(trialsJob, { ...batch, mostSeconds: 0 }, { signal });
    const last = await pool.run(trialsJob, batch, {
      signal,
      onProgress: (report) => records.push(...report.records),
    });
    signal?.throwIfAborted();
    const all = [...records, ...last.records];
    const { secondsPerTrial, basis } = timeOf(
      { ...last, records: all },
      rules.kind === 'tts' ? 1 / rules.hits : 0,
    );
    // The set-up, and the search for the energy to count hits against, are not repeated with more hits.
    const counted = all.map((record) => (record.type === 'tts' ? record.seconds : 0));
    const repeated =
      all.length > 0 ? counted.reduce((sum, time) => sum + time) / all.length : secondsPerTrial;
    const whole = secondsPerTrial + (scale - 1) * Math.max(repeated, last.seconds / (all.length + 1));
    const name = plan.methods[method].name;
    return { group: group.name, method: name, secondsPerTrial: whole, basis };
  };

  return withScratchFolder(prepared, async (folder) => {
    const parts: Part[] = [];
    let work = 0;
    for (const method of plan.methods.keys()) {
      const measured: { spins: number; seconds: number }[] = [];
      for (const group of plan.groups.toSorted((a, b) => a.spins - b.spins)) {
        let part = await tryOut(folder, group, method);
        if (part.basis === 'measured') measured.push({ spins: group.spins, seconds: part.secondsPerTrial });
        else part = extrapolated(part, group, measured);
        if (part.secondsPerTrial > budget) part = { ...part, secondsPerTrial: budget, basis: 'extrapolated' };
        parts.push(part);
        work += part.secondsPerTrial * group.count;
        onProgress?.(parts.length / cells);
      }
    }
    const tunes = plan.groups.some((group) =>
      plan.methods.some((_, i) => 'tune' in (plan.ladderOf(group, i) ?? {})),
    );
    const openEnded = plan.proves || tunes || plan.rules.kind === 'binder';
    const seconds = work / Math.min(workers, plan.trialCount);
    const atLeast =
      seconds < plan.deadlineSeconds && (openEnded || parts.some(({ basis }) => basis === 'at least'));
    return {
      trials: plan.trialCount,
      workers,
      seconds: Math.min(seconds, plan.deadlineSeconds),
      atLeast,
      parts,
    };
  });
}
