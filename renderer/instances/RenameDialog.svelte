<script lang="ts">
  import { untrack } from 'svelte';
  import { instanceNameSchema } from '../../core/api/instances';
  import { messageOf } from '../../core/errors';
  import { go } from '../app/route.svelte';
  import Button from '../controls/Button.svelte';
  import Dialog from '../controls/Dialog.svelte';
  import TextField from '../controls/TextField.svelte';
  import { instances } from './instance-store.svelte';

  const { name, onclose }: { name: string; onclose: () => void } = $props();
  let typed = $state(untrack(() => name));
  let error = $state('');

  async function rename(): Promise<void> {
    const to = typed.trim();
    error = instanceNameSchema.safeParse(to).error?.issues[0].message ?? '';
    if (error) return;
    try {
      await instances.rename({ from: name, to });
      go('instances', to);
      onclose();
    } catch (fault) {
      error = messageOf(fault);
    }
  }
</script>

<Dialog title="Rename instance" {onclose} onsubmit={rename}>
  <TextField label="Name" bind:value={typed} {error} />
  {#snippet buttons()}
    <Button onclick={onclose}>Cancel</Button>
    <Button type="submit" variant="primary">Rename</Button>
  {/snippet}
</Dialog>
