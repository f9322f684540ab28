<script lang="ts">
  import { untrack } from 'svelte';
  import { methodLabel } from '../../core/methods/algorithms';
  import type { Experiment } from '../../core/experiments/experiment';
  import { withSavings, type PilotEstimate } from '../../core/experiments/forecast';
  import { forecastSentences, offersTitle, pilotTime } from '../../core/experiments/forecast-words';
  import { counted } from '../../core/text/place';
  import { capitalised } from '../../core/words';
  import Button from '../controls/Button.svelte';
  import Notice from '../controls/Notice.svelte';
  import Progress from '../controls/Progress.svelte';
  import type { LongCall } from '../host/long-call.svelte';
  import { queue, runs } from '../runs/queue.svelte';
  import { draftOf } from './draft';
  import { form } from './form.svelte';

  const { experiment, task }: { experiment?: Experiment; task: LongCall<PilotEstimate, number> } = $props();

  const bearing = $derived(
    JSON.stringify([{ ...experiment, name: '', description: '' }, queue.state?.workers]),
  );
  $effect(() => {
    void bearing;
    untrack(() => task.clear());
  });
</script>

{#if task.result}
  {@const { atLeast, seconds, workers, offers } = task.result}
  <p>
    <strong>{atLeast ? 'At least' : 'About'} {pilotTime(Math.max(1, seconds))}</strong> on {counted(
      workers,
      'worker',
    )}
  </p>
  {#if form.extending}<p class="small">That is the whole run, with what is done already.</p>{/if}
  {#each forecastSentences(task.result, methodLabel) as sentence (sentence)}<p class="small">
      {sentence}
    </p>{/each}
  {#if experiment && offers.length > 0 && !form.extending}
    <p class="muted small">{offersTitle(task.result)}</p>
    {#each offers as offer (offer.text)}
      <Button onclick={() => (form.draft = draftOf(withSavings(experiment, offer.savings)))}>
        {capitalised(offer.text)}: {pilotTime(offer.seconds)}
      </Button>
    {/each}
  {/if}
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
      Tries each method for about ten seconds in all, and says what will be done by the deadline. It stores
      nothing.
    </p>
  {/if}
{/if}

<style>
  strong {
    font-size: var(--text-huge);
    font-weight: 500;
  }
</style>
