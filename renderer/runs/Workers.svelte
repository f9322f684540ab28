<script lang="ts">
  import { methodLook } from '../../core/charts/looks';
  import { methodLabel } from '../../core/methods/algorithms';
  import type { WorkerActivity } from '../../core/experiments/run';
  import Marker from '../charts/Marker.svelte';
  import Progress from '../controls/Progress.svelte';

  const { workers }: { workers: readonly WorkerActivity[] } = $props();
</script>

<ul aria-label="Workers" class="small">
  {#each workers as { instance, method, detail, fraction }, i (i)}
    <li>
      <span class="muted">Worker {i + 1}</span>
      <span class="row truncate">
        {#if method}<Marker look={methodLook(method)} />{methodLabel(method)}{:else}Proof{/if}
      </span>
      <span class="truncate">{instance}</span>
      <span class="muted truncate">{detail}</span>
      {#if fraction !== null}<Progress label="Worker {i + 1}" {fraction} />{/if}
    </li>
  {/each}
</ul>

<style>
  ul {
    min-height: 36px;
    padding: 6px var(--space-3);
    border-radius: var(--radius);
    background: var(--surface-panel);
  }
  li {
    display: grid;
    grid-template-columns: 70px 1fr 1.3fr 2fr 120px;
    align-items: center;
    gap: var(--space-3);
    height: 24px;
  }
</style>
