<script lang="ts">
  import { labelledState } from '../../core/model/instance';
  import { writeStates } from '../../core/states/write-states';
  import { toCsv } from '../../core/text/csv';
  import { attempt, toast } from '../app/toast-list.svelte';
  import Button from '../controls/Button.svelte';
  import { ICONS } from '../controls/icons';
  import { saveFile } from '../host/files';
  import { instances } from './instance-store.svelte';

  const { name }: { name: string } = $props();

  async function saveState(form: 'csv' | 'sampleset'): Promise<void> {
    const [instance, state] = await Promise.all([instances.load(name), instances.bestState(name)]);
    if (!state) return;
    if (form === 'csv') {
      const rows = Object.entries(labelledState(instance, state));
      return saveFile(`${name}-state.csv`, toCsv({ columns: ['label', 'value'], rows }));
    }
    const { text, notices } = writeStates(instance, [{ state }], form);
    await saveFile(`${name}-state.json`, text);
    if (notices.length > 0) toast(notices.join(' '));
  }
</script>

<div class="row">
  <Button icon={ICONS.export} onclick={() => attempt(() => saveState('csv'))}>Best state as CSV</Button>
  <Button onclick={() => attempt(() => saveState('sampleset'))}>For dimod</Button>
</div>
