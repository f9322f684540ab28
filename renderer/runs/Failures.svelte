<script lang="ts">
  import { methodLabel } from '../../core/methods/algorithms';
  import type { Run } from '../../core/experiments/run';
  import { counted } from '../../core/text/place';
  import Notice from '../controls/Notice.svelte';

  const { run }: { run: Run } = $props();
  const causes = $derived([...new Set(run.failures.map(({ cause }) => cause))].slice(0, 5));

  function victims(cause: string): string {
    const [first, ...rest] = run.failures.filter((failure) => failure.cause === cause);
    return `${methodLabel(first.method)} on ${first.instance}${rest.length > 0 ? ' and others' : ''}`;
  }
</script>

{#if run.error || run.failed > 0}
  <Notice tone="danger">
    <p>{run.error ?? `${counted(run.failed, 'trial')} failed.`}</p>
    {#each causes as cause (cause)}<p class="small">{victims(cause)}: {cause}</p>{/each}
  </Notice>
{/if}
