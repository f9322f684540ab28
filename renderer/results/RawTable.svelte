<script lang="ts">
  import type { TitledRun } from '../../core/api/runs';
  import type { TableName } from '../../core/experiments/run';
  import type { Sort } from '../../core/tables/sorting';
  import { capitalised } from '../../core/words';
  import Button from '../controls/Button.svelte';
  import { answer } from '../host/connection.svelte';
  import { runs } from '../runs/queue.svelte';
  import TablePanel from './TablePanel.svelte';

  const { run, table }: { run: TitledRun; table: TableName } = $props();
  let readings = $state(0);
  let sort = $state.raw<Sort>();
  const name = $derived(run.name);
  const isRunning = $derived(run.status === 'running');
  const head = answer((signal) => (void [readings, isRunning], runs.head({ name, table, sort }, { signal })));

  // The rows stay while they are read again, and with them the table's order and its scroll.
  let shown = $state.raw<typeof head.value>();
  $effect(() => void (head.value && (shown = head.value)));
</script>

<TablePanel
  title={capitalised(table)}
  caption={head.error ||
    (head.value ? 'Click a header to sort. The CSV has every digit, and times in seconds.' : 'Reading…')}
  {...shown}
  fileName="{run.title}-{table}"
  csv={() => runs.csv({ name, table })}
  onsort={(to) => (sort = to)}
>
  {#if isRunning}<Button variant="quiet" onclick={() => readings++}>Refresh</Button>{/if}
</TablePanel>
