<script lang="ts">
  import type { TableName } from '../../core/experiments/run';
  import { capitalised } from '../../core/words';
  import Button from '../controls/Button.svelte';
  import { answer } from '../host/connection.svelte';
  import { queue, runs } from '../runs/queue.svelte';
  import TablePanel from './TablePanel.svelte';

  const { name, table }: { name: string; table: TableName } = $props();
  let readings = $state(0);
  const isRunning = $derived(queue.running?.name === name);
  const head = answer((signal) => (void [readings, isRunning], runs.head({ name, table }, { signal })));
</script>

<TablePanel
  title={capitalised(table)}
  caption={head.error || (head.value ? 'Times are in seconds. The CSV has every digit.' : 'Reading…')}
  {...head.value}
  fileName="{name}-{table}"
  csv={() => runs.csv({ name, table })}
>
  {#if isRunning}<Button variant="quiet" onclick={() => readings++}>Refresh</Button>{/if}
</TablePanel>
