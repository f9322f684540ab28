<script lang="ts">
  import { designName } from '../../../core/collections/expand';
  import type { Design } from '../../../core/collections/collection';
  import { counted, widthText, type CollectionReport } from '../../../core/collections/inspect';
  import { offerActions } from '../../app/actions.svelte';
  import NumberField from '../../controls/NumberField.svelte';
  import Section from '../../controls/Section.svelte';
  import ActionButton from '../ActionButton.svelte';
  import { ACTIONS } from '../actions';
  import { move, replaceSelected } from '../model/edits';
  import { editor } from '../model/editor.svelte';
  import NameField from '../NameField.svelte';
  import DesignThumbnail from './DesignThumbnail.svelte';
  import List from './List.svelte';

  const { report }: { report: CollectionReport | undefined } = $props();

  const BUTTONS = ['addDrawing', 'addPattern', 'duplicate', 'moveUp', 'moveDown', 'delete'] as const;
  let nameField: NameField;
  const rename = (): void => nameField.select();
  offerActions([
    { id: 'editor.rename', label: 'Rename the subgraph', menu: 'Edit', shortcut: 'F2', run: rename },
  ]);

  function summary(design: Design, entry: number): string {
    const found = report?.designs[entry];
    if (!found) return '…';
    if (found.misfit) return design.pattern ? 'too many placements' : 'drawn on another size';
    if (found.subgraphs.length === 0) return 'empty';
    const extent = design.pattern
      ? counted(found.subgraphs.length, 'placement')
      : `${found.subgraphs[0].vertices.length}/${editor.graph.length}`;
    return `${extent} · treewidth ${widthText(found).replace('at most ', '≤ ')}`;
  }

  function set(change: Pick<Design, 'name'> | Pick<Design, 'weight'>): void {
    editor.change(replaceSelected(editor.draft, { ...editor.design, ...change }), Object.keys(change).join());
  }
</script>

<Section title="Subgraphs">
  {#snippet tools()}
    <div class="tools">
      {#each BUTTONS as name (name)}<ActionButton action={ACTIONS[name]} />{/each}
    </div>
  {/snippet}
  <List
    label="Subgraphs"
    items={editor.collection.subgraphs}
    selected={editor.draft.selected}
    onselect={(index) => editor.select(index)}
    onmove={(from, to) => editor.change(move(editor.draft, from, to))}
  >
    {#snippet row(design, entry)}
      {@const faulty = report?.problems.some((problem) => problem.entry === entry)}
      <DesignThumbnail {design} board={editor.board} />
      <div class="grow">
        <div class="row">
          <span class="grow truncate">{designName(design, entry)}</span>
          {#if design.weight !== 1}<span class="muted small">× {design.weight}</span>{/if}
        </div>
        <div class={['small truncate', faulty ? 'faulty' : 'muted']}>{summary(design, entry)}</div>
      </div>
    {/snippet}
  </List>
  <div class="fields">
    <NameField
      bind:this={nameField}
      label="Subgraph name"
      value={editor.design.name}
      placeholder="Subgraph {editor.draft.selected + 1}"
      oninput={(name) => set({ name })}
    />
    <NumberField
      label="Weight"
      value={editor.design.weight}
      min={0.001}
      onchange={(weight) => set({ weight })}
    />
  </div>
</Section>

<style>
  .tools {
    display: flex;
    margin-right: calc(-1 * var(--space-2));
  }
  .faulty {
    color: var(--danger);
  }
  .fields {
    display: grid;
    grid-template-columns: 1fr 72px;
    gap: var(--space-2);
  }
</style>
