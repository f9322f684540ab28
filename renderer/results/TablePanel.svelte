<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Rows } from '../../core/charts/table';
  import type { Sort } from '../../core/tables/sorting';
  import DataTable from '../charts/DataTable.svelte';
  import TableTools from '../charts/TableTools.svelte';

  interface Props {
    title: string;
    caption: string;
    /** Absent while it is being read. */
    table?: Rows;
    total?: number;
    fileName: string;
    csv: () => Promise<string>;
    onsort?: (sort?: Sort) => void;
    children?: Snippet;
  }

  const { title, caption, table, total, fileName, csv, onsort, children }: Props = $props();
</script>

<section class="stack" aria-label={title}>
  <div class="row">
    <h2 class="grow">{title}</h2>
    {@render children?.()}
    <TableTools {csv} {fileName} />
  </div>
  {#if table}<DataTable {table} {total} {onsort} label="Rows" />{/if}
  <p class="muted small">{caption}</p>
</section>

<style>
  section {
    flex: 1;
    gap: 6px;
    min-height: 0;
    padding: var(--space-3) var(--space-4);
  }
  .row {
    gap: var(--space-1);
  }
</style>
