<script lang="ts">
  import { attempt, toast } from '../app/toast-list.svelte';
  import Button from '../controls/Button.svelte';
  import { ICONS } from '../controls/icons';
  import { saveFile } from '../host/files';

  const { csv, fileName }: { csv: () => string | Promise<string>; fileName: string } = $props();

  async function copy(): Promise<void> {
    await navigator.clipboard.writeText((await csv()).replace(/^\ufeff/, ''));
    toast('The table is on the clipboard, as CSV.');
  }
</script>

<Button variant="quiet" icon={ICONS.copy} label="Copy the data" onclick={() => attempt(copy)} />
<Button icon={ICONS.export} onclick={() => attempt(async () => saveFile(`${fileName}.csv`, await csv()))}>
  CSV
</Button>
