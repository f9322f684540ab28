<script lang="ts">
  import { untrack } from 'svelte';
  import { shareText, type Run } from '../../core/experiments/run';
  import type { Summary } from '../../core/experiments/summary/summary';
  import EmptyState from '../controls/EmptyState.svelte';

  /** Stands in for the charts until a summary has results. The run's count is ahead of the summary's. */
  const { run, summary }: { run: Run; summary?: Summary } = $props();

  const status = $derived(run.status);
  const outdated = $derived.by(() => (void status, untrack(() => summary)));
  /** A summary that came after the run stopped is its last word, as when the results are damaged. */
  const isFinal = $derived(summary !== outdated && !['queued', 'running', 'elsewhere'].includes(status));

  const [title, text] = $derived.by(() => {
    if (summary && isFinal && run.done > 0) return ['There is nothing to draw', summary.warnings.join(' ')];
    if (run.done > 0)
      return ['Summing up the results…', `${shareText(run)} are done. The charts follow in a moment.`];
    const [worker] = run.workers;
    return [
      'No trial has finished yet',
      worker?.detail
        ? `${worker.instance}: ${worker.detail}`
        : 'The charts appear with the first result, and grow as the run goes on.',
    ];
  });
</script>

<EmptyState {title} {text} />
