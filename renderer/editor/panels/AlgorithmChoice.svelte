<script lang="ts">
  import type { Goal } from '../../../core/improve/goal';
  import { COLLECTION_ALGORITHMS } from '../../../core/methods/method';
  import Segmented from '../../controls/Segmented.svelte';

  let { label, value = $bindable() }: { label: string; value: Goal['algorithm'] } = $props();

  const options = COLLECTION_ALGORITHMS.map(({ name }) => ({ value: name, label: name.toUpperCase() }));
</script>

<Segmented {label} {options} bind:value />
