import type { Topology } from '../topology/topology';

export const CONVENTIONS = ['ising', 'physics', 'qubo', 'qubo-symmetric', 'maxcut'] as const;

/** What the terms of a file mean: see docs/formats.md. */
export type Convention = (typeof CONVENTIONS)[number];

interface PairwiseInstance {
  /** Each variable's name in the user's file. */
  readonly labels: readonly string[];
  /** Edge e joins the variables heads[e] < tails[e]. No pair occurs twice. */
  readonly heads: Int32Array;
  readonly tails: Int32Array;
  /** Added to the objective as it is, in every convention. */
  readonly offset: number;
  readonly topology: Topology;
}

/** Two-state variables, with the weights as the file has them (times its scale, if it states one). */
export interface QuadraticInstance extends PairwiseInstance {
  readonly kind: 'quadratic';
  readonly convention: Convention;
  /** Whether the best objective is the highest. Always set for `maxcut`. */
  readonly maximise: boolean;
  readonly linear: Float64Array;
  readonly weights: Float64Array;
}

/** Variables of 1 to MAX_STATES states, with energies as tables. +Infinity forbids an entry. */
export interface TableInstance extends PairwiseInstance {
  readonly kind: 'table';
  /** h_i(S_i). Its length is the variable's number of states. */
  readonly fields: readonly Float64Array[];
  /** J_ij(S_i, S_j), at S_head * (the tail's number of states) + S_tail. */
  readonly tables: readonly Float64Array[];
}

export type Instance = QuadraticInstance | TableInstance;

export const MAX_STATES = 256;

/** Each variable's state, counted from 0. Of two, 0 is s = -1 or x = 0, and 1 is s = +1 or x = 1. */
export type State = Uint8Array;

/** The state at which each variable is held, or -1 where it is free. */
export type FixedStates = Int16Array;

/** The cost, which every method minimises, is sense times the objective, and the other way round. */
export function senseOf(instance: Instance): 1 | -1 {
  return instance.kind === 'quadratic' && instance.maximise ? -1 : 1;
}

/** Whether the file's own values are -1 and +1. Otherwise they are the states themselves. */
export function hasSpins(instance: Instance): boolean {
  return instance.kind === 'quadratic' && !instance.convention.startsWith('qubo');
}

/** The state in the file's own values, in the order of its labels. */
export function stateValues(instance: Instance, state: State): number[] {
  const spins = hasSpins(instance);
  return instance.labels.map((_, i) => (spins ? 2 * state[i] - 1 : state[i]));
}

/** The state in the file's own labels and values. */
export function labelledState(instance: Instance, state: State): Record<string, number> {
  return Object.fromEntries(stateValues(instance, state).map((value, i) => [instance.labels[i], value]));
}
