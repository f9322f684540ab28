<script lang="ts">
  import type { InstanceEntry } from '../../core/api/instances';
  import { literal } from '../../core/charts/markup';
  import { finishOf, traceChart, type MethodTrace } from '../../core/charts/traces';
  import ChartPanel from '../charts/ChartPanel.svelte';
  import Button from '../controls/Button.svelte';

  /** Searches on the instance `name`, beside its best known energy. `entry` is absent if it has been deleted. */
  interface Props {
    traces: readonly MethodTrace[];
    name: string;
    entry?: InstanceEntry;
  }

  const { traces, name, entry }: Props = $props();
  const maximise = $derived(entry?.summary?.maximise ?? false);
  const level = $derived(
    entry?.best && { name: entry.best.proven ? 'Proven best' : 'Best known', energy: entry.best.energy },
  );
  const chart = $derived(traceChart(traces, maximise, level));
  const finish = $derived(finishOf(chart, maximise));
  let nearBest = $state(true);
  const y = $derived({ ...chart.y, range: nearBest ? finish : undefined });
</script>

<ChartPanel
  spec={{ ...chart, y, conditions: literal(name), title: `${chart.title} on ${name}` }}
  subject={name}
>
  {#if finish}<Button variant="quiet" pressed={nearBest} onclick={() => (nearBest = !nearBest)}>
      Near the best
    </Button>{/if}
</ChartPanel>
