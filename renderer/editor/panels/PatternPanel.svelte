<script lang="ts">
  import { AXES, triple } from '../../../core/collections/board';
  import type { Pattern } from '../../../core/collections/collection';
  import { gridSize } from '../../../core/collections/grid';
  import { BANDS, withBand, withTileSize } from '../../../core/collections/pattern';
  import Checkbox from '../../controls/Checkbox.svelte';
  import Section from '../../controls/Section.svelte';
  import NumberField from '../../controls/NumberField.svelte';
  import { replaceSelected } from '../model/edits';
  import { editor } from '../model/editor.svelte';

  const { pattern }: { pattern: Pattern } = $props();

  const LONGEST = 16;
  const kind = $derived(editor.board.kind);
  const turns = $derived(editor.traits.turns.length);
  const axes = $derived(AXES.slice(0, editor.traits.sides === 3 ? 3 : 2));
  const tile = $derived(gridSize(pattern.tile, kind));

  function set(next: Pattern): void {
    const { name, weight } = editor.design;
    editor.change(replaceSelected(editor.draft, { name, weight, pattern: next }));
  }
</script>

<Section title="Pattern">
  {#snippet tools()}
    <Checkbox
      label={turns > 2 ? `In all ${turns} turns` : 'Also transposed'}
      checked={pattern.transpose}
      onchange={(transpose) => set({ ...pattern, transpose })}
    />
  {/snippet}
  <div class="sizes" style:grid-template-columns="auto repeat({axes.length}, minmax(0, 1fr))">
    <span></span>
    {#each axes as axis (axis)}<span class="small muted">{BANDS[axis]}</span>{/each}
    <span class="row"><i class="tile"></i>Tile</span>
    {#each axes as axis (axis)}
      <NumberField
        label="Tile {BANDS[axis]}"
        hideLabel
        integer
        min={1}
        max={LONGEST}
        value={tile[axis]}
        onchange={(cells) =>
          set(
            withTileSize(
              pattern,
              kind,
              triple((a) => (a === axis ? cells : tile[a])),
            ),
          )}
      />
    {/each}
    <span class="row"><i class="band"></i>Band</span>
    {#each axes as axis (axis)}
      {@const band = pattern[BANDS[axis]]}
      <NumberField
        label="Number of {BANDS[axis]} that occur once"
        hideLabel
        integer
        min={0}
        max={LONGEST}
        value={band ? gridSize(band, kind)[axis] : 0}
        onchange={(cells) => set(withBand(pattern, kind, axis, cells))}
      />
    {/each}
  </div>
  <p class="small muted">
    The tile repeats. A band, like the comb's spine, replaces it in just so many rows or columns.
  </p>
  <div class="row">
    <input
      class="grow"
      type="range"
      aria-label="Placement"
      min="0"
      max={editor.placementCount - 1}
      bind:value={editor.placement}
    />
    <span class="small muted count">placement {editor.placement + 1} of {editor.placementCount}</span>
  </div>
</Section>

<style>
  .sizes {
    display: grid;
    align-items: center;
    gap: var(--space-1) var(--space-2);
  }
  i {
    width: 12px;
    height: 12px;
    border-radius: 3px;
  }
  .tile {
    border: 1px dashed var(--text-muted);
  }
  .band {
    border: 1px solid var(--border-strong);
    background: var(--accent-soft);
  }
  .count {
    min-width: 112px;
    text-align: right;
  }
</style>
