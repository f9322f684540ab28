<script module lang="ts">
  import { DEFAULT_FIGURE, type FigureOptions } from '../../core/charts/chart';

  /** Kept between dialogs, since a paper's figures share a size. */
  const options = $state<Required<FigureOptions>>({ format: 'pdf', ...DEFAULT_FIGURE });
</script>

<script lang="ts">
  import { figuresApi } from '../../core/api/figures';
  import { FIGURE_FORMATS, type ChartSpec } from '../../core/charts/chart';
  import { untrack } from 'svelte';
  import { attempt, toast } from '../app/toast-list.svelte';
  import Button from '../controls/Button.svelte';
  import Dialog from '../controls/Dialog.svelte';
  import { ICONS } from '../controls/icons';
  import NumberField from '../controls/NumberField.svelte';
  import Select from '../controls/Select.svelte';
  import { connect } from '../host/connection.svelte';
  import { saveFile } from '../host/files';

  const { spec, fileName, onclose }: { spec: ChartSpec; fileName: string; onclose: () => void } = $props();
  const figures = connect(figuresApi);
  const formats = FIGURE_FORMATS.map((value) => ({ value, label: value.toUpperCase() }));
  // A live chart is saved as the preview shows it.
  const chart = untrack(() => spec);
  let preview = $state('');

  async function png(dpi: number): Promise<Blob> {
    const { width, height } = options;
    const bytes = await figures.render({ chart, options: { format: 'png', width, height, dpi } });
    return new Blob([bytes as BlobPart], { type: 'image/png' });
  }

  $effect(() => {
    let url: string | undefined;
    let wanted = true;
    void attempt(async () => {
      const blob = await png(192);
      if (wanted) preview = url = URL.createObjectURL(blob);
    });
    return () => {
      wanted = false;
      if (url) URL.revokeObjectURL(url);
    };
  });

  async function save(): Promise<void> {
    await saveFile(`${fileName}.${options.format}`, await figures.render({ chart, options }));
    onclose();
  }

  async function copy(): Promise<void> {
    await navigator.clipboard.write([new ClipboardItem({ 'image/png': png(options.dpi) })]);
    toast('The figure is on the clipboard.');
    onclose();
  }
</script>

<Dialog title="Export figure" width={600} {onclose} onsubmit={() => attempt(save)}>
  <div class="columns">
    <Select label="Format" bind:value={options.format} options={formats} />
    <NumberField label="Width" unit="mm" bind:value={options.width} min={50} max={400} />
    <NumberField label="Height" unit="mm" bind:value={options.height} min={40} max={400} />
    <NumberField
      label="Resolution"
      unit="dpi"
      bind:value={options.dpi}
      min={72}
      max={1200}
      disabled={options.format !== 'png'}
    />
  </div>
  <div class="preview">
    {#if preview}<img src={preview} alt="The figure as it will be saved" />{/if}
  </div>
  {#snippet buttons()}
    <span class="grow muted small">On white, in 9 pt type. SVG and PDF are vectors.</span>
    <Button icon={ICONS.copy} onclick={() => attempt(copy)}>Copy as PNG</Button>
    <Button type="submit" variant="primary">Save</Button>
  {/snippet}
</Dialog>

<style>
  .preview {
    display: flex;
    align-items: center;
    justify-content: center;
    height: 360px;
    padding: var(--space-3);
    border-radius: var(--radius);
    background: var(--surface-sunken);
  }
  img {
    max-width: 100%;
    max-height: 100%;
  }
</style>
