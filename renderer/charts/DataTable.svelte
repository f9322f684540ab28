<script lang="ts">
  import type { Rows } from '../../core/charts/table';
  import { significant } from '../../core/digits';
  import type { Cell } from '../../core/tables/csv';
  import Button from '../controls/Button.svelte';

  /** `total` counts the rows of a table of which only the first are here. */
  const { table, label, total }: { table: Rows; label: string; total?: number } = $props();

  const PAGE = 100;
  let asked = $state(0);
  const first = $derived(Math.min(asked, Math.max(0, Math.ceil(table.rows.length / PAGE) - 1)) * PAGE);
  const rows = $derived(table.rows.slice(first, first + PAGE));
  const isNumber = (cell: Cell): boolean => typeof cell === 'number' || /^[≥≤?]? ?[-−]?\d/.test(cell ?? '');
  const numeric = $derived(table.columns.map((_, i) => rows.some((row) => isNumber(row[i]))));

  function text(cell: Cell, column: string): string {
    if (typeof cell !== 'number') return cell ?? '';
    return Number.isInteger(cell) ? String(cell) : significant(cell, column === 'energy' ? 12 : 5);
  }
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard must be able to scroll it) -->
<div class="scroll" role="region" aria-label={label} tabindex="0">
  <table>
    <thead>
      <tr>
        {#each table.columns as column, i (i)}<th class:number={numeric[i]}>{column}</th>{/each}
      </tr>
    </thead>
    <tbody>
      {#each rows as row, r (r)}
        <tr>
          {#each row as cell, i (i)}<td class:number={numeric[i]}>{text(cell, table.columns[i])}</td>{/each}
        </tr>
      {/each}
    </tbody>
  </table>
</div>
{#if table.rows.length > PAGE}
  <div class="row">
    <span class="grow muted small">
      Rows {first + 1} to {first + rows.length} of {(total ?? table.rows.length).toLocaleString('en')}.
      {#if total && total > table.rows.length}The first {table.rows.length} are shown here; the CSV has all.{/if}
    </span>
    <Button disabled={first === 0} onclick={() => (asked = first / PAGE - 1)}>Previous</Button>
    <Button disabled={first + PAGE >= table.rows.length} onclick={() => (asked = first / PAGE + 1)}>
      Next
    </Button>
  </div>
{/if}

<style>
  .scroll {
    flex: 1;
    min-height: 0;
    overflow: auto;
  }
  th {
    position: sticky;
    top: 0;
    background: var(--surface);
  }
  td {
    max-width: 320px;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
</style>
