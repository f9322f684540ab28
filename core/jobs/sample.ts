import type { Method } from '../methods/method';
import type { Instance, State } from '../model/instance';
import type { Job } from './job';

export interface SampleInput {
  readonly instance: Instance;
  readonly method: Method;
  readonly seed: number;
  readonly burnIn: number;
  readonly steps: number;
  /** Whether to count how often each variable is in each state. */
  readonly marginals?: boolean;
  /** How many states to keep at each temperature, evenly spaced over the measured steps. */
  readonly states?: number;
  /** The betas of the ladder at which they are kept. By default all. */
  readonly stateBetas?: readonly number[];
  /** Whether to run a second copy of the ladder, and measure overlaps and the magnetisation. */
  readonly overlaps?: boolean;
  /** Of the overlap's histogram. */
  readonly bins?: number;
}

export interface SampleProgress {
  /** Burn-in included. */
  readonly stepsDone: number;
  readonly seconds: number;
}

/** Thermal averages of the overlap q between the two copies. */
export interface OverlapSample {
  readonly q1: number;
  readonly q2: number;
  readonly q4: number;
  readonly binderRatio: number;
  /** The spin-glass susceptibility, N q2. */
  readonly susceptibility: number;
  readonly linkOverlap: number;
  /** On a periodic lattice with equal sides L: |q(k)|^2 at k = 2 pi / L, and the correlation length over L. */
  readonly waveOverlap?: number;
  readonly xiOverL?: number;
  /** P(q), on equal bins from -1 to 1. */
  readonly density: number[];
}

export interface TemperatureSample {
  readonly beta: number;
  /** Of the objective. NaN if no step was measured. */
  readonly meanEnergy: number;
  readonly meanEnergyError: number;
  /** In steps. */
  readonly autocorrelationTime: number;
  /** With the next colder temperature. Null for the coldest. */
  readonly exchangeRate: number | null;
  readonly energyPerSpin: number;
  /** Of the whole system: beta^2 times the variance of the energy. */
  readonly heatCapacity: number;
  /** The mean of |m|, a spin. */
  readonly magnetisation?: number;
  readonly overlap?: OverlapSample;
  readonly states?: readonly { readonly state: State; readonly energy: number }[];
  /** For each variable, the share of the steps that it spent in each state. */
  readonly marginals?: number[][];
}

export interface SampleResult {
  /** From hot to cold. */
  readonly temperatures: readonly TemperatureSample[];
  /** How many steps were measured. */
  readonly steps: number;
  readonly roundTrips: number;
  readonly secondsPerStep: number;
  readonly setupSeconds: number;
  /** Whether it was too short to trust its errors and autocorrelation times. A warning then says why. */
  readonly tooShort: boolean;
  readonly warnings: readonly string[];
}

export const sampleJob: Job<SampleInput, SampleProgress, SampleResult, unknown> = { name: 'sample' };
