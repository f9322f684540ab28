/** A long computation that pauses often, yielding the fraction done, so that a window stays alive. */
export type Work<Result> = Generator<number, Result>;

/** Does all of the work now. */
export function finish<Result>(work: Work<Result>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/** Does `work` as the part of a larger one that runs from the fraction `from` to `to`. */
export function* share<Result>(work: Work<Result>, from: number, to: number): Work<Result> {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
    yield from + (to - from) * step.value;
  }
}
