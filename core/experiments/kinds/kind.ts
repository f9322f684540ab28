import { z } from 'zod';
import type { Instance } from '../../model/instance';
import type { Resampling, Sliced } from '../../statistics/bootstrap';
import type { Observation, Statistic } from '../../statistics/distribution';
import { LEAST_SECONDS } from '../../statistics/hits';
import type { Cell } from '../../text/csv';
import type { BinderRounds } from '../binder-rounds';
import type { Group } from '../groups';
import type { TrialFields } from '../record-fields';
import type { TableName } from '../run';
import type { Details, Measure } from '../summary/summary';

/** A setting in the form of a new run. */
export interface SettingField {
  readonly label: string;
  readonly unit?: string;
  readonly min?: number;
  readonly integer?: boolean;
}

export interface MeasureFacts {
  /** To follow "mean" or "median". */
  readonly label: string;
  /** On the axis of a figure, as markup. */
  readonly printed: string;
  /** A `share` is 0 or 1 in each trial. */
  readonly unit: 'seconds' | 'steps' | 'count' | 'energy' | 'share';
  /** It is one figure for the whole group, so that the instances' scatter says nothing of its error. */
  readonly shared?: boolean;
  /** It follows from another measure, and is left out of tables for people. */
  readonly derived?: boolean;
}

/** What a trial's record means. */
export interface TrialOutcome {
  readonly energy: number;
  /** Every kind has a `time`. A trial is called a bound if that is censored. */
  readonly measures: Readonly<Partial<Record<Measure, Observation>>> & { readonly time: Observation };
}

/** What the other trials say about one. */
export interface Surroundings {
  /** The instance's best energy, of all that were found, proved or given. */
  readonly best: number;
  /** Whether anything but this trial has a say in that. */
  readonly contested: boolean;
  readonly rounds?: BinderRounds;
}

/** A trial that stands. */
export interface TrialOf<Record> extends TrialOutcome, Surroundings {
  readonly instance: number;
  readonly record: Record;
}

export type Column<Record> = readonly [name: string, cell: (trial: TrialOf<Record>) => Cell];

/** A table with several rows a trial. `load` gives the trial's instance, for the labels of its variables. */
export interface DetailTable<Record> {
  readonly columns: readonly string[];
  rows(trial: TrialOf<Record>, load: () => Instance): Iterable<readonly Cell[]>;
}

/**
 * All that the host and the screens know of a kind of experiment. Beside it, its file exports the schemas
 * `settings` and `record`. The worker's half is native-worker/experiments/kinds/NAME.trial.ts.
 */
export interface KindModule<Settings, Record extends TrialFields> {
  readonly title: string;
  readonly purpose: string;
  /** Its settings in the order of the form. A `budget` is shown as seconds and steps. */
  readonly fields: { readonly [key: string]: SettingField };
  /** The settings that Extend may raise. */
  readonly raisable: readonly string[];
  /** What is wrong between settings that are each in range. */
  fault?(settings: Settings): readonly [key: string, message: string] | undefined;
  readonly needsSampler: boolean;
  /** Its trials run until they reach the instance's best energy, so that a better one spoils them. */
  readonly sharesEnergy: boolean;
  /** It averages by temperature, so that all of a group's instances need one ladder. */
  readonly sharesLadder: boolean;
  /** For a kind whose run is doubled for all of a group's instances together. */
  rounds?(settings: Settings): BinderRounds;
  /** Whether a trial should go on, if need be with a budget that has been `raised` since. */
  wantsMore?(record: Record, settings: Settings, raised: boolean): boolean;
  /** Shorter settings for a pilot, and how many times as long the real trials take. */
  shortened?(settings: Settings): { settings: Settings; factor: number };

  outcome(record: Record, surroundings: Surroundings, settings: Settings): TrialOutcome;
  /** In the order of tables. */
  readonly measures: { readonly time: MeasureFacts; readonly [measure: Measure]: MeasureFacts };
  /** What makes a trial a bound, to follow "3 trials". */
  readonly censoredBecause: string;
  /** Why methods cannot be ranked by it, if so. Otherwise they are, by `success` if it has that, and then by `time`. */
  readonly incomparable?: string;
  /** Whatever else the summary has of one method on one group. */
  details?(trials: readonly TrialOf<Record>[], group: Group, resampling: Resampling): Sliced<Details>;

  /** In the table of trials: `steps`, `seconds`, and its own. The `later` ones stand at the end of the row. */
  readonly columns: readonly Column<Record>[];
  readonly laterColumns?: readonly Column<Record>[];
  readonly tables: { readonly [Name in TableName]?: DetailTable<Record> };
  /** The figures that a terminal shows. */
  readonly printed: readonly (readonly [title: string, measure: Measure, statistic: Statistic])[];
  /** Its charts in core/charts/charts.ts, the main one first. */
  readonly charts: readonly string[];
}

/** Whether the exact solver first proves each instance's best energy, where it can. */
export const prove = z.boolean().default(false);

export const SEARCH_FIELDS = {
  budget: { label: 'Budget' },
  prove: { label: 'First prove the ground states, where that is feasible' },
};

export const TIME_CHARTS = ['scaling', 'ratio', 'scatter'];

export const STEP_TIME: MeasureFacts = {
  label: 'time of a step',
  printed: 'time of a step',
  unit: 'seconds',
};

export function exactly(value: number): Observation {
  return { value, bound: false };
}

/** The measures of a kind that counts steps, and times them by the mean step of the whole trial. */
export function timedSteps(
  count: number,
  bound: boolean,
  { seconds, steps }: TrialFields,
): TrialOutcome['measures'] {
  return {
    time: { value: Math.max(LEAST_SECONDS, (count * seconds) / steps), bound },
    steps: { value: count, bound },
    secondsPerStep: exactly(seconds / steps),
  };
}

export function measureColumn(name: string, measure: Measure): Column<unknown> {
  return [name, ({ measures }) => measures[measure]?.value];
}

export const TIMED_STEP_COLUMNS = [
  measureColumn('steps', 'steps'),
  measureColumn('seconds', 'time'),
  measureColumn('seconds_per_step', 'secondsPerStep'),
];
