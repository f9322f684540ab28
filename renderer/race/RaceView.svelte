<script lang="ts">
  import type { InstanceEntry } from '../../core/api/instances';
  import type { Race } from '../../core/api/race';
  import { finishOf, traceChart } from '../../core/charts/traces';
  import ChartPanel from '../charts/ChartPanel.svelte';
  import Button from '../controls/Button.svelte';
  import { track } from './track.svelte';
  import Standings from './Standings.svelte';

  const { race, entry }: { race: Race; entry?: InstanceEntry } = $props();
  const maximise = $derived(entry?.summary?.maximise ?? false);
  const level = $derived(
    entry?.best && { name: entry.best.proven ? 'Proven best' : 'Best known', energy: entry.best.energy },
  );
  const traces = $derived(
    track.racers.map(({ method, progress }) => ({ trace: [], seconds: 0, ...progress, method })),
  );
  const chart = $derived(traceChart(traces, maximise, level));
  const finish = $derived(finishOf(chart, maximise));
  let nearBest = $state(true);
  const y = $derived({ ...chart.y, range: nearBest ? finish : undefined });
</script>

<ChartPanel spec={{ ...chart, y, title: `${chart.title} on ${race.instance}` }} subject={race.instance}>
  {#if finish}<Button variant="quiet" pressed={nearBest} onclick={() => (nearBest = !nearBest)}>
      Near the best
    </Button>{/if}
</ChartPanel>
<Standings racers={track.racers} {maximise} subject={race.instance} />
