import type { Job } from '../jobs/job';
import type { Method } from '../methods/method';
import type { Rules, StoredExperiment } from './experiment';
import type { Tuning } from './ladder-settings';
import type { InstanceRecipe } from './plan';
import type { ResultRecord, TrialRecord } from './records';
import type { TableName, WorkerActivity } from './run';
import type { Summary } from './summary/summary';

export interface TrialOrder {
  readonly type: 'trial';
  readonly instance: string;
  readonly source: InstanceRecipe;
  readonly methodName: string;
  readonly method: Method;
  readonly round: number;
  readonly target?: number;
  /** The trial's record so far, if it is to go on from there. */
  readonly earlier?: TrialRecord;
  /** For a search, which has no end in sight: the worker's time after which it gives way, to go on later. */
  readonly turnSeconds?: number;
}

export interface ProofOrder {
  readonly type: 'proof';
  readonly instance: string;
  readonly source: InstanceRecipe;
}

/** A quick search for the instance's best energy, so that slow methods need not each find it for themselves. */
export interface ReferenceOrder extends Omit<TrialOrder, 'type' | 'round' | 'target' | 'earlier'> {
  readonly type: 'reference';
}

export interface LadderOrder {
  readonly type: 'ladder';
  readonly group: string;
  readonly sources: readonly InstanceRecipe[];
  readonly methodName: string;
  readonly method: Method;
  /** Without it, the default ladder of the first instance. */
  readonly tuning?: Tuning;
}

export type Order = TrialOrder | ProofOrder | ReferenceOrder | LadderOrder;

/** Short trials travel together, so that messages cost little beside them. */
export interface Batch {
  readonly rules: Rules;
  /** The experiment's folder, to which the paths of its instances are relative. */
  readonly folder: string;
  readonly orders: readonly Order[];
  /** The most memory that a proof may take. */
  readonly memoryBytes: number;
  /** For a pilot: work through the orders for this long, and then end even in mid-trial. */
  readonly mostSeconds?: number;
}

export interface BatchReport extends Pick<WorkerActivity, 'detail' | 'fraction'> {
  /** One for each order that has ended since the last report, in order. A batch may end before its last. */
  readonly records: readonly ResultRecord[];
  /** The worker's time on the order in hand. */
  readonly seconds: number;
}

export interface BatchCheckpoint {
  /** Which order was in hand. */
  readonly index: number;
  readonly state: unknown;
}

export const trialsJob: Job<Batch, BatchReport, BatchReport, BatchCheckpoint | undefined> = {
  name: 'trials',
};

export interface StoredResults {
  readonly settings: StoredExperiment;
  readonly folder: string;
  readonly journals: readonly string[];
}

/** Null if it was stopped. */
export const summaryJob: Job<StoredResults, null, Summary | null> = { name: 'summary' };

/** The CSV is each report of progress in turn, followed by the result. */
export const tableJob: Job<StoredResults & { table: TableName }, string, string> = { name: 'table' };

export interface LadderInput {
  /** Instances of one size and kind, which the ladder is to serve. */
  readonly sources: readonly InstanceRecipe[];
  readonly folder: string;
  readonly method: Method;
  readonly seed: number;
  /** Without it, the method's own ladder is only measured. */
  readonly tuning?: Tuning;
}

export interface LadderResult {
  /** False if the job was stopped, and the ladder is only the best so far. */
  readonly complete: boolean;
  readonly betas: readonly number[];
  /** Measured between each beta and the next: the mean over the instances, and its standard error. */
  readonly rates: readonly { readonly mean: number; readonly error: number | null }[];
  /** The mean energy above that of the coldest beta, and the heat capacity, on which the spacing rests. */
  readonly thermodynamics: readonly {
    readonly beta: number;
    readonly energy: number;
    readonly heatCapacity: number;
  }[];
  /** Each hottest beta that was tried, with the geometric mean of the steps to the best known energy. */
  readonly candidates: readonly {
    readonly hottest: number;
    readonly temperatures: number;
    readonly steps: number;
    readonly bound: boolean;
  }[];
}

export const ladderJob: Job<LadderInput, Pick<WorkerActivity, 'detail' | 'fraction'>, LadderResult> = {
  name: 'ladder',
};
