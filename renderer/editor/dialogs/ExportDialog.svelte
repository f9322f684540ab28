<script lang="ts">
  import type { Snippet } from 'svelte';
  import { attempt } from '../../app/toast-list.svelte';
  import Button from '../../controls/Button.svelte';
  import Checkbox from '../../controls/Checkbox.svelte';
  import Dialog from '../../controls/Dialog.svelte';
  import { saveFile } from '../../host/files';
  import { FIGURE_MILLIMETRES, figureOf, pngOf } from '../picture/figure';
  import type { BoardLayout } from '../picture/layout';
  import { COLOUR_PRINT, GREY_PRINT } from '../picture/palette';
  import Picture from '../picture/Picture.svelte';
  import type { Heat } from '../picture/scenes';
  import { svgOf } from '../picture/svg';

  /** Exports what is on the stage. The children are buttons for further kinds of file. */
  interface Props {
    name: string;
    layout: BoardLayout;
    content: Int32Array | Heat;
    onclose: () => void;
    children?: Snippet;
  }

  const { name, layout, content, onclose, children }: Props = $props();

  let grey = $state(false);
  let labelled = $state(false);
  const figure = $derived(figureOf(layout, content, grey ? GREY_PRINT : COLOUR_PRINT, labelled));

  function saveAs(format: 'svg' | 'png'): void {
    void attempt(async () => {
      const file =
        format === 'svg' ? svgOf(figure.scene, figure.bounds, name, FIGURE_MILLIMETRES) : pngOf(figure);
      await saveFile(`${name}.${format}`, await file);
    });
  }
</script>

<Dialog title="Export" width={440} {onclose}>
  <div class="sheet" style:background={COLOUR_PRINT.paper}>
    <Picture scene={() => figure.scene} bounds={figure.bounds} width={380} height={340} />
  </div>
  <div class="columns">
    <Checkbox label="Black and white" bind:checked={grey} />
    {#if layout.labels.length > 0}<Checkbox label="Coordinates" bind:checked={labelled} />{/if}
  </div>
  <p class="small muted">
    A figure is {FIGURE_MILLIMETRES} mm wide, one column. The PNG has 600 dots an inch.
  </p>
  {#snippet buttons()}
    {@render children?.()}
    <span class="grow"></span>
    <Button onclick={() => saveAs('png')}>PNG</Button>
    <Button variant="primary" onclick={() => saveAs('svg')}>SVG</Button>
  {/snippet}
</Dialog>

<style>
  .sheet {
    display: flex;
    justify-content: center;
    padding: var(--space-2);
    border: 1px solid var(--border);
    border-radius: var(--radius);
  }
</style>
