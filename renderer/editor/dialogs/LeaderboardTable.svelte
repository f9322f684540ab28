<script lang="ts">
  import { untrack } from 'svelte';
  import { boardName, traitsOf, withSide, type Board } from '../../../core/collections/board';
  import type { Collection, Design } from '../../../core/collections/collection';
  import { ratioText } from '../../../core/improve/gain';
  import { counted } from '../../../core/collections/inspect';
  import type { LeaderboardRow } from '../../../core/improve/leaderboard';
  import { estimateText } from '../../../core/statistics/estimate';
  import Button from '../../controls/Button.svelte';
  import DesignThumbnail from '../panels/DesignThumbnail.svelte';

  interface Props {
    rows: readonly LeaderboardRow[];
    board: Board;
    onopen: (collection: Collection) => void;
  }

  const { rows, board: reported, onopen }: Props = $props();

  const MOST_THUMBNAILS = 2;

  // Each report brings a new copy of the board, which need not be laid out again.
  const name = $derived(boardName(reported));
  const board = $derived.by(() => (void name, untrack(() => reported)));
  const sample = $derived(withSide(board, Math.min(board.rows, traitsOf(board.kind).editor.sample)));
  const boardFor = ({ pattern }: Design): Board => (pattern ? sample : board);

  function describe({ subgraphs, search = {}, schedule, order }: Collection): string {
    const settings = Object.entries(search).map(([setting, value]) => `${setting} ${value}`);
    const extent = counted(
      subgraphs.length,
      subgraphs.every(({ pattern }) => pattern) ? 'pattern' : 'subgraph',
    );
    return [extent, schedule === 'sweep' && 'swept', order === 'alternating' && order, ...settings]
      .filter(Boolean)
      .join(' · ');
  }
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls) -->
<div class="scroller" role="region" aria-label="Leaderboard" tabindex="0">
  <table>
    <thead>
      <tr>
        <th colspan="2">Candidate</th>
        <th class="figures">Disorders</th>
        <th class="figures">Speed in the search</th>
        <td></td>
      </tr>
    </thead>
    <tbody>
      {#each rows as { number, collection, change, disorders, speedup } (number)}
        <tr>
          <td>
            <div class="row">
              {#each collection.subgraphs.slice(0, MOST_THUMBNAILS) as design, entry (entry)}
                <DesignThumbnail {design} board={boardFor(design)} width={56} />
              {/each}
            </div>
          </td>
          <td class="about">
            <div class="truncate">
              {#if number === 0}<b>The start</b>{:else}<b>{number}</b> {change}{/if}
            </div>
            <div class="small muted truncate" title={describe(collection)}>{describe(collection)}</div>
          </td>
          <td class="figures">{disorders}</td>
          <td class="figures">{estimateText(speedup, ratioText)}</td>
          <td><Button variant="quiet" onclick={() => onopen(collection)}>Open</Button></td>
        </tr>
      {/each}
    </tbody>
  </table>
</div>
<p class="small muted">
  Speeds in the search flatter the leaders, who were picked for them. Only the timing on fresh disorders
  counts.
</p>

<style>
  .scroller {
    height: min(42vh, 540px);
    overflow: auto;
  }
  table {
    width: 100%;
    border-collapse: collapse;
  }
  thead {
    position: sticky;
    top: 0;
    z-index: 1;
    background: var(--surface);
  }
  th,
  td {
    padding: 3px var(--space-2);
    text-align: left;
    white-space: nowrap;
  }
  .about {
    width: 100%;
    max-width: 0;
  }
  .figures {
    font-variant-numeric: tabular-nums;
    text-align: right;
  }
</style>
