import { onDestroy } from 'svelte';
import type { CallOptions } from '../../core/api/api';
import { messageOf } from '../../core/errors';

/** A long call that a component starts and shows. It is stopped with the component, or by the next one. */
export class LongCall<Result, Progress> {
  result = $state.raw<Result>();
  progress = $state.raw<Progress>();
  error = $state('');
  running = $state(false);
  #stopper?: AbortController;

  constructor() {
    onDestroy(() => this.clear());
  }

  /** Returns the result, unless the call failed or was stopped. */
  async start(call: (options: CallOptions<Progress>) => Promise<Result>): Promise<Result | undefined> {
    this.clear();
    const { signal } = (this.#stopper = new AbortController());
    this.running = true;
    try {
      const result = await call({
        signal,
        onProgress: (progress) => signal.aborted || (this.progress = progress),
      });
      if (!signal.aborted) [this.result, this.running] = [result, false];
    } catch (error) {
      if (!signal.aborted) [this.error, this.running] = [messageOf(error), false];
    }
    return signal.aborted ? undefined : this.result;
  }

  clear(): void {
    this.#stopper?.abort();
    [this.result, this.progress, this.error, this.running] = [undefined, undefined, '', false];
  }
}
