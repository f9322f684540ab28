<script module lang="ts">
  let lastShown = '';
</script>

<script lang="ts">
  import type { TitledRun } from '../../core/api/runs';
  import { go, route } from '../app/route.svelte';
  import Button from '../controls/Button.svelte';
  import EmptyState from '../controls/EmptyState.svelte';
  import Page from '../controls/Page.svelte';
  import { queue } from '../runs/queue.svelte';
  import RunResults from './RunResults.svelte';

  const readable = $derived(
    queue.runs.filter(({ kind }) => kind).sort((a, b) => b.created.localeCompare(a.created)),
  );
  const called = (name: string): TitledRun | undefined => readable.find((run) => run.name === name);
  // A run that has just been started reaches the list a moment later, and no other may stand in for it.
  const run = $derived(route.item ? called(route.item) : (called(lastShown) ?? readable.at(0)));
  $effect(() => void (lastShown = route.item || lastShown));
</script>

{#if run?.kind}
  {#key run.name}<RunResults {run} kind={run.kind} />{/key}
{:else}
  <Page title="Results">
    {#if queue.state && route.item}
      <EmptyState
        title="Looking for {route.item}…"
        text="Its results appear here if the workspace has such a run."
      >
        <Button onclick={() => go('runs')}>Show all runs</Button>
      </EmptyState>
    {:else if queue.state}
      <EmptyState
        title="No results yet"
        text="Charts and tables appear here as soon as a run has finished its first trial."
      >
        <Button variant="primary" onclick={() => go('start')}>Start from a preset</Button>
        <Button onclick={() => go('new-run')}>Set up a run</Button>
      </EmptyState>
    {/if}
  </Page>
{/if}
