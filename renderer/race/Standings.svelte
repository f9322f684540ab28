<script lang="ts">
  import type { Racer } from '../../core/api/race';
  import { methodLabel } from '../../core/methods/algorithms';
  import { traceChart } from '../../core/charts/traces';
  import { durationText, energyText } from '../../core/digits';
  import { curvesOf } from '../../core/figures/figure';
  import { describeSetUp } from '../../core/set-up';
  import { toCsv } from '../../core/text/csv';
  import Swatch from '../charts/Swatch.svelte';
  import TableTools from '../charts/TableTools.svelte';
  import { screenTheme } from '../charts/theme';
  import { track } from './track.svelte';

  const { racers, maximise, subject }: { racers: readonly Racer[]; maximise: boolean; subject: string } =
    $props();

  const rows = $derived(racers.map((racer) => ({ ...racer, found: racer.progress?.trace.at(-1) })));
  const unstarted = $derived(racers.map(({ method }) => ({ method, trace: [], seconds: 0 })));
  /** As the chart draws them, which tells apart two methods of one look. */
  const curves = $derived(curvesOf(traceChart(unstarted, maximise), {}, screenTheme()));
  /** The best energy, and of those who have it, the first. */
  const [leader] = $derived(
    rows
      .flatMap(({ found }) => found ?? [])
      .sort((a, b) => (maximise ? b.energy - a.energy : a.energy - b.energy) || a.seconds - b.seconds),
  );

  function csv(): string {
    const columns = ['method', 'energy', 'found_seconds', 'found_steps', 'seconds', 'steps'];
    const cells = rows.map(({ method, found, progress }) => {
      return [method, found?.energy, found?.seconds, found?.steps, progress?.seconds, progress?.steps];
    });
    return toCsv({ columns, rows: cells });
  }
</script>

<section aria-label="Standings">
  <table>
    <thead>
      <tr>
        <th>Method</th>
        {#each [maximise ? 'Objective' : 'Energy', 'Found after', 'Steps', 'CPU time', 'A step'] as title (title)}
          <th class="number">{title}</th>
        {/each}
      </tr>
    </thead>
    <tbody>
      {#each rows as { method, status, setUp, progress, found, notes }, i (method)}
        <tr class:leader={found && found === leader}>
          <td><span class="row"><Swatch curve={curves[i]} />{methodLabel(method)}</span></td>
          {#if progress && found}
            <td class="number">{energyText(found.energy)}</td>
            <td class="number">{durationText(found.seconds)}</td>
            <td class="number">{progress.steps.toLocaleString('en')}</td>
            <td class="number">{durationText(progress.seconds)}</td>
            <td class="number">{durationText(progress.seconds / Math.max(1, progress.steps))}</td>
          {:else}
            <td colspan="5" class={status === 'failed' ? 'failed' : 'muted'}>
              {status === 'failed'
                ? notes.join(' ')
                : track.running
                  ? `${setUp ? describeSetUp(setUp) : 'Starting'}…`
                  : 'Stopped before it began'}
            </td>
          {/if}
        </tr>
      {/each}
    </tbody>
  </table>
  <div class="row">
    <p class="grow muted small">
      {[...new Set(racers.flatMap(({ status, notes }) => (status === 'failed' ? [] : notes)))].join(' ') ||
        'One race is one sample. A run compares methods over many disorders, with error bars.'}
    </p>
    <TableTools {csv} fileName="{subject}-standings" />
  </div>
</section>

<style>
  section {
    display: grid;
    gap: 6px;
    padding: 0 var(--space-4) var(--space-2);
  }
  td,
  th {
    padding-block: 3px;
  }
  .leader {
    font-weight: 600;
  }
  .failed {
    color: var(--danger);
  }
  .row {
    gap: var(--space-1);
  }
</style>
