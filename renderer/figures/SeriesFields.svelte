<script lang="ts">
  import type { ChartSpec } from '../../core/charts/chart';
  import { MARKERS } from '../../core/look';
  import { PAPER } from '../../core/charts/looks';
  import { MARKER_SHAPES } from '../../core/charts/markers';
  import { plainText } from '../../core/charts/markup';
  import { withSeriesEdit, type FigureEdits, type SeriesEdit } from '../../core/figures/edits';
  import { curvesOf, hasMarkers } from '../../core/figures/figure';
  import Select from '../controls/Select.svelte';
  import MarkupField from './MarkupField.svelte';

  const {
    chart,
    edits,
    onedit,
  }: { chart: ChartSpec; edits: FigureEdits; onedit: (edits: FigureEdits) => void } = $props();

  const markers = MARKERS.map((value) => ({ value, label: MARKER_SHAPES[value].name }));
  const swatches = $props.id();
  const own = $derived(curvesOf(chart, {}, PAPER));
  const curves = $derived(curvesOf(chart, edits, PAPER));

  function reword(of: string, printed: string | undefined): void {
    const others = edits.headings?.filter((heading) => heading.of !== of) ?? [];
    onedit({ headings: printed === undefined ? others : [...others, { of, printed }] });
  }
</script>

<datalist id={swatches}>
  {#each PAPER.palette as colour (colour)}<option value={colour}></option>{/each}
</datalist>
{#each new Set(own.map(({ heading }) => heading)) as heading (heading)}
  {#if heading}
    <MarkupField
      label="Heading of {plainText(heading)}"
      own={heading}
      edited={edits.headings?.find(({ of }) => of === heading)?.printed}
      onedit={(printed) => reword(heading, printed)}
    />
  {/if}
  {#each curves as curve, i (i)}
    {@const { name } = curve}
    {@const change = (edit: Omit<SeriesEdit, 'name'>): void =>
      onedit(withSeriesEdit(edits, { name, ...edit }))}
    {#if curve.partOf === undefined && own[i].heading === heading}
      <div class="series" title={name}>
        <input
          type="checkbox"
          aria-label="Show {name}"
          bind:checked={() => !curve.hidden, (on) => change({ hidden: !on })}
        />
        <MarkupField
          label="Name of {name}"
          hideLabel
          own={own[i].entry}
          edited={curve.entry}
          onedit={(entry) => change({ entry })}
        />
        <input
          type="color"
          aria-label="Colour of {name}"
          list={swatches}
          bind:value={() => curve.colour, (colour) => change({ colour })}
        />
        {#if hasMarkers(curve)}
          <Select
            label="Marker of {name}"
            hideLabel
            value={curve.marker}
            options={markers}
            onchange={(marker) => change({ marker })}
          />
        {/if}
      </div>
    {/if}
  {/each}
{/each}

<style>
  .series {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr) 44px 116px;
    align-items: center;
    gap: 6px;
  }
  .series input[type='color'] {
    height: var(--control-height);
    padding: 0;
    cursor: pointer;
  }
</style>
