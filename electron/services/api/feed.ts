import type { CallOptions } from '../../../core/api/api';

/** A feed that is slow to read rests for so many times as long, and leaves the processor to the run. */
const REST_FACTOR = 3;

/** Tells the feeds that follow something that it has changed. */
export class Changes {
  readonly #listeners = new Set<() => void>();

  notify(): void {
    for (const listener of this.#listeners) listener();
  }

  /**
   * Answers a feed with `read()`, at once and after each change, until the page stops it.
   * Changes that come during a read or the `pause` (ms) after it share the next read.
   */
  async feed<Value>(
    read: () => Value | Promise<Value>,
    { onProgress, signal }: Required<CallOptions<Value>>,
    pause = 0,
  ): Promise<void> {
    let last: Value | undefined;
    let stale = true;
    let wake = (): void => {};
    const listener = (): void => {
      stale = true;
      wake();
    };
    this.#listeners.add(listener);
    signal.addEventListener('abort', listener);
    try {
      while (!signal.aborted) {
        if (stale) {
          stale = false;
          const started = performance.now();
          const value = await read();
          if (value !== last) onProgress((last = value));
          const rest = Math.max(pause, REST_FACTOR * (performance.now() - started));
          if (pause > 0) await new Promise((resolve) => setTimeout(resolve, rest).unref());
        } else {
          await new Promise<void>((resolve) => (wake = resolve));
        }
      }
    } finally {
      this.#listeners.delete(listener);
    }
  }
}
