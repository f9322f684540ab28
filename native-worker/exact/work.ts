import type { State } from '../../core/model/instance';

/**
 * Work that can be left off every few milliseconds. Each time it yields the seconds that the estimate
 * allowed for what it has just done, which is how progress is measured.
 */
export type TimedWork<Result> = Generator<number, Result, void>;

/** What a piece of work will take. */
export interface Cost {
  readonly bytes: number;
  readonly seconds: number;
}

/** Work that has been planned, and may be run any number of times. */
export interface Pass<Parameters extends unknown[], Result> extends Cost {
  run(...parameters: Parameters): TimedWork<Result>;
}

/** A way to the ground state. Its `seconds` grow while it runs if it has to fall back on a slower way. */
export interface Ground extends Pass<[], State> {
  readonly algorithm: 'transfer' | 'elimination';
  readonly width: number;
  readonly caveat?: string;
}
