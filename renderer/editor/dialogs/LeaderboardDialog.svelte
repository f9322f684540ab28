<script lang="ts">
  import type { ImproveStatus } from '../../../core/api/collections';
  import { boardName } from '../../../core/collections/board';
  import { ratioText } from '../../../core/improve/gain';
  import { counted } from '../../../core/collections/inspect';
  import { aimText } from '../../../core/improve/goal';
  import { confirmationText, isUnderWay, timeLeftText, winnerOf } from '../../../core/improve/leaderboard';
  import { attempt } from '../../app/toast-list.svelte';
  import Button from '../../controls/Button.svelte';
  import Dialog from '../../controls/Dialog.svelte';
  import { ICONS } from '../../controls/icons';
  import Notice from '../../controls/Notice.svelte';
  import Progress from '../../controls/Progress.svelte';
  import Select from '../../controls/Select.svelte';
  import { DURATIONS, improving, pursue } from '../model/improve.svelte';
  import { collections, openUnsaved } from '../model/library.svelte';
  import LeaderboardTable from './LeaderboardTable.svelte';

  const { status, onclose }: { status?: ImproveStatus; onclose: () => void } = $props();
  const leaderboard = $derived(status?.leaderboard);
</script>

<Dialog title="Improve" width={720} {onclose}>
  {#if status?.fault}<Notice tone="danger">The search stopped. {status.fault}</Notice>{/if}
  {#if leaderboard}
    {@const { goal, stage, confirmation, rows, tried } = leaderboard}
    <p class="muted">
      From "{goal.start.name}" on {boardName(goal.board)}, for less {aimText(goal)} within treewidth
      {goal.width}. {counted(tried, 'candidate')} tried.
    </p>
    {#if confirmation}
      {@const [headline, basis] = confirmationText(confirmation, goal)}
      <Notice tone={confirmation.call === 'faster' ? 'good' : 'neutral'}>
        <b>{headline}</b>
        <p class="small">{basis}</p>
      </Notice>
    {:else if stage === 'paused'}
      <Notice tone="neutral">
        Paused with the leader at {ratioText(rows[0].speedup.value)}×, which no fresh disorder has confirmed.
      </Notice>
    {:else}
      <div class="row">
        <span>{stage === 'searching' ? 'Searching' : 'Timing the leader on fresh disorders'}</span>
        <div class="grow"><Progress label="Improving" fraction={leaderboard.fraction} /></div>
        <span class="muted number">{timeLeftText(leaderboard)}</span>
      </div>
    {/if}
    <LeaderboardTable
      {rows}
      board={goal.board}
      onopen={(collection) => openUnsaved(collection, goal.board)}
    />
  {:else if !status?.fault}
    <p class="muted">There has been no search in this workspace yet.</p>
  {/if}
  {#snippet buttons()}
    {#if leaderboard && isUnderWay(leaderboard)}
      <span class="grow small muted">It goes on when this is closed.</span>
      <Button icon={ICONS.pause} onclick={() => attempt(() => collections.pauseImproving())}>Pause</Button>
      <Button
        title="Stop searching, and time the leader on fresh disorders"
        disabled={leaderboard.stage !== 'searching'}
        onclick={() => attempt(() => collections.concludeImproving())}
      >
        Finish early
      </Button>
    {:else if leaderboard}
      <Select label="Time to search further" hideLabel options={DURATIONS} bind:value={improving.seconds} />
      <Button icon={ICONS.play} onclick={() => attempt(() => pursue(leaderboard.goal))}>
        Search further
      </Button>
      {#if leaderboard.confirmation?.call === 'faster'}
        <Button variant="primary" onclick={() => openUnsaved(winnerOf(leaderboard), leaderboard.goal.board)}>
          Open the winner
        </Button>
      {/if}
    {/if}
  {/snippet}
</Dialog>
