<script lang="ts">
  import { untrack } from 'svelte';
  import type { TitledRun } from '../../core/api/runs';
  import { chartKindsOf, makeChart, viewOf } from '../../core/charts/charts';
  import { comparisonTable } from '../../core/charts/comparison';
  import type { Kind } from '../../core/experiments/experiment';
  import { TABLES_OF } from '../../core/experiments/run';
  import type { Summary } from '../../core/experiments/summary/summary';
  import { capitalised } from '../../core/words';
  import ChartPanel from '../charts/ChartPanel.svelte';
  import Checkbox from '../controls/Checkbox.svelte';
  import EmptyState from '../controls/EmptyState.svelte';
  import Page from '../controls/Page.svelte';
  import Section from '../controls/Section.svelte';
  import { follow } from '../host/connection.svelte';
  import Failures from '../runs/Failures.svelte';
  import { queue, runs } from '../runs/queue.svelte';
  import ChoiceFields from './ChoiceFields.svelte';
  import { placeIn } from './place.svelte';
  import RawTable from './RawTable.svelte';
  import RunBar from './RunBar.svelte';
  import { followSummaries } from './summaries.svelte';
  import TablePanel from './TablePanel.svelte';
  import Verdict from './Verdict.svelte';
  import ViewList from './ViewList.svelte';
  import Waiting from './Waiting.svelte';

  const { run, kind }: { run: TitledRun; kind: Kind } = $props();

  const place = untrack(() => placeIn(run));

  const name = $derived(run.name);
  const peers = $derived(queue.runs.filter((other) => other.kind === kind && other.name !== name));
  // As text, so that the summaries are asked for again only when the names differ.
  const laidOverText = $derived(
    JSON.stringify(place.laidOver.filter((each) => peers.some((peer) => peer.name === each))),
  );
  const laidOver = $derived<string[]>(JSON.parse(laidOverText));
  const own = follow(runs.summary, () => name);
  const others = followSummaries(() => laidOver);
  const titled = (summary: Summary): Summary => ({ ...summary, name: queue.titleOf(summary.name) });
  const view = $derived(
    own.value?.results.length ? viewOf([own.value, ...others()].map(titled), place.chosen) : undefined,
  );

  const charts = $derived(chartKindsOf(own.value ?? { kind, methods: run.methods }));
  const tables = $derived([
    { id: 'comparison', name: kind === 'equilibration' ? 'Equilibration table' : 'Comparison' },
    ...TABLES_OF[kind].filter((id) => id !== 'summary').map((id) => ({ id, name: capitalised(id) })),
  ]);
  const current = $derived(([...charts, ...tables].find(({ id }) => id === place.picked) ?? charts[0]).id);
  const chart = $derived(charts.find(({ id }) => id === current));
  const table = $derived(TABLES_OF[kind].find((id) => id === current));
  const uses = $derived(chart?.uses ?? (['statistic', 'versus'] as const));

  const isAwaited = (other: string): boolean =>
    laidOver.includes(other) && !others().some((summary) => summary.name === other);

  function layOver(other: string, on: boolean): void {
    place.laidOver = on ? [...laidOver, other] : laidOver.filter((each) => each !== other);
  }
</script>

{#snippet choices()}
  {#if view}
    <div class="choices">
      <Section title="Show">
        <ChoiceFields {view} {uses} onchoose={(more) => (place.chosen = { ...place.chosen, ...more })} />
      </Section>
    </div>
  {/if}
  {#if peers.length > 0}
    <Section title="Lay over">
      {#each peers as peer (peer.name)}
        <Checkbox
          label={peer.title + (isAwaited(peer.name) ? ' (reading…)' : '')}
          checked={laidOver.includes(peer.name)}
          onchange={(on) => layOver(peer.name, on)}
        />
      {/each}
    </Section>
  {/if}
{/snippet}

<Page title="Results" narrow right={view && !table ? choices : undefined}>
  {#snippet tools()}<RunBar {run} />{/snippet}
  {#snippet left()}
    <Section title="Charts">
      <ViewList views={charts} {current} onpick={(id) => (place.picked = id)} />
    </Section>
    <Section title="Tables">
      <ViewList views={tables} {current} onpick={(id) => (place.picked = id)} />
    </Section>
  {/snippet}
  <Failures {run} />
  {#if view}
    <Verdict summary={view.runs[0]} />
    {#key current}
      {#if chart}
        <ChartPanel spec={makeChart(chart, view)} subject={run.title} run={name} />
      {:else if table}
        <RawTable {run} {table} />
      {:else}
        <TablePanel
          title={tables[0].name}
          caption="The {view.statistic} over instances, with its 95% interval. ≥ marks a bound. The CSV has every statistic."
          table={comparisonTable(view)}
          fileName="{run.title}-summary"
          csv={() => runs.csv({ name, table: 'summary' })}
        />
      {/if}
    {/key}
  {:else if own.error}
    <EmptyState title="The results cannot be read" text={own.error} />
  {:else}
    <Waiting {run} summary={own.value} />
  {/if}
</Page>

<style>
  /* A chart's fields leave out the choices that its run does not offer, which may be all of them. */
  .choices:not(:has(:global(:is(select, input)))),
  :global(.panel:has(> .choices):not(:has(select, input))) {
    display: none;
  }
</style>
