<script lang="ts">
  import { runTitleSchema, type TitledRun } from '../../core/api/runs';
  import { messageOf } from '../../core/errors';
  import Button from '../controls/Button.svelte';
  import Dialog from '../controls/Dialog.svelte';
  import { ICONS } from '../controls/icons';
  import TextField from '../controls/TextField.svelte';
  import { runs } from './queue.svelte';

  /** The button that renames a run, with its dialog. */
  const { run }: { run: TitledRun } = $props();
  let typed = $state<string>();
  let refused = $state<{ title: string; cause: string }>();

  async function rename(title: string): Promise<void> {
    const fault = runTitleSchema.safeParse(title).error?.issues[0].message;
    const cause = fault ?? (await runs.rename({ name: run.name, title }).then(() => '', messageOf));
    if (cause) refused = { title, cause };
    else close();
  }

  function close(): void {
    typed = refused = undefined;
  }
</script>

<Button variant="quiet" icon={ICONS.rename} label="Rename…" onclick={() => (typed = run.title)} />
{#if typed !== undefined}
  <Dialog title="Rename run" onclose={close} onsubmit={() => rename(typed ?? '')}>
    <TextField
      label="Name"
      bind:value={typed}
      hint="Its folder stays experiments/{run.name}, and sgs export takes either name."
      error={refused?.title === typed ? refused.cause : ''}
    />
    {#snippet buttons()}
      <Button onclick={close}>Cancel</Button>
      <Button type="submit" variant="primary">Rename</Button>
    {/snippet}
  </Dialog>
{/if}
