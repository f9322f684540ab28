<script lang="ts">
  import type { Snippet } from 'svelte';
  import { SvelteSet } from 'svelte/reactivity';
  import type { Range } from '../../core/charts/axes';
  import type { Axis, ChartSpec } from '../../core/charts/chart';
  import { chartTable } from '../../core/charts/table';
  import { toCsv } from '../../core/tables/csv';
  import { offerActions } from '../app/actions.svelte';
  import Button from '../controls/Button.svelte';
  import { ICONS } from '../controls/icons';
  import DataTable from './DataTable.svelte';
  import FigureDialog from './FigureDialog.svelte';
  import Legend from './Legend.svelte';
  import Plot from './Plot.svelte';
  import TableTools from './TableTools.svelte';

  /** A chart with its controls. What is exported is what is shown. `children` stand before the controls. */
  const { spec, subject, children }: { spec: ChartSpec; subject: string; children?: Snippet } = $props();

  const hidden = new SvelteSet<string>();
  const log = $state<{ x?: boolean; y?: boolean }>({});
  let zoom = $state.raw<{ x: Range; y: Range }>();
  let asTable = $state(false);
  let exporting = $state(false);

  const axis = (name: 'x' | 'y'): Axis => ({
    ...spec[name],
    log: log[name] ?? spec[name].log,
    range: zoom?.[name] ?? spec[name].range,
  });
  const series = $derived(spec.series.filter(({ name, partOf }) => !hidden.has(partOf ?? name)));
  const shown = $derived({ ...spec, x: axis('x'), y: axis('y'), series });
  const fileName = $derived(`${subject}-${spec.id}`);

  function canBeLog(name: 'x' | 'y'): boolean {
    return !spec[name].ticks && spec.series.some(({ points }) => points.some((point) => point[name] > 0));
  }

  function toggleLog(name: 'x' | 'y'): void {
    log[name] = !shown[name].log;
    zoom = undefined;
  }

  offerActions([
    { id: 'figure', label: 'Export figure…', menu: 'File', shortcut: 'Mod+E', run: () => (exporting = true) },
    { id: 'table', label: 'Chart or table', menu: 'View', shortcut: 'T', run: () => (asTable = !asTable) },
  ]);
</script>

<section class="stack" aria-label={spec.title}>
  <div class="row bar">
    <h2 class="grow truncate">{spec.title}</h2>
    {@render children?.()}
    {#if zoom}<Button variant="quiet" onclick={() => (zoom = undefined)}>Reset zoom</Button>{/if}
    {#each (['x', 'y'] as const).filter(canBeLog) as name (name)}
      <Button variant="quiet" pressed={Boolean(shown[name].log)} onclick={() => toggleLog(name)}>
        log {name}
      </Button>
    {/each}
    <Button variant="quiet" pressed={asTable} onclick={() => (asTable = !asTable)}>Table</Button>
    <TableTools {fileName} csv={() => toCsv(chartTable(shown))} />
    <Button icon={ICONS.export} onclick={() => (exporting = true)}>Figure…</Button>
  </div>
  <Legend series={spec.series} {hidden} />
  {#if asTable}
    <DataTable table={chartTable(shown)} label="The chart's data" />
  {:else}
    <Plot spec={shown} onzoom={(to) => (zoom = to)} />
  {/if}
  <p class="muted small">{spec.caption}{asTable ? '' : ' Drag a box to zoom.'}</p>
</section>
{#if exporting}<FigureDialog spec={shown} {fileName} onclose={() => (exporting = false)} />{/if}

<style>
  section {
    flex: 1;
    gap: 6px;
    min-height: 300px;
    padding: var(--space-3) var(--space-4);
  }
  .bar {
    gap: var(--space-1);
  }
</style>
