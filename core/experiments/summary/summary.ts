import type { Resampled } from '../../statistics/bootstrap';
import type { FittedCollapse } from '../../statistics/collapse';
import type { Statistic } from '../../statistics/distribution';
import type { Estimate } from '../../statistics/estimate';
import type { Line } from '../../statistics/fit';
import type { GroupFacts } from '../groups';
import type { Kind } from '../kinds/kinds';

/** What a trial is measured by. Each kind lists its own, and `time` is among them. */
export type Measure = string;

export interface GroupSummary extends GroupFacts {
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
  /** How many of them are censored. */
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
  /** In a kind that has successes: how many instances each solved, and how many of those the other did not. */
  readonly solved?: readonly [method: number, versus: number];
  readonly solvedAlone?: readonly [method: number, versus: number];
  /** Set if the times come from several versions or processors, which it names. */
  readonly mixes?: string;
  /** Whether that is so even between the two times of one instance. */
  readonly mixesPairs?: boolean;
}

/** log10(seconds) = intercept + slope * spins^power, in one ensemble. With `versus`, the same for a ratio. */
export interface Fit extends Line {
  readonly ensemble: string;
  readonly method: string;
  readonly versus?: string;
  readonly statistic: 'mean' | 'median';
  readonly power: number;
  /** The groups that it goes through, and those in its range that were left out as censored. By size. */
  readonly groups: readonly string[];
  readonly censored: readonly string[];
}

export type Observable =
  | 'energy'
  | 'energyPerSpin'
  /** Of the whole system: beta^2 times the variance of the energy. */
  | 'heatCapacity'
  | 'heatCapacityPerSpin'
  /** The mean of |m|, a spin. */
  | 'magnetisation'
  | 'q2'
  | 'q4'
  | 'binderRatio'
  /** q4 / q2^2. */
  | 'momentRatio'
  /** The spin-glass susceptibility, N q2. */
  | 'susceptibility'
  | 'xiOverL'
  | 'linkOverlap'
  /** For Gaussian couplings: the link overlap that the energy predicts, and its excess, which is 0 in equilibrium. */
  | 'linkOverlapOfEnergy'
  | 'equilibriumGap'
  /** With the next colder temperature. */
  | 'exchangeRate'
  /** Integrated, of the energy, in steps. */
  | 'autocorrelationTime';

export interface EquilibriumPoint {
  readonly steps: number;
  readonly linkOverlap: Estimate;
  readonly linkOverlapOfEnergy: Estimate;
}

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
  /** binder, with Gaussian couplings: the equilibration test at the coldest temperature, for each R. */
  readonly history?: readonly EquilibriumPoint[];
  /** sample: P(q) as a density, at the bins' centres `q`, for each beta. */
  readonly overlaps?: { readonly q: readonly number[]; readonly densities: readonly (readonly Estimate[])[] };
}

/** solve: how far the best energy so far is from the best known, averaged over instances. */
export interface Trace extends OfMethod {
  readonly points: readonly { readonly seconds: number; readonly residual: Estimate }[];
}

export type OwnCurves = Omit<Curves, 'group' | 'method' | 'instances'>;

/** What a kind adds to the summary, of one method on one group. */
export interface Details {
  readonly curves?: OwnCurves;
  readonly trace?: Trace['points'];
  /** The curves in which sizes cross, with their resamplings. */
  readonly resampled?: Partial<Record<Observable, readonly Resampled[]>>;
  /** Each to follow "METHOD on GROUP". */
  readonly warnings?: readonly string[];
}

interface OfSizes {
  readonly ensemble: string;
  readonly method: string;
  readonly observable: Observable;
}

/** The temperature at which the curves of two sizes cross. */
export interface Crossing extends OfSizes {
  readonly groups: readonly [smaller: string, larger: string];
  readonly temperature: Estimate;
}

export interface Collapse extends OfSizes, FittedCollapse {}

/** One instance's `time` under each method, in the order of `methods`, for a scatter plot. */
export interface InstanceTimes {
  readonly instance: string;
  readonly group: string;
  readonly energy: number;
  readonly proven: boolean;
  readonly times: readonly ({ readonly value: number; readonly bound: boolean } | null)[];
}

export interface RunVerdict {
  /** To be shown as it is. */
  readonly sentence: string;
  /** `clear` only if the whole 95% interval favours the winner, whatever the censored trials would give. */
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
  /** `bounded` counts the censored ones. */
  readonly trials: { total: number; done: number; bounded: number; failed: number };
  readonly verdict: RunVerdict;
  readonly results: readonly MethodSummary[];
  readonly comparisons: readonly Comparison[];
  readonly fits: readonly Fit[];
  readonly curves: readonly Curves[];
  readonly crossings: readonly Crossing[];
  readonly collapses: readonly Collapse[];
  readonly traces: readonly Trace[];
  /** Every instance with a result or, of more than 2,000, an evenly spaced selection. */
  readonly instances: readonly InstanceTimes[];
  /** What the trials ran on, and under which versions of the product. */
  readonly processors: readonly string[];
  readonly versions: readonly string[];
  readonly warnings: readonly string[];
}
