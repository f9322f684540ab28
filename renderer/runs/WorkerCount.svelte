<script lang="ts">
  import { hostApi } from '../../core/api/shell';
  import { counted } from '../../core/text/place';
  import { attempt } from '../app/toast-list.svelte';
  import Select from '../controls/Select.svelte';
  import { answer, connect } from '../host/connection.svelte';
  import { queue, runs } from './queue.svelte';

  const { hideLabel = false }: { hideLabel?: boolean } = $props();
  const facts = answer(() => connect(hostApi).facts());
  const workers = $derived(queue.state?.workers ?? 1);
  const cores = $derived(facts.value?.cores ?? workers);
  const options = $derived(
    Array.from({ length: Math.max(cores, workers) }, (_, i) => ({
      value: i + 1,
      label: `${counted(i + 1, 'worker')} on ${counted(cores, 'core')}`,
    })),
  );
</script>

<Select
  label="Workers"
  {hideLabel}
  value={workers}
  {options}
  onchange={(count) => attempt(() => runs.setWorkers(count))}
/>
