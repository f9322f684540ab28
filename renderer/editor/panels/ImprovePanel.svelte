<script lang="ts">
  import type { ImproveStatus } from '../../../core/api/collections';
  import { aimText } from '../../../core/improve/goal';
  import { isUnderWay } from '../../../core/improve/leaderboard';
  import { perform } from '../../app/actions.svelte';
  import Button from '../../controls/Button.svelte';
  import Progress from '../../controls/Progress.svelte';
  import Section from '../../controls/Section.svelte';
  import Select from '../../controls/Select.svelte';
  import ActionButton from '../ActionButton.svelte';
  import { ACTIONS } from '../actions';
  import { EDITOR_ICONS } from '../icons';
  import { DURATIONS, improving } from '../model/improve.svelte';
  import AlgorithmChoice from './AlgorithmChoice.svelte';

  const { status, runs }: { status?: ImproveStatus; runs: boolean } = $props();
  const leaderboard = $derived(status?.leaderboard);
</script>

<Section title="Improve">
  {#snippet tools()}
    <AlgorithmChoice label="Algorithm to speed up" bind:value={improving.algorithm} />
  {/snippet}
  <div class="row">
    {#if leaderboard && isUnderWay(leaderboard)}
      <div class="grow"><Progress label="Improving" fraction={leaderboard.fraction} /></div>
      <ActionButton action={ACTIONS.leaderboard}>Leaderboard</ActionButton>
    {:else}
      <div class="grow">
        <Select label="Time to search" hideLabel options={DURATIONS} bind:value={improving.seconds} />
      </div>
      {#if leaderboard ?? status?.fault}<ActionButton action={ACTIONS.leaderboard} variant="plain" />{/if}
      <Button
        icon={EDITOR_ICONS.improve}
        title="Search from this collection for one with less {aimText(improving)} (Shift+I)"
        disabled={!runs}
        onclick={() => perform(ACTIONS.improve)}
      >
        Improve
      </Button>
    {/if}
  </div>
</Section>
