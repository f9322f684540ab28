<script lang="ts">
  import type { Snippet } from 'svelte';
  import { SvelteSet } from 'svelte/reactivity';
  import type { Range } from '../../core/charts/axes';
  import type { ChartSpec } from '../../core/charts/chart';
  import { chartTable } from '../../core/charts/table';
  import type { FigureEdits } from '../../core/figures/edits';
  import { curvesOf } from '../../core/figures/figure';
  import { toCsv } from '../../core/text/csv';
  import { offerActions } from '../app/actions.svelte';
  import Button from '../controls/Button.svelte';
  import { ICONS } from '../controls/icons';
  import FigureDialog from '../figures/FigureDialog.svelte';
  import DataTable from './DataTable.svelte';
  import Legend from './Legend.svelte';
  import Plot from './Plot.svelte';
  import TableTools from './TableTools.svelte';
  import { screenTheme } from './theme';

  /** A chart with its controls. What is exported is what is shown. */
  interface Props {
    spec: ChartSpec;
    /** Begins the names of its files. */
    subject: string;
    /** The name of the run with which its figure's edits are kept. */
    run?: string;
    /** They stand before the controls. */
    children?: Snippet;
  }

  const { spec, subject, run, children }: Props = $props();

  const hidden = new SvelteSet<string>();
  const log = $state<{ x?: boolean; y?: boolean }>({});
  let zoom = $state.raw<{ x: Range; y: Range }>();
  let asTable = $state(false);
  let exporting = $state(false);

  const adjustments: FigureEdits = $derived({
    x: { log: log.x, ...zoom?.x },
    y: { log: log.y, ...zoom?.y },
    series: [...hidden].map((name) => ({ name, hidden: true })),
  });
  const series = $derived(spec.series.filter(({ name, partOf }) => !hidden.has(partOf ?? name)));
  const isLog = (name: 'x' | 'y'): boolean => log[name] ?? spec[name].log ?? false;
  const fileName = $derived(`${subject}-${spec.id}`);

  function canBeLog(name: 'x' | 'y'): boolean {
    return !spec[name].ticks && spec.series.some(({ points }) => points.some((point) => point[name] > 0));
  }

  function toggleLog(name: 'x' | 'y'): void {
    log[name] = !isLog(name);
    zoom = undefined;
  }

  offerActions([
    { id: 'figure', label: 'Export figure…', menu: 'File', shortcut: 'Mod+E', run: () => (exporting = true) },
    { id: 'table', label: 'Chart or table', menu: 'View', shortcut: 'T', run: () => (asTable = !asTable) },
  ]);
</script>

<section class="stack" aria-label={spec.title}>
  <div class="row bar">
    <h2 class="grow truncate" title={spec.title}>{spec.title}</h2>
    {@render children?.()}
    {#if zoom}<Button variant="quiet" onclick={() => (zoom = undefined)}>Reset zoom</Button>{/if}
    {#each (['x', 'y'] as const).filter(canBeLog) as name (name)}
      <Button variant="quiet" pressed={isLog(name)} onclick={() => toggleLog(name)}>
        log {name}
      </Button>
    {/each}
    <Button variant="quiet" pressed={asTable} onclick={() => (asTable = !asTable)}>Table</Button>
    <TableTools {fileName} csv={() => toCsv(chartTable({ ...spec, series }))} />
    <Button icon={ICONS.export} onclick={() => (exporting = true)}>Figure…</Button>
  </div>
  <Legend curves={curvesOf(spec, {}, screenTheme())} {hidden} />
  {#if asTable}
    <DataTable table={chartTable({ ...spec, series })} label="The chart's data" />
  {:else}
    <Plot {spec} edits={adjustments} onzoom={(to) => (zoom = to)} />
  {/if}
  <p class="muted small">{spec.caption}{asTable ? '' : ' Drag a box to zoom.'}</p>
</section>
{#if exporting}<FigureDialog {spec} {adjustments} {run} {fileName} onclose={() => (exporting = false)} />{/if}

<style>
  section {
    flex: 1;
    gap: 6px;
    min-height: 300px;
    padding: var(--space-3) var(--space-4);
  }
  .bar {
    flex-wrap: wrap;
    justify-content: flex-end;
    gap: var(--space-1);
  }
  h2 {
    min-width: 140px;
  }
</style>
