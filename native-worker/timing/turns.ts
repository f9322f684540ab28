import type { Task } from '../../core/jobs/job';
import type { TimingInput, TimingResult } from '../../core/jobs/timing';
import type { Pacer } from '../engine/clock';

/** One method in a timing. */
export interface TimedMethod {
  readonly pacer: Pacer;
  /** The CPU time that counts towards its timing. */
  seconds: number;
}

/** Short beside any change in the machine's speed, and long beside the refilling of a cache. */
const TURN_SECONDS = 0.002;
const TURNS_PER_SLICE = 10;

/** Gives the next turn to the method that has had the least time, until none wants more or the time is up. */
export abstract class Turns<R extends TimedMethod> implements Task<number, TimingResult> {
  /** The CPU time of all turns so far. */
  protected spent = 0;
  private started?: number;

  constructor(protected readonly input: TimingInput) {}

  protected abstract unfinished(): R[];
  protected abstract takeTurn(method: R): void;
  abstract result(): TimingResult;

  /** Returns the time that the turn took. `work` is given a number of steps, and returns how many it made. */
  protected timeTurn(pacer: Pacer, work: (steps: number) => number): number {
    const { seconds } = pacer.slice(work, TURN_SECONDS);
    this.spent += seconds;
    return seconds;
  }

  advance(): boolean {
    this.started ??= performance.now();
    for (let turn = 0; turn < TURNS_PER_SLICE; turn++) {
      const waiting = this.unfinished();
      if (waiting.length === 0 || this.progress() === 1) return true;
      this.takeTurn(waiting.reduce((least, method) => (method.seconds < least.seconds ? method : least)));
    }
    return false;
  }

  progress(): number {
    const waited = (performance.now() - (this.started ?? Infinity)) / 1000;
    return Math.min(1, Math.max(this.spent / this.input.seconds, waited / this.input.wallSeconds));
  }
}
