import { untrack } from 'svelte';
import type { Work } from '../../../core/graph/work';

/** A few kinds of work may each take a slice in one frame of 16 ms, and the picture must still be drawn. */
const FIRST_SLICE_MS = 2;
const SLICE_MS = 4;

interface Listeners<Result> {
  readonly onDone: (result: Result) => void;
  readonly onProgress?: (fraction: number) => void;
  readonly onError?: (error: unknown) => void;
}

/** Starts the work now, and goes on with it between events. Returns a function that abandons it. */
export function runInSlices<Result>(work: Work<Result>, listeners: Listeners<Result>): () => void {
  const { onDone, onProgress, onError = reportError } = listeners;
  // Unlike a timer, a message is neither delayed by 4 ms nor throttled in a hidden window.
  const { port1, port2 } = new MessageChannel();
  const stop = (): void => {
    port1.onmessage = null;
    port1.close();
  };
  const slice = (milliseconds: number): void => {
    const end = performance.now() + milliseconds;
    try {
      let step = work.next();
      while (!step.done && performance.now() < end) step = work.next();
      if (step.done) {
        stop();
        onDone(step.value);
      } else {
        onProgress?.(step.value);
        port2.postMessage(null);
      }
    } catch (error) {
      stop();
      onError(error);
    }
  };
  port1.onmessage = () => slice(SLICE_MS);
  slice(FIRST_SLICE_MS);
  return stop;
}

/**
 * Like `$derived`, for work that may outlast a frame, while the calling component lives. Until a result is
 * ready the last one stays, unless `scope` has changed and it would make no sense.
 */
export function derivedInSlices<Result>(
  plan: () => Work<Result> | undefined,
  scope: () => unknown,
): { readonly value: Result | undefined } {
  let latest = $state.raw<{ scope: unknown; result: Result }>();
  $effect(() => {
    const [work, within] = [plan(), scope()];
    if (!work) return void (latest = undefined);
    return untrack(() => runInSlices(work, { onDone: (result) => (latest = { scope: within, result }) }));
  });
  return {
    get value() {
      return latest?.scope === scope() ? latest?.result : undefined;
    },
  };
}
