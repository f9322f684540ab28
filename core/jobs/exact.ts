import { durationText, significant } from '../digits';
import type { Instance, State } from '../model/instance';
import type { Job } from './job';

export interface ExactInput {
  readonly instance: Instance;
  /** Where to find log Z and the mean energy. With any, the ground states are counted as well. */
  readonly betas?: readonly number[];
  /** How many perfect samples to draw at each beta or, with no betas, from the ground states. */
  readonly samples?: number;
  /** Fixes the samples. By default 0. */
  readonly seed?: number;
  /** The most memory to use. By default, three quarters of the machine's. */
  readonly memoryBytes?: number;
}

export type ExactEstimate =
  | {
      readonly fits: true;
      /** How the ground state is found: by Chimera's transfer matrix, or by variable elimination. */
      readonly algorithm: 'transfer' | 'elimination';
      /** The most variables that a table spans: single spins, never big vertices. */
      readonly width: number;
      readonly bytes: number;
      /** Rough: good to a factor of two or three on a recent processor. */
      readonly seconds: number;
      /** A sentence to show beside these, if they count on pruning, whose success depends on the weights. */
      readonly caveat?: string;
    }
  | {
      readonly fits: false;
      /** Why not, and what would help, to be shown as it is. */
      readonly reason: string;
    };

export interface ExactProgress {
  /** What is being done, in a few words. */
  readonly stage: string;
  /** Of the whole job, from 0 to 1. */
  readonly fraction: number;
  /** CPU time so far. */
  readonly seconds: number;
  /** Unknown while the work is being planned. */
  readonly secondsLeft?: number;
}

export interface ExactTemperature {
  readonly beta: number;
  /** Z sums exp(-beta E) over all states, or exp(+beta E) if the objective E is maximised. */
  readonly logZ: number;
  readonly meanEnergy: number;
  readonly samples?: readonly State[];
}

/** A job that was stopped lacks the parts that it had not finished. Whatever is here is proven. */
export interface ExactResult {
  readonly complete: boolean;
  /** The best objective, recomputed from `state`. */
  readonly ground?: { readonly energy: number; readonly state: State };
  /** The number of ground states: exact up to 2^53, and Infinity beyond the range of a double. */
  readonly degeneracy?: number;
  readonly logDegeneracy?: number;
  /** Uniform draws from the ground states, if samples were asked for without betas. */
  readonly groundSamples?: readonly State[];
  readonly temperatures: readonly ExactTemperature[];
  readonly seconds: number;
}

/** Says what `exactJob` would take, in about a second at most, without doing it. */
export const exactEstimateJob: Job<ExactInput, null, ExactEstimate> = { name: 'exact-estimate' };

/** Fails with an InputError, before any heavy work, where the estimate says that it does not fit. */
export const exactJob: Job<ExactInput, ExactProgress, ExactResult> = { name: 'exact' };

/** An estimate's memory, in the binary unit that suits it. */
export function bytesText(bytes: number): string {
  const units = ['MiB', 'GiB', 'TiB', 'PiB'];
  const power = Math.max(0, Math.min(units.length - 1, Math.floor(Math.log2(bytes) / 10) - 2));
  return `${significant(bytes / 1024 ** (power + 2))} ${units[power]}`;
}

/** An estimate's time, with no more digits than it has earned. */
export function roughTimeText(seconds: number): string {
  if (seconds < 1) return 'under a second';
  const unit = [3600, 60].find((length) => seconds >= 2 * length) ?? 1;
  return `about ${durationText(unit * Number(significant(seconds / unit, 1)))}`;
}
