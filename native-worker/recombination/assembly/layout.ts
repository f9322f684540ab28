// What the kernels and their loader must agree on. It is both TypeScript and AssemblyScript.

/** The lanes of one spin. */
export const SPIN_BYTES = 64;
/** An anneal's temperatures, with T = 0 as the last. */
export const LEVELS = 33;
/** A spin's thresholds start at a random lane within so many bytes. */
export const THRESHOLD_SPAN = 4096;
/** The random values that anneals of tables read. */
export const NOISE_VALUES = 4096;

/** Where a descent by the collection starts. */
export enum Start {
  Given,
  Perturbed,
  Random,
}

// The slots of the states that the search keeps.
export const BEST = 0;
export const CHILD = 1;
/** A state on its way in, from a descent or from outside. */
export const NEWCOMER = 2;
/** The best states of earlier populations. */
export const FIRST_CHAMPION = 3;
export const MOST_CHAMPIONS = 6;
export const FIRST_MEMBER = FIRST_CHAMPION + MOST_CHAMPIONS;
