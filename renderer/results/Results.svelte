<script module lang="ts">
  let lastShown = '';
</script>

<script lang="ts">
  import { go, route } from '../app/route.svelte';
  import Button from '../controls/Button.svelte';
  import EmptyState from '../controls/EmptyState.svelte';
  import Page from '../controls/Page.svelte';
  import { queue } from '../runs/queue.svelte';
  import RunResults from './RunResults.svelte';

  const readable = $derived(
    queue.runs.filter(({ kind }) => kind).sort((a, b) => b.created.localeCompare(a.created)),
  );
  const run = $derived(readable.find(({ name }) => name === (route.item || lastShown)) ?? readable.at(0));
  $effect(() => void (lastShown = route.item || lastShown));
</script>

{#if run?.kind}
  {#key run.name}<RunResults {run} kind={run.kind} />{/key}
{:else}
  <Page title="Results">
    {#if queue.state}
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
