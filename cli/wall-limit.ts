import { durationText } from '../core/digits';

/** Kept back for the last slice of work, for printing, and for ending the workers. */
const CLOSING_MS = 80;
const CLOSING_MS_PER_VARIABLE = 0.004;
const MOST_CLOSING_SHARE = 0.2;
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
    const closing = CLOSING_MS + CLOSING_MS_PER_VARIABLE * variables;
    return this.endsAt - Math.min(closing, MOST_CLOSING_SHARE * 1000 * this.seconds);
  }

  /** Gives up waiting for `work` at the limit, unless it then has a state, which is worth a moment more. */
  async bound<T>(work: Promise<T>, stage: string, hasState = (): boolean => false): Promise<T> {
    const left = this.endsAt - Date.now();
    if (left > LONGEST_TIMER_MS) return work;
    const fault = `The wall limit of ${durationText(this.seconds)} passed ${stage}, before there was a state to report.`;
    let timer: NodeJS.Timeout | undefined;
    const late = new Promise<never>((_, reject) => {
      timer = setTimeout(() => hasState() || reject(new Error(fault)), left);
    });
    return Promise.race([work, late]).finally(() => clearTimeout(timer));
  }
}
