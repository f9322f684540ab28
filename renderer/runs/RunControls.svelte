<script lang="ts">
  import type { Run } from '../../core/experiments/run';
  import { attempt } from '../app/toast-list.svelte';
  import Button from '../controls/Button.svelte';
  import { ICONS } from '../controls/icons';
  import { isInQueue, runs, STATUSES } from './queue.svelte';

  const { run }: { run: Run } = $props();
  const resume = $derived(STATUSES[run.status].resume);
</script>

{#if isInQueue(run)}
  <Button icon={ICONS.pause} onclick={() => attempt(() => runs.pause(run.name))}>Pause</Button>
{:else if resume}
  <Button icon={ICONS.play} onclick={() => attempt(() => runs.resume(run.name))}>{resume}</Button>
{/if}
