import type { Task } from '../../core/jobs/job';

const SLICE_MS = 20;

/** A generator as a task. What it last yielded is the progress; `soFar` is the result if it is stopped. */
export function slicedTask<Progress, Result>(
  work: Generator<Progress | void, Result, void>,
  progress: Progress,
  soFar: () => Result,
): Task<Progress, Result> {
  let end: { value: Result } | undefined;
  return {
    advance: () => {
      for (const until = performance.now() + SLICE_MS; !end && performance.now() < until;) {
        const step = work.next();
        if (step.done) end = step;
        else progress = step.value ?? progress;
      }
      return end !== undefined;
    },
    progress: () => progress,
    result: () => (end ? end.value : soFar()),
  };
}
