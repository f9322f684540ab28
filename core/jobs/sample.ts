import type { Method } from '../methods/method';
import type { Instance } from '../model/instance';
import type { SeriesState } from '../statistics/autocorrelation';
import type { Job } from './job';

export interface SampleInput {
  readonly instance: Instance;
  readonly method: Method;
  readonly seed: number;
  readonly burnIn: number;
  readonly steps: number;
  /** Whether to count how often each variable is in each state. */
  readonly marginals?: boolean;
}

export interface SampleProgress {
  /** Burn-in included. */
  readonly stepsDone: number;
  readonly seconds: number;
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
  /** For each variable, the share of the steps that it spent in each state. */
  readonly marginals?: readonly (readonly number[])[];
}

export interface SampleResult {
  /** From hot to cold. */
  readonly temperatures: readonly TemperatureSample[];
  /** How many steps were measured. */
  readonly steps: number;
  readonly roundTrips: number;
  readonly secondsPerStep: number;
  readonly setupSeconds: number;
  readonly warnings: readonly string[];
}

export interface SampleCheckpoint extends SampleProgress {
  readonly series: readonly SeriesState[];
  /** The counters as the burn-in left them. */
  readonly atStart: { readonly exchanges: readonly number[]; readonly roundTrips: number };
  readonly visits: number[][][];
  readonly solver: string;
}

export const sampleJob: Job<SampleInput, SampleProgress, SampleResult, SampleCheckpoint> = { name: 'sample' };
