import { durationText } from '../core/digits';
import { StoppedError } from '../core/errors';

/** Kept back for the last slice of work, for printing, and for ending the workers. */
const CLOSING_MS = 80;
const CLOSING_MS_PER_VARIABLE = 0.004;
/** A timer cannot be set further ahead. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** A limit on the clock for a whole command, counted from the start of its process. */
export class WallLimit {
  private readonly endsAt: number;

  constructor(private readonly seconds = Infinity) {
    this.endsAt = performance.timeOrigin + 1000 * seconds;
  }

  /** When a search must end, so that its result is out in time. */
  searchEndsAt(variables: number): number | undefined {
    if (this.seconds === Infinity) return undefined;
    return this.endsAt - Math.min(CLOSING_MS + CLOSING_MS_PER_VARIABLE * variables, 200 * this.seconds);
  }

  get hasPassed(): boolean {
    return Date.now() >= this.endsAt;
  }

  fault(stage: string): Error {
    return new Error(
      `The wall limit of ${durationText(this.seconds)} passed ${stage}, before there was a state to report.`,
    );
  }

  /** Gives up waiting for `reading` at the limit, or on Ctrl-C. */
  bound<T>(reading: Promise<T>, signal: AbortSignal): Promise<T> {
    return new Promise((resolve, reject) => {
      const giveUp = (error: Error): void => {
        // A pipe that stays open would keep the process alive.
        process.stdin.destroy();
        reject(error);
      };
      const stop = (): void => giveUp(new StoppedError('Stopped while reading, before there was a result.'));
      const left = Math.min(this.endsAt - Date.now(), LONGEST_TIMER_MS);
      const timer = setTimeout(() => giveUp(this.fault('while reading')), left).unref();
      signal.addEventListener('abort', stop);
      void reading.then(resolve, reject).finally(() => {
        clearTimeout(timer);
        signal.removeEventListener('abort', stop);
      });
    });
  }
}
