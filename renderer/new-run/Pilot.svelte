<script lang="ts">
  import { untrack } from 'svelte';
  import { methodLabel } from '../../core/charts/looks';
  import type { Experiment } from '../../core/experiments/experiment';
  import type { PilotEstimate } from '../../core/experiments/run';
  import { counted } from '../../core/text/place';
  import { roughTime } from '../../core/words';
  import Button from '../controls/Button.svelte';
  import Facts from '../controls/Facts.svelte';
  import Notice from '../controls/Notice.svelte';
  import Progress from '../controls/Progress.svelte';
  import { Task } from '../host/task.svelte';
  import { queue, runs } from '../runs/queue.svelte';

  const { experiment }: { experiment?: Experiment } = $props();
  const task = new Task<PilotEstimate, number>();

  const bearing = $derived(
    JSON.stringify([{ ...experiment, name: '', description: '' }, queue.state?.workers]),
  );
  $effect(() => {
    void bearing;
    untrack(() => task.clear());
  });

  function slowest({ parts }: PilotEstimate): [string, string][] {
    const seconds = (time: number): string =>
      time < 1 ? `${Number(time.toPrecision(1))} s` : roughTime(time);
    return parts
      .toSorted((a, b) => b.secondsPerTrial - a.secondsPerTrial)
      .slice(0, 3)
      .map((part) => [
        `${methodLabel(part.method)} on ${part.group}`,
        `${{ measured: '', extrapolated: '≈ ', 'at least': '≥ ' }[part.basis]}${seconds(part.secondsPerTrial)}`,
      ]);
  }
</script>

{#if task.result}
  {@const { atLeast, seconds, workers } = task.result}
  <p>
    <strong>{atLeast ? 'At least' : 'About'} {roughTime(seconds)}</strong> on {counted(workers, 'worker')}
  </p>
  <p class="muted small">A few hard instances can multiply this. The slowest trials take:</p>
  <div class="small"><Facts rows={slowest(task.result)} /></div>
{:else if task.running}
  <Progress label="Pilot" fraction={task.progress ?? 0} />
  <Button onclick={() => task.clear()}>Stop the pilot</Button>
{:else}
  <Button
    disabled={!experiment}
    onclick={() => experiment && task.start((options) => runs.pilot(experiment, options))}
  >
    Estimate with a pilot
  </Button>
  {#if task.error}
    <Notice tone="danger">{task.error}</Notice>
  {:else}
    <p class="muted small">
      Tries each method at each size for up to ten seconds in all, and stores nothing.
    </p>
  {/if}
{/if}

<style>
  strong {
    font-size: var(--text-huge);
    font-weight: 500;
  }
</style>
