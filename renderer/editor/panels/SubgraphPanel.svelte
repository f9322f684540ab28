<script lang="ts">
  import { withSize } from '../../../core/collections/board';
  import { designName } from '../../../core/collections/expand';
  import { gridSize } from '../../../core/collections/grid';
  import Button from '../../controls/Button.svelte';
  import Facts from '../../controls/Facts.svelte';
  import Notice from '../../controls/Notice.svelte';
  import Section from '../../controls/Section.svelte';
  import Select from '../../controls/Select.svelte';
  import ActionButton from '../ActionButton.svelte';
  import { ACTIONS } from '../actions';
  import { costText } from '../model/cost';
  import { cropDrawings, withBoard, withSettings } from '../model/edits';
  import { editor } from '../model/editor.svelte';
  import Readout from './Readout.svelte';

  const { obstruction }: { obstruction: readonly number[] } = $props();

  const MEANINGS = ['no edges', 'induced trees'];
  const kind = $derived(editor.board.kind);
  const limits = $derived([
    ...Array.from({ length: editor.traits.widest + 1 }, (_, width) => ({
      value: width as number | undefined,
      label: `Limit ${width}: ${MEANINGS[width] ?? `in ${editor.traits.unit}`}`,
    })),
    { value: undefined, label: 'No limit' },
  ]);
  const culprit = $derived(['An edge between', 'A cycle of'][editor.limit ?? 0] ?? 'A core of');
</script>

<Section title="Subgraph">
  {#if editor.misfit}
    {@const cells = editor.design.cells}
    <Notice tone="warning">"{designName(editor.design, editor.draft.selected)}" {editor.misfit}</Notice>
    {#if cells}
      {@const own = withSize(editor.board, gridSize(cells, kind))}
      <div class="columns">
        <Button onclick={() => editor.change(withBoard(editor.draft, own))}>Back to its size</Button>
        <Button onclick={() => editor.change(cropDrawings(editor.draft))}>Crop or pad</Button>
      </div>
    {/if}
  {:else}
    <Readout
      size={editor.vertices.length}
      total={editor.graph.length}
      width={editor.elimination}
      tooWide={editor.tooWide}
      {kind}
    />
    <Facts
      rows={[
        ['Components', editor.components],
        ['An update takes', costText(editor.graph, editor.elimination, kind)],
      ]}
    />
    <div class="row">
      <div class="grow">
        <Select
          label="Width limit"
          hideLabel
          value={editor.limit}
          options={limits}
          onchange={(widthLimit) => editor.change(withSettings(editor.draft, { widthLimit }))}
        />
      </div>
      <ActionButton action={ACTIONS.lock} variant="plain" />
    </div>
    <div class="row helpers">
      <ActionButton action={ACTIONS.grow}>Grow</ActionButton>
      {#if editor.design.pattern}
        <ActionButton action={ACTIONS.expand}>Expand to drawings</ActionButton>
      {:else if editor.traits.sides > 0}
        <ActionButton action={ACTIONS.images}>Images…</ActionButton>
        <ActionButton action={ACTIONS.makePattern}>To pattern</ActionButton>
      {/if}
    </div>
    {#if editor.tooWide && obstruction.length > 0}
      <Notice tone="danger">
        {culprit}
        {obstruction.length}
        {editor.traits.unit}, shown in red, breaks the limit of {editor.limit}.
      </Notice>
    {/if}
  {/if}
</Section>

<style>
  .helpers > :global(button) {
    flex: auto;
  }
</style>
