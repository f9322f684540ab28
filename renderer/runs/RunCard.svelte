<script lang="ts">
  import type { TitledRun } from '../../core/api/runs';
  import { go } from '../app/route.svelte';
  import { attempt } from '../app/toast-list.svelte';
  import Badge from '../controls/Badge.svelte';
  import Button from '../controls/Button.svelte';
  import { ICONS } from '../controls/icons';
  import Progress from '../controls/Progress.svelte';
  import { cloneRun, extendRun } from '../new-run/form.svelte';
  import Failures from './Failures.svelte';
  import { contentsText, fractionDone, isInQueue, progressText, runs, STATUSES } from './queue.svelte';
  import RenameRun from './RenameRun.svelte';
  import RunControls from './RunControls.svelte';
  import Workers from './Workers.svelte';

  const { run, onraise, ondelete }: { run: TitledRun; onraise?: () => void; ondelete: () => void } = $props();
  const { label, tone } = $derived(STATUSES[run.status]);
  const canCancel = $derived(isInQueue(run) || run.status === 'paused' || run.status === 'interrupted');
  const started = $derived(
    new Date(run.created).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' }),
  );
</script>

<article class="stack" aria-label={run.title}>
  <div class="row">
    <h3 class="truncate">{run.title}</h3>
    <RenameRun {run} />
    <Badge {tone}>{label}</Badge>
    <span class="grow"></span>
    {#if onraise}<Button variant="quiet" icon={ICONS.up} label="Run sooner" onclick={onraise} />{/if}
    {#if run.kind}
      <Button variant="quiet" onclick={() => attempt(() => cloneRun(run.name))}>Clone</Button>
      <Button variant="quiet" onclick={() => attempt(() => extendRun(run.name))}>Extend</Button>
    {/if}
    {#if canCancel}
      <Button variant="quiet" onclick={() => attempt(() => runs.cancel(run.name))}>Cancel</Button>
    {:else}
      <Button variant="quiet" onclick={ondelete}>Delete…</Button>
    {/if}
    <RunControls {run} />
    {#if run.kind}<Button onclick={() => go('results', run.name)}>Results</Button>{/if}
  </div>
  {#if run.kind}
    <div class="row muted">
      <span class="grow truncate" title={run.description}>
        {contentsText(run)} · {started}
      </span>
      <span>{progressText(run)}</span>
    </div>
    {#if run.status !== 'done'}<Progress label="Progress" fraction={fractionDone(run)} />{/if}
  {/if}
  {#if run.status === 'running'}<Workers workers={run.workers} />{/if}
  <Failures {run} />
</article>

<style>
  article {
    gap: var(--space-2);
    padding: var(--space-3) var(--space-4);
    border: 1px solid var(--border);
    border-radius: var(--radius);
  }
  h3 {
    font-size: var(--text-large);
  }
</style>
