<script lang="ts">
  import { methodLabel } from '../../core/methods/algorithms';
  import type { Experiment } from '../../core/experiments/experiment';
  import type { PilotEstimate } from '../../core/experiments/forecast';
  import { trialTimeText } from '../../core/experiments/forecast-words';
  import { generatedGroups } from '../../core/experiments/groups';
  import { sourcesOf } from '../../core/experiments/sources';

  /** What the run holds, size by size. After a pilot, what each method takes there. */
  const { experiment, estimate }: { experiment: Experiment; estimate?: PilotEstimate } = $props();

  const groups = $derived(
    sourcesOf(experiment).flatMap((source) => ('files' in source ? [] : generatedGroups(source))),
  );
  const parts = $derived(estimate?.parts ?? []);
  const methods = $derived([...new Set(parts.map(({ method }) => method))]);
  const rows = $derived([...new Map(parts.map(({ group, label }) => [group, label]))]);
</script>

{#if estimate}
  <table class="small" aria-label="Time of a trial">
    <thead>
      <tr>
        <th>A trial of</th>
        {#each methods as method (method)}<th>{methodLabel(method)}</th>{/each}
      </tr>
    </thead>
    <tbody>
      {#each rows as [name, label] (name)}
        <tr>
          <td>{label}</td>
          {#each parts.filter(({ group }) => group === name) as part (part.method)}
            <td class:muted={part.basis !== 'measured'}>
              {trialTimeText(part)}
              {#if (part.finished ?? part.trials) < part.trials}<br />{part.finished} of {part.trials} in time{/if}
            </td>
          {/each}
        </tr>
      {/each}
    </tbody>
  </table>
  {#if parts.some(({ basis }) => basis !== 'measured')}
    <p class="muted small">≈ is a guess from smaller sizes. ≥ is a trial that the pilot could not finish.</p>
  {/if}
{:else if groups.length > 0}
  <table class="small" aria-label="Generated instances">
    <thead><tr><th>Group</th><th>Spins</th><th>Instances</th><th>Trials</th></tr></thead>
    <tbody>
      {#each groups as { name, spins, count }, i (i)}
        <tr>
          <td>{name}</td>
          {#each [spins, count, count * experiment.methods.length] as figure, k (k)}<td>
              {figure.toLocaleString('en')}
            </td>{/each}
        </tr>
      {/each}
    </tbody>
  </table>
{/if}
