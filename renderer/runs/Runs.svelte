<script lang="ts">
  import type { TitledRun } from '../../core/api/runs';
  import { offerActions } from '../app/actions.svelte';
  import { go } from '../app/route.svelte';
  import { isFound } from '../app/search';
  import { attempt } from '../app/toast-list.svelte';
  import Button from '../controls/Button.svelte';
  import Dialog from '../controls/Dialog.svelte';
  import EmptyState from '../controls/EmptyState.svelte';
  import { ICONS } from '../controls/icons';
  import Page from '../controls/Page.svelte';
  import SearchField from '../controls/SearchField.svelte';
  import { isInQueue, queue, runs, searchText } from './queue.svelte';
  import RunCard from './RunCard.svelte';
  import WorkerCount from './WorkerCount.svelte';

  let query = $state('');
  const isShown = (run: TitledRun): boolean => isFound(query, searchText(run));
  const waiting = $derived(
    queue.runs.filter(isInQueue).sort((a, b) => Number(b === queue.running) - Number(a === queue.running)),
  );
  const others = $derived(
    queue.runs
      .filter((run) => !isInQueue(run) && isShown(run))
      .sort((a, b) => b.created.localeCompare(a.created)),
  );
  let doomed = $state<string>();

  function raise(i: number): void {
    const names = waiting.map(({ name }) => name);
    void attempt(() => runs.reorder(names.toSpliced(i - 1, 2, names[i], names[i - 1])));
  }

  function remove(name: string): void {
    doomed = undefined;
    void attempt(() => runs.remove(name));
  }

  const pause = (): unknown => queue.running && runs.pause(queue.running.name);
  offerActions([
    { id: 'pause', label: 'Pause the run', menu: 'Run', enabled: () => Boolean(queue.running), run: pause },
  ]);
</script>

<Page title="Runs">
  {#snippet tools()}
    {#if queue.runs.length > 0}<SearchField label="Search runs" bind:value={query} />{/if}
    <span class="grow"></span>
    <WorkerCount hideLabel />
    <Button variant="primary" icon={ICONS.add} onclick={() => go('new-run')}>New run</Button>
  {/snippet}
  {#if queue.runs.some(isShown)}
    <div class="stack list">
      {#if waiting.some(isShown)}<h2 class="muted">In the queue</h2>{/if}
      {#each waiting as run, i (run.name)}
        {#if isShown(run)}<RunCard
            {run}
            onraise={i > 0 ? () => raise(i) : undefined}
            ondelete={() => (doomed = run.name)}
          />{/if}
      {/each}
      {#if waiting.some(isShown) && others.length > 0}<h2 class="muted">Others</h2>{/if}
      {#each others as run (run.name)}<RunCard {run} ondelete={() => (doomed = run.name)} />{/each}
    </div>
  {:else if queue.runs.length > 0}
    <EmptyState
      title="No run matches"
      text="A run is found by its name, description, kind, methods, instances or status."
    >
      <Button onclick={() => (query = '')}>Show all runs</Button>
    </EmptyState>
  {:else if queue.state}
    <EmptyState
      title="No runs yet"
      text="A run compares methods over many instances. It can be paused, and survives a crash or a restart."
    >
      <Button onclick={() => go('new-run')}>Set one up</Button>
      <Button onclick={() => go('start')}>Start from a preset</Button>
    </EmptyState>
  {/if}
</Page>
{#if doomed !== undefined}
  {@const name = doomed}
  <Dialog title="Delete this run?" onclose={() => (doomed = undefined)}>
    <p>{queue.titleOf(name)} and all its results will be gone. This cannot be undone.</p>
    {#snippet buttons()}
      <Button onclick={() => (doomed = undefined)}>Keep it</Button>
      <Button variant="danger" icon={ICONS.trash} onclick={() => remove(name)}>Delete</Button>
    {/snippet}
  </Dialog>
{/if}

<style>
  .list {
    width: 100%;
    max-width: 1200px;
    margin: 0 auto;
    padding: var(--space-4);
  }
</style>
