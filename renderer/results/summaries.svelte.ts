import { SvelteMap } from 'svelte/reactivity';
import type { Summary } from '../../core/experiments/summary/summary';
import { attempt } from '../app/toast-list.svelte';
import { runs } from '../runs/queue.svelte';

/** Follows the summaries of the named runs while the calling component lives. Gives those that have come. */
export function followSummaries(names: () => readonly string[]): () => Summary[] {
  const latest = new SvelteMap<string, Summary>();
  $effect(() => {
    const stopper = new AbortController();
    for (const name of names()) {
      void attempt(() =>
        runs.summary(name, { signal: stopper.signal, onProgress: (summary) => latest.set(name, summary) }),
      );
    }
    return () => stopper.abort();
  });
  return () => names().flatMap((name) => latest.get(name) ?? []);
}
