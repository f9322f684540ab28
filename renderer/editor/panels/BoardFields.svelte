<script lang="ts">
  import { traitsOf, vertexCount, withSide, type Board } from '../../../core/collections/board';
  import { counted } from '../../../core/collections/inspect';
  import { FAMILY_TRAITS } from '../../../core/topology/families';
  import Checkbox from '../../controls/Checkbox.svelte';
  import NumberField from '../../controls/NumberField.svelte';

  const { board, onchange }: { board: Board; onchange: (board: Board) => void } = $props();

  const SIDES = [
    ['rows', 'Rows'],
    ['columns', 'Columns'],
    ['layers', 'Layers'],
  ] as const;
  const { sides, editor, canBePeriodic } = $derived(traitsOf(board.kind));
</script>

{#if board.kind === 'general'}
  <p class="muted">
    {counted(vertexCount(board), 'spin')} and {counted(board.network?.heads.length ?? 0, 'coupler')}, as in
    {board.network?.name}.
  </p>
{:else if sides === 1}
  {@const { least, prefix } = FAMILY_TRAITS[board.kind]}
  <NumberField
    label="Size, as in {prefix.toUpperCase()}{editor.usual}"
    value={board.rows}
    integer
    min={least}
    max={editor.longest}
    onchange={(side) => onchange(withSide(board, side))}
  />
{:else}
  <div class="columns">
    {#each SIDES.slice(0, sides) as [side, label] (side)}
      <NumberField
        {label}
        value={board[side]}
        integer
        min={1}
        max={editor.longest}
        onchange={(cells) => onchange({ ...board, [side]: cells })}
      />
    {/each}
  </div>
{/if}
{#if canBePeriodic}
  <Checkbox
    label="Periodic boundaries"
    checked={board.periodic}
    onchange={(periodic) => onchange({ ...board, periodic })}
  />
{/if}
