import type { Rules } from '../../core/experiments/experiment';
import type { RecordOf, TrialRecord } from '../../core/experiments/records';
import type { WorkerActivity } from '../../core/experiments/run';
import type { Task } from '../../core/jobs/job';
import type { Method } from '../../core/methods/method';
import type { Instance } from '../../core/model/instance';

export type Activity = Pick<WorkerActivity, 'detail' | 'fraction'>;

export interface TrialInput<Kind extends Rules['kind']> {
  readonly rules: Extract<Rules, { kind: Kind }>;
  readonly instance: Instance;
  readonly method: Method;
  readonly seed: number;
  readonly round: number;
  readonly target?: number;
}

type Stamps =
  | 'version'
  | 'instance'
  | 'method'
  | 'round'
  | 'target'
  | 'maximised'
  | 'workerSeconds'
  | 'processor'
  | 'product';

/** What a trial finds out. Whoever runs it adds the rest of the record. */
export type Findings<Kind extends TrialRecord['type']> = Omit<RecordOf<Kind>, Stamps>;

export type TrialTask<Kind extends TrialRecord['type'], Checkpoint> = Required<
  Task<Activity, Findings<Kind>, Checkpoint>
>;
