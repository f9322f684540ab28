<script lang="ts">
  import { attempt } from '../../app/toast-list.svelte';
  import Select from '../../controls/Select.svelte';
  import { follow } from '../../host/connection.svelte';
  import { instances } from '../../instances/instance-store.svelte';
  import { subject } from '../model/subject.svelte';

  const entries = follow(instances.list);
  const names = $derived(entries.value?.filter(({ summary }) => summary).map(({ name }) => name) ?? []);
  const options = $derived([
    { value: '', label: 'No instance' },
    ...names.map((name) => ({ value: name, label: name })),
  ]);

  function choose(name: string): void {
    if (name) void attempt(() => subject.choose(name));
    else subject.clear();
  }

  $effect(() => {
    if (entries.value && subject.name && !names.includes(subject.name)) subject.clear();
  });
</script>

{#if names.length > 0}
  <Select label="Show an instance" hideLabel value={subject.name ?? ''} {options} onchange={choose} />
{/if}
