import { isLower } from '../../core/experiments/costs';
import type { KindSettings } from '../../core/experiments/kinds/kinds';
import { packState, type StoredState } from '../../core/experiments/record-fields';
import type { RecordOf, TrialRecord } from '../../core/experiments/records';
import type { WorkerActivity } from '../../core/experiments/run';
import type { Task } from '../../core/jobs/job';
import type { Method } from '../../core/methods/method';
import { senseOf, type Instance, type State } from '../../core/model/instance';

export type Activity = Pick<WorkerActivity, 'detail' | 'fraction'>;

export interface TrialInput<Kind extends KindSettings['kind']> {
  readonly rules: Extract<KindSettings, { kind: Kind }>;
  readonly instance: Instance;
  readonly method: Method;
  readonly seed: number;
  readonly round: number;
  readonly target?: number;
  /** Its record so far, if it is to go on from there. */
  readonly earlier?: RecordOf<Kind>;
}

type Stamps =
  | 'version'
  | 'instance'
  | 'method'
  | 'round'
  | 'target'
  | 'maximised'
  | 'budget'
  | 'resume'
  | 'workerSeconds'
  | 'processor'
  | 'product';

/** What a trial finds out. Whoever runs it adds the rest of the record. */
export type Findings<Kind extends TrialRecord['type']> = Omit<RecordOf<Kind>, Stamps>;

export type TrialTask<Kind extends TrialRecord['type'], Checkpoint> = Required<
  Task<Activity, Findings<Kind>, Checkpoint>
>;

/** The worker's half of a kind of experiment: the exports of kinds/NAME.trial.ts. */
export interface TrialModule {
  /** A checkpoint is whatever the same kind of trial wrote. */
  default(
    input: TrialInput<KindSettings['kind']>,
    checkpoint?: unknown,
  ): TrialTask<TrialRecord['type'], unknown>;
  /** In place of the method's own, where the experiment gives no ladder. */
  defaultLadder?(instance: Instance): number[];
}

/** A state is kept only by the trial that found its energy, so about once an instance. */
export function stateIfNew(
  { instance, target }: Pick<TrialInput<never>, 'instance' | 'target'>,
  energy: number,
  state: State,
): StoredState | undefined {
  const sense = senseOf(instance);
  return target === undefined || isLower(sense * energy, sense * target) ? packState(state) : undefined;
}
