<script module lang="ts">
  import type { FigureOptions } from '../../core/figures/edits';

  let format = $state<FigureOptions['format']>('pdf');
</script>

<script lang="ts">
  import { untrack } from 'svelte';
  import type { ChartSpec } from '../../core/charts/chart';
  import { messageOf } from '../../core/errors';
  import {
    FIGURE_FORMATS,
    FIGURE_LIMITS,
    FIGURE_PRESETS,
    LEGEND_PLACES,
    withAxisEdit,
    type FigureEdits,
  } from '../../core/figures/edits';
  import { capitalised } from '../../core/words';
  import { toast } from '../app/toast-list.svelte';
  import Button from '../controls/Button.svelte';
  import Checkbox from '../controls/Checkbox.svelte';
  import Dialog from '../controls/Dialog.svelte';
  import { ICONS } from '../controls/icons';
  import Notice from '../controls/Notice.svelte';
  import NumberField from '../controls/NumberField.svelte';
  import Section from '../controls/Section.svelte';
  import Segmented from '../controls/Segmented.svelte';
  import Select from '../controls/Select.svelte';
  import { saveFile } from '../host/files';
  import AxisFields from './AxisFields.svelte';
  import { FigureDraft, figures } from './draft.svelte';
  import MarkupField from './MarkupField.svelte';
  import Preview from './Preview.svelte';
  import SeriesFields from './SeriesFields.svelte';

  interface Props {
    spec: ChartSpec;
    /** What was changed on the screen. */
    adjustments: FigureEdits;
    run?: string;
    fileName: string;
    onclose: () => void;
  }

  const { spec, adjustments, run, fileName, onclose }: Props = $props();

  const wordsOf = (name: string): string => capitalised(name.replace('-', ' '));
  const formats = FIGURE_FORMATS.map((value) => ({ value, label: value.toUpperCase() }));
  const presets = Object.entries(FIGURE_PRESETS).map(([name, value]) => ({ value, label: wordsOf(name) }));
  const places = LEGEND_PLACES.map((value) => ({
    value,
    label: value === 'auto' ? 'Where there is room' : wordsOf(value),
  }));
  const SIZES = [
    ['width', 'Width', 'mm'],
    ['height', 'Height', 'mm'],
    ['typeSize', 'Type size', 'pt'],
  ] as const;

  // A live chart is saved as the preview shows it.
  const draft = untrack(() => new FigureDraft(spec, run, adjustments));
  const { chart } = draft;
  const edits = $derived(draft.edits);
  const preset = $derived(
    presets.find(({ value }) => SIZES.every(([key]) => value[key] === edits?.[key]))?.value,
  );
  let resets = $state(0);
  let failure = $state('');

  function change(more: FigureEdits): void {
    failure = '';
    draft.change(more);
  }

  async function finish(deliver: () => Promise<void>): Promise<void> {
    try {
      await Promise.all([deliver(), draft.keep()]);
      onclose();
    } catch (error) {
      failure = messageOf(error);
    }
  }

  async function save(): Promise<void> {
    await saveFile(`${fileName}.${format}`, await figures.render({ chart, options: { ...edits, format } }));
  }

  async function copy(): Promise<void> {
    const png = figures
      .render({ chart, options: { ...edits, format: 'png' } })
      .then((bytes) => new Blob([bytes as BlobPart], { type: 'image/png' }));
    await navigator.clipboard.write([new ClipboardItem({ 'image/png': png })]);
    toast('The figure is on the clipboard.');
  }

  /** Enter in a field would save the figure and close the editor. */
  function keepOpen(event: KeyboardEvent): void {
    if (event.key === 'Enter' && event.target instanceof HTMLInputElement) event.preventDefault();
  }
</script>

<Dialog title="Figure" width={1160} {onclose} onsubmit={() => finish(save)}>
  <div class="editor" role="presentation" onkeydown={keepOpen}>
    {#if edits}
      <div class="stack">
        <Preview {chart} {edits} />
        {#if failure || draft.fault}<Notice tone="danger">{failure || draft.fault}</Notice>{/if}
        <p class="muted small">
          Write symbols as in TeX: <code>$\xi / L$</code>, <code>$T_c$</code>, <code>$N^{'{2/3}'}$</code>.
          {#if run !== undefined}Edits are kept with the run, and <code>sgs export</code> uses them.{/if}
        </p>
      </div>
      {#key resets}
        <div class="fields">
          <Section title="Size">
            <Segmented label="Preset" value={preset} options={presets} onchange={(to) => change({ ...to })} />
            <div class="columns">
              {#each SIZES as [key, label, unit] (key)}
                <NumberField
                  {label}
                  {unit}
                  value={edits[key]}
                  {...FIGURE_LIMITS[key]}
                  onchange={(to) => change({ [key]: to })}
                />
              {/each}
            </div>
          </Section>
          <Section title="Axes">
            {#each ['x', 'y'] as const as name (name)}
              <AxisFields
                {name}
                axis={chart[name]}
                edit={edits[name]}
                onedit={(edit) => change(withAxisEdit(edits, name, edit))}
              />
            {/each}
            <Checkbox
              label="Grid lines"
              checked={edits.grid ?? false}
              onchange={(grid) => change({ grid })}
            />
          </Section>
          <Section title="Legend and series">
            <div class="columns">
              <Select
                label="Legend"
                value={edits.legend ?? 'auto'}
                options={places}
                onchange={(legend) => change({ legend })}
              />
              <MarkupField
                label="Note"
                own={chart.conditions ?? ''}
                edited={edits.conditions}
                onedit={(conditions) => change({ conditions })}
              />
            </div>
            <SeriesFields {chart} {edits} onedit={change} />
          </Section>
        </div>
      {/key}
    {/if}
  </div>
  {#snippet buttons()}
    <Button variant="quiet" icon={ICONS.undo} onclick={() => (draft.reset(), resets++)}>
      Reset the figure
    </Button>
    <span class="grow"></span>
    {#if format === 'png' && edits}
      <div class="brief">
        <NumberField
          label="Resolution"
          hideLabel
          value={edits.dpi}
          {...FIGURE_LIMITS.dpi}
          onchange={(dpi) => change({ dpi })}
        />
      </div>
      <span class="muted">dpi</span>
    {/if}
    <div class="brief"><Select label="Format" hideLabel bind:value={format} options={formats} /></div>
    <Button icon={ICONS.copy} disabled={!edits} onclick={() => finish(copy)}>Copy as PNG</Button>
    <Button type="submit" variant="primary" disabled={!edits}>Save</Button>
  {/snippet}
</Dialog>

<style>
  .editor {
    display: grid;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr) 410px;
    gap: var(--space-4);
    height: min(780px, 84vh - 124px);
  }
  .fields {
    position: relative;
    overflow: auto;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: var(--surface-panel);
  }
  .brief {
    width: 84px;
  }
</style>
