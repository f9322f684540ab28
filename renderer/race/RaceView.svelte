<script lang="ts">
  import type { InstanceEntry } from '../../core/api/instances';
  import type { Race } from '../../core/api/race';
  import { track } from './track.svelte';
  import Standings from './Standings.svelte';
  import TracePanel from './TracePanel.svelte';

  const { race, entry }: { race: Race; entry?: InstanceEntry } = $props();
  const maximise = $derived(entry?.summary?.maximise ?? false);
  const traces = $derived(
    track.racers.map(({ method, progress }) => ({ trace: [], seconds: 0, ...progress, method })),
  );
</script>

<TracePanel {traces} name={race.instance} {entry} />
<Standings racers={track.racers} {maximise} subject={race.instance} />
