import type { CallOptions } from '../../../core/api/api';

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
          onProgress(await read());
          if (pause > 0) await new Promise((resolve) => setTimeout(resolve, pause).unref());
        } else {
          await new Promise<void>((resolve) => (wake = resolve));
        }
      }
    } finally {
      this.#listeners.delete(listener);
    }
  }
}
