// All that `import ... from 'subgraph-workbench'` gives. This file is shipped as it is, so it imports nothing.

export type Convention = 'ising' | 'physics' | 'qubo' | 'qubo-symmetric' | 'maxcut';

/** A model, from `readInstance` or `generate`. */
export interface Instance {
  /** The variables' names in the file. */
  readonly labels: readonly string[];
  readonly convention: Convention | 'table';
  /** Whether the best energy is the highest. */
  readonly maximise: boolean;
  /** What had to be assumed about the file. Show these to whoever chose it. */
  readonly notices: readonly string[];
}

/** Each variable's value by its label: ±1 for spins, 0 or 1 for a QUBO, and 0 to q - 1 for tables. */
export type State = Record<string, number>;

/** A state as you may give it: by label, or as values in the order of the instance's labels. */
export type GivenState = Readonly<State> | ArrayLike<number>;

/** What the file does not show by itself. Each is an option of `sgs` too. */
export interface ReadOptions {
  format?: string;
  convention?: Convention;
  maximise?: boolean;
  decimal?: 'point' | 'comma';
  bothDirections?: 'add' | 'once';
  header?: 'yes' | 'no';
  weightColumn?: string;
  problem?: number;
}

/** Reads a file in any known format, by its path or from its bytes. */
export function readInstance(file: string | URL | Uint8Array, options?: ReadOptions): Promise<Instance>;

/** Give the size of exactly one graph, as N or as sides such as `'4x6'`. */
export interface GenerateOptions {
  chimera?: number | string;
  pegasus?: number;
  zephyr?: number;
  square?: number | string;
  cubic?: number | string;
  periodic?: boolean;
  /** r for weights uniform on ±1 ... ±r. By default, 1. */
  range?: number | 'gaussian';
  scale?: number;
  fields?: boolean;
  /** q for a Potts glass. */
  states?: number;
  seed?: number;
}

/** A random spin glass: the one that `sgs generate` writes for the same options. */
export function generate(options: GenerateOptions): Instance & { readonly seed: number };

/** A state's energy, in the instance's own units and sense. */
export function energy(instance: Instance, state: GivenState): number;

export interface WorkOptions<Progress> {
  /** Fixes the result, unless a time limit ends the work. By default, a fresh one. */
  seed?: number;
  /** Aborting gives the result so far. If there is none yet, the promise rejects with an `AbortError`. */
  signal?: AbortSignal;
  /** Called a few times a second. */
  onProgress?: (progress: Progress) => void;
}

export interface SolveProgress {
  /** The best so far. */
  energy: number;
  steps: number;
  /** CPU time in the method. */
  seconds: number;
}

export interface SolveOptions extends WorkOptions<SolveProgress> {
  /** A name such as `'gr'`, `'gs-tw1'` or `'sa'`. By default, one that suits the graph. */
  method?: string;
  /** Seconds of CPU time on each worker. With no limit at all it is 10, or 600 with a target. */
  timeLimit?: number;
  steps?: number;
  /** Stop at this energy, or a better one. */
  target?: number;
  /** How many processes search together. By default, 1. */
  workers?: number;
  /** States to begin from. */
  start?: readonly GivenState[];
  /** Values at which to hold some variables. */
  fix?: Readonly<State>;
}

export interface SolveResult extends SolveProgress {
  state: State;
  reachedTarget: boolean;
  method: string;
  seed: number;
  warnings: readonly string[];
}

/** Searches for the ground state. */
export function solve(instance: Instance, options?: SolveOptions): Promise<SolveResult>;

export interface Sample {
  energy: number;
  state: State;
}

export interface Progress {
  /** Of the whole work, from 0 to 1. */
  fraction: number;
  /** CPU time so far. */
  seconds: number;
}

export interface SampleOptions extends WorkOptions<Progress> {
  /** `'pt-twW'` or `'pt-twW+icm'`. By default, `'pt-tw1'`. */
  method?: string;
  /** The ladder of inverse temperatures. By default, one scaled to the weights. */
  betas?: readonly number[];
  /** Steps before measuring starts. By default, 1000. */
  burnIn?: number;
  /** Steps to measure. By default, 10000. */
  steps?: number;
  /** How many states to keep at each temperature, evenly spaced over the measured steps. */
  samples?: number;
}

export interface SampledTemperature {
  beta: number;
  meanEnergy: number;
  /** A standard error that allows for autocorrelation. */
  meanEnergyError: number;
  /** With the next colder temperature. Null for the coldest. */
  exchangeRate: number | null;
  samples?: Sample[];
}

export interface SampleResult {
  /** From hot to cold. */
  temperatures: SampledTemperature[];
  /** How many steps were measured. */
  steps: number;
  seed: number;
  warnings: readonly string[];
}

/** Samples the Gibbs distribution by parallel tempering. */
export function sample(instance: Instance, options?: SampleOptions): Promise<SampleResult>;

export interface ExactOptions extends WorkOptions<Progress> {
  /** Where to find log Z and the mean energy. With any, the ground states are counted too. */
  betas?: readonly number[];
  /** How many perfect samples to draw at each beta or, with no betas, from the ground states. */
  samples?: number;
}

export interface ExactTemperature {
  beta: number;
  logZ: number;
  meanEnergy: number;
  samples?: Sample[];
}

export interface ExactResult {
  groundEnergy: number;
  state: State;
  degeneracy?: number;
  temperatures: ExactTemperature[];
  /** Uniform draws from the ground states. */
  samples?: Sample[];
  /** False if it was aborted. What is here is proven all the same. */
  complete: boolean;
  seed: number;
}

/** Proves the ground state of a narrow graph. Rejects at once if the graph is too wide. */
export function exact(instance: Instance, options?: ExactOptions): Promise<ExactResult>;
