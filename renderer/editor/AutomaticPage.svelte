<script lang="ts">
  import { traitsOf, type Board } from '../../core/collections/board';
  import { coverageOf } from '../../core/collections/cover';
  import { widthText } from '../../core/collections/inspect';
  import { automaticCollection } from '../../core/collections/starters';
  import type { Instance } from '../../core/model/instance';
  import { Components } from '../../core/graph/vertex-set';
  import Button from '../controls/Button.svelte';
  import EmptyState from '../controls/EmptyState.svelte';
  import Facts from '../controls/Facts.svelte';
  import Page from '../controls/Page.svelte';
  import Section from '../controls/Section.svelte';
  import Segmented from '../controls/Segmented.svelte';
  import Select from '../controls/Select.svelte';
  import { answer } from '../host/connection.svelte';
  import ExportDialog from './dialogs/ExportDialog.svelte';
  import { costText } from './model/cost';
  import { coverageHeat } from './model/heat';
  import { collections, open } from './model/library.svelte';
  import { subject } from './model/subject.svelte';
  import InstancePicker from './panels/InstancePicker.svelte';
  import List from './panels/List.svelte';
  import Readout from './panels/Readout.svelte';
  import Thumbnail from './panels/Thumbnail.svelte';
  import { Camera } from './picture/camera.svelte';
  import Footer from './picture/Footer.svelte';
  import { nearestVertex, spinLayout } from './picture/layout';
  import { graphScene, heatScene, platesScene, subgraphScene } from './picture/scenes';
  import Stage from './picture/Stage.svelte';
  import { palette } from './picture/theme.svelte';

  /** The collection that `twW` means on an instance. With a `board`, a copy of it can be edited. */
  const { name, instance, board }: { name: string; instance: Instance; board?: Board } = $props();

  const WIDTHS = Array.from({ length: traitsOf('general').widest + 1 }, (_, value) => ({
    value,
    label: `tw${value}: treewidth ${value} in spins`,
  }));
  const VIEWS = [
    { value: false, label: 'Subgraph' },
    { value: true, label: 'Coverage' },
  ];

  let width = $state(1);
  let selected = $state(0);
  let showsCoverage = $state(false);
  let exporting = $state(false);
  let pointed = $state<number>();

  const grown = answer((signal) => {
    [selected, pointed] = [0, undefined];
    return collections.automatic({ instance: name, width }, { signal });
  });
  const found = $derived(grown.value);
  const graph = $derived(found?.graph ?? []);
  const layout = $derived(spinLayout(instance));
  const subgraphs = $derived(
    found?.subgraphs.map((one) => ({ ...one, vertices: Int32Array.from(one.order) })) ?? [],
  );
  const subgraph = $derived(subgraphs.at(selected));
  const coverage = $derived(coverageOf(graph, subgraphs));
  const couplers = $derived(graph.reduce((ends, neighbours) => ends + neighbours.length, 0) / 2);
  const heat = $derived(showsCoverage ? coverageHeat(coverage) : undefined);
  const backdrop = $derived([
    ...platesScene(layout, palette()),
    ...(heat ? [] : graphScene(layout, palette())),
  ]);
  const content = $derived(
    heat
      ? heatScene(layout, heat, palette())
      : subgraphScene(layout, subgraph?.vertices ?? [], palette().held),
  );
  const camera = new Camera(() => layout.bounds);

  function editCopy(on: Board): void {
    open({ ...automaticCollection(on, width), name: `my tw${width}` }, undefined, on);
    subject.backToDrawing();
  }
</script>

<Page title="Collections">
  {#snippet tools()}
    <span class="muted grow truncate">The automatic collection of {name}</span>
    <Segmented label="View" options={VIEWS} bind:value={showsCoverage} />
    <Button variant="quiet" disabled={!subgraph} onclick={() => (exporting = true)}>Export…</Button>
    {#if board}<Button onclick={() => editCopy(board)}>Edit a copy</Button>{/if}
    <Button onclick={() => subject.backToDrawing()}>Back to drawing</Button>
  {/snippet}

  {#snippet left()}
    <Section title="Any graph">
      <InstancePicker />
      <Select label="Collection" hideLabel options={WIDTHS} bind:value={width} />
    </Section>
    {#if subgraph}
      <div class="filling">
        <Section title="Subgraphs">
          <List label="Subgraphs" items={subgraphs} {selected} onselect={(index) => (selected = index)}>
            {#snippet row(one, index)}
              <Thumbnail {layout} vertices={() => one.vertices} />
              <div>
                Subgraph {index + 1}
                <div class="small muted">{one.order.length}/{graph.length} · treewidth {widthText(one)}</div>
              </div>
            {/snippet}
          </List>
        </Section>
      </div>
    {/if}
  {/snippet}

  {#if subgraph}
    <Stage
      {camera}
      layers={[backdrop, content]}
      panning
      role="img"
      aria-label="The graph of {name}"
      onpoint={(point) => (pointed = point && nearestVertex(layout, point).vertex)}
    />
    <Footer {camera} {heat}>
      <span class="muted truncate">
        {#if pointed !== undefined}
          Spin {found?.labels[pointed]} is in {coverage.vertices[pointed]} of the subgraphs
        {/if}
      </span>
    </Footer>
  {:else}
    <EmptyState
      title={grown.error ? 'There is no such collection' : `Growing tw${width}…`}
      text={grown.error || 'On a large graph this takes some seconds.'}
    />
  {/if}

  {#snippet right()}
    {#if subgraph}
      <Section title="Subgraph">
        <Readout size={subgraph.order.length} total={graph.length} width={subgraph} kind="general" />
        <Facts
          rows={[
            ['Components', new Components(graph, subgraph.order).count],
            ['An update takes', costText(graph, subgraph, 'general')],
          ]}
        />
      </Section>
      <Section title="Collection">
        <Facts
          rows={[
            ['Subgraphs', subgraphs.length],
            ['Spins covered', `${graph.length - coverage.uncoveredVertices}/${graph.length}`],
            ['Couplers covered', `${couplers - coverage.uncoveredEdges}/${couplers}`],
          ]}
        />
        <p class="small muted">
          The methods use these subgraphs as tw{width} on this instance.
        </p>
      </Section>
    {/if}
  {/snippet}
</Page>

{#if exporting && subgraph}
  <ExportDialog
    name="{name} tw{width}"
    {layout}
    content={heat ?? subgraph.vertices}
    onclose={() => (exporting = false)}
  />
{/if}

<style>
  .filling {
    display: grid;
    flex: 1;
    grid-template-columns: minmax(0, 1fr);
  }
</style>
