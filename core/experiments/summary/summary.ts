import type { Statistic } from '../../statistics/distribution';
import type { Estimate } from '../../statistics/estimate';
import type { Line } from '../../statistics/fit';
import type { Kind } from '../experiment';

/** What a trial is measured by. Every kind has `time`, which the verdict rests on: see TIME_LABELS. */
export type Measure =
  | 'time'
  /** tts: the seconds that give a hit with probability 0.99. */
  | 'tts99'
  /** The steps that `time` stands for: a hit's, n, R, an independent sample's, or up to the best energy. */
  | 'steps'
  | 'secondsPerStep'
  /** sample: round trips through the ladder, of each copy. */
  | 'roundTrips'
  /** solve: how far the energy fell short of the best known. */
  | 'residual'
  /** solve: 1 if the best known energy was reached, else 0. */
  | 'success';

export const TIME_LABELS: Readonly<Record<Kind, string>> = {
  tts: 'time to solution',
  equilibration: 'equilibration time',
  binder: 'time to a stable Binder ratio',
  sample: 'time per independent sample',
  solve: 'time to the best known energy',
};

/** Instances that are averaged together: one size of one ensemble, or files of one size. */
export interface GroupSummary {
  readonly name: string;
  /** As in an ensemble: 8 for C8, or "4x6". For a file off Chimera and lattices, its number of spins. */
  readonly size: number | string;
  readonly spins: number;
  /** How many are planned, how many have a result, and how many have a proven best energy. */
  readonly planned: number;
  readonly instances: number;
  readonly proven: number;
}

interface OfMethod {
  readonly group: string;
  readonly method: string;
}

/** One method on one group. There is none until it has a result. */
export interface MethodSummary extends OfMethod {
  readonly instances: number;
  /** How many of them ran out of budget. */
  readonly bounded: number;
  readonly measures: Partial<Record<Measure, Record<Statistic, Estimate>>>;
}

/** `method`'s time over `versus`'s, on the instances that both have finished. Each pair occurs once. */
export interface Comparison extends OfMethod {
  readonly versus: string;
  readonly instances: number;
  /** The ratio of the mean times, as in the paper. */
  readonly ratio: Estimate;
  /** The geometric mean of the instances' own ratios. */
  readonly typicalRatio: Estimate;
  /** On how many instances each was surely the faster. */
  readonly wins: number;
  readonly losses: number;
}

/** log10(seconds) = intercept + slope * sqrt(spins). With `versus`, the same for the ratio of times. */
export interface Fit extends Line {
  readonly method: string;
  readonly versus?: string;
  readonly statistic: 'mean' | 'median';
}

export type Observable =
  | 'energy'
  /** Of the whole system: beta^2 times the variance of the energy. */
  | 'heatCapacity'
  /** The mean of |m|, a spin. */
  | 'magnetisation'
  | 'q2'
  | 'q4'
  | 'binderRatio'
  /** With the next colder temperature. */
  | 'exchangeRate'
  /** Integrated, of the energy, in steps. */
  | 'autocorrelationTime';

/** binder and sample: averages over disorders, by temperature. */
export interface Curves extends OfMethod {
  readonly instances: number;
  readonly betas: readonly number[];
  /** An entry for each beta, null where there is nothing to say. */
  readonly observables: Partial<Record<Observable, readonly (Estimate | null)[]>>;
  /** binder: the R that is shown, and whether g_q had settled by then. */
  readonly steps?: number;
  readonly stable?: boolean;
  /** binder: the most that g_q moved at each doubling, to that R. */
  readonly doublings?: readonly { readonly steps: number; readonly change: number }[];
  /** sample: P(q) as a density, at the bins' centres `q`, for each beta. */
  readonly overlaps?: { readonly q: readonly number[]; readonly densities: readonly (readonly Estimate[])[] };
}

/** solve: how far the best energy so far is from the best known, averaged over instances. */
export interface Trace extends OfMethod {
  readonly points: readonly { readonly seconds: number; readonly residual: Estimate }[];
}

/** One instance's `time` under each method, in the order of `methods`, for a scatter plot. */
export interface InstanceTimes {
  readonly instance: string;
  readonly group: string;
  readonly energy: number;
  readonly proven: boolean;
  readonly times: readonly ({ readonly value: number; readonly bound: boolean } | null)[];
}

export interface Verdict {
  /** To be shown as it is. */
  readonly sentence: string;
  /** `clear` only if the whole 95% interval favours the winner, whatever the bounded trials would give. */
  readonly certainty: 'clear' | 'unclear' | 'none';
  readonly group?: string;
  readonly winner?: string;
  readonly runnerUp?: string;
  /** The runner-up's mean time over the winner's. */
  readonly factor?: Estimate;
}

/** Everything that the results screen and the figures show. Plain JSON, and small at any number of trials. */
export interface Summary {
  readonly name: string;
  readonly kind: Kind;
  readonly seed: number;
  readonly methods: readonly string[];
  readonly groups: readonly GroupSummary[];
  /** `done` includes `bounded`. */
  readonly trials: { total: number; done: number; bounded: number; failed: number };
  readonly verdict: Verdict;
  readonly results: readonly MethodSummary[];
  readonly comparisons: readonly Comparison[];
  readonly fits: readonly Fit[];
  readonly curves: readonly Curves[];
  readonly traces: readonly Trace[];
  /** Every instance with a result or, of more than 2,000, an evenly spaced selection. */
  readonly instances: readonly InstanceTimes[];
  /** What the trials ran on, and under which versions of the product. */
  readonly processors: readonly string[];
  readonly versions: readonly string[];
  readonly warnings: readonly string[];
}
