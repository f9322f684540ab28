<script lang="ts">
  import type { Rows } from '../../core/charts/table';
  import { cellText, headerText } from '../../core/tables/readable';
  import { quantityOf, sortedRows, type Sort } from '../../core/tables/sorting';
  import Button from '../controls/Button.svelte';
  import Icon from '../controls/Icon.svelte';
  import { ICONS } from '../controls/icons';

  interface Props {
    table: Rows;
    label: string;
    /** Counts the rows of a table of which only the first are here. Those must be read again after `onsort`. */
    total?: number;
    onsort?: (sort?: Sort) => void;
  }

  const { table, label, total, onsort }: Props = $props();

  const PAGE = 100;
  let asked = $state(0);
  let sort = $state.raw<Sort>();
  const first = $derived(Math.min(asked, Math.max(0, Math.ceil(table.rows.length / PAGE) - 1)) * PAGE);
  const rows = $derived(sortedRows(table.rows, sort).slice(first, first + PAGE));
  const numeric = $derived(
    table.columns.map((_, i) => table.rows.some((row) => quantityOf(row[i]) !== undefined)),
  );

  /** Upwards, downwards, and then as it was. */
  function sortBy(column: number): void {
    const isSorted = sort?.column === column;
    sort = isSorted && sort?.descending ? undefined : { column, descending: isSorted };
    asked = 0;
    onsort?.(sort);
  }
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard must be able to scroll it) -->
<div class="scroll" role="region" aria-label={label} tabindex="0">
  <table>
    <thead>
      <tr>
        {#each table.columns as column, i (i)}
          {@const order = sort?.column === i ? (sort.descending ? 'descending' : 'ascending') : undefined}
          <th class:number={numeric[i]} aria-sort={order}>
            <button title="Sort by {column}" onclick={() => sortBy(i)}>
              {headerText(column)}
              <Icon path={order === 'descending' ? ICONS.down : ICONS.up} size={12} />
            </button>
          </th>
        {/each}
      </tr>
    </thead>
    <tbody>
      {#each rows as row, r (r)}
        <tr>
          {#each row as cell, i (i)}
            {@const text = cellText(table.columns, row, i)}
            {@const [value, interval] = numeric[i] ? text.split(/ (?=\([^(]*$)/) : [text]}
            <td class:number={numeric[i]} title={String(cell ?? '')}>
              {value}
              {#if interval}<div class="muted small">{interval}</div>{/if}
            </td>
          {/each}
        </tr>
      {/each}
    </tbody>
  </table>
</div>
{#if table.rows.length > PAGE}
  <div class="row">
    <span class="grow muted small">
      Rows {first + 1} to {first + rows.length} of {(total ?? table.rows.length).toLocaleString('en')}.
      {#if total && total > table.rows.length}The first {table.rows.length.toLocaleString('en')} are shown here;
        the CSV has all.{/if}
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
    vertical-align: bottom;
    top: 0;
    background: var(--surface);
  }
  th button {
    display: inline-flex;
    align-items: center;
    gap: 2px;
    padding: 0;
    border: none;
    background: none;
    text-align: inherit;
    white-space: normal;
  }
  .number button {
    flex-direction: row-reverse;
  }
  th[aria-sort],
  th:hover {
    color: var(--text);
  }
  th:not([aria-sort], :hover) :global(svg) {
    visibility: hidden;
  }
  td {
    max-width: 320px;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
</style>
