<script lang="ts">
  import { counted, type CollectionReport } from '../../../core/collections/inspect';
  import Notice from '../../controls/Notice.svelte';
  import Section from '../../controls/Section.svelte';
  import ActionButton from '../ActionButton.svelte';
  import { ACTIONS } from '../actions';
  import { isBlankCollection } from '../model/edits';
  import { editor } from '../model/editor.svelte';
  import OtherSizes from './OtherSizes.svelte';

  const { report }: { report: CollectionReport | undefined } = $props();

  const MOST_PROBLEMS = 2;

  const count = $derived(report?.designs.reduce((sum, { subgraphs }) => sum + subgraphs.length, 0) ?? 0);
  // The subgraph's own panel already says that it does not fit, or is over the limit.
  const problems = $derived(
    report?.problems.filter(
      ({ entry }) => entry !== editor.draft.selected || !(editor.misfit || editor.tooWide),
    ),
  );
  const gaps = $derived(report && report.coverage.uncoveredVertices + report.coverage.uncoveredEdges > 0);
</script>

<Section title="Collection">
  {#snippet tools()}
    {#if report}<span class="muted">{counted(count, 'subgraph')}</span>{/if}
    <ActionButton action={ACTIONS.settings} />
  {/snippet}
  {#if isBlankCollection(editor.collection)}
    <p class="muted">Draw on the graph, or begin with a collection that is ready made.</p>
    <ActionButton action={ACTIONS.new}>Start from…</ActionButton>
  {:else if report && problems}
    {#each problems.slice(0, MOST_PROBLEMS) as problem (problem.message + problem.entry)}
      <Notice tone={problem.severity === 'error' && problem.entry !== undefined ? 'danger' : 'warning'}>
        {#if problem.severity === 'error'}<b>Cannot run yet.</b>{/if}
        {problem.message}
      </Notice>
    {/each}
    {#if problems.length > MOST_PROBLEMS}
      <p class="small muted">And {counted(problems.length - MOST_PROBLEMS, 'more problem')}.</p>
    {/if}
    {#if gaps}
      <ActionButton action={ACTIONS.complete}>Complete to a cover</ActionButton>
    {:else if report.problems.length === 0}
      <Notice tone="good">It covers every vertex and edge.</Notice>
    {/if}
  {:else}
    <p class="muted">Checking…</p>
  {/if}
  <OtherSizes />
</Section>
