<script lang="ts">
  import type { Board } from '../../../core/collections/board';
  import { LONGEST_SIDE } from '../../../core/collections/draft';
  import Checkbox from '../../controls/Checkbox.svelte';
  import NumberField from '../../controls/NumberField.svelte';

  const { board, onchange }: { board: Board; onchange: (board: Board) => void } = $props();

  const SIDES = [
    ['rows', 'Rows'],
    ['columns', 'Columns'],
    ['layers', 'Layers'],
  ] as const;
</script>

<div class="columns">
  {#each SIDES.slice(0, board.kind === 'cubic' ? 3 : 2) as [side, label] (side)}
    <NumberField
      {label}
      value={board[side]}
      integer
      min={1}
      max={LONGEST_SIDE[board.kind]}
      onchange={(cells) => onchange({ ...board, [side]: cells })}
    />
  {/each}
</div>
{#if board.kind !== 'chimera'}
  <Checkbox
    label="Periodic boundaries"
    checked={board.periodic}
    onchange={(periodic) => onchange({ ...board, periodic })}
  />
{/if}
