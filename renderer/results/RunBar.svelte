<script lang="ts">
  import type { TitledRun } from '../../core/api/runs';
  import { offerActions } from '../app/actions.svelte';
  import { go } from '../app/route.svelte';
  import { attempt, toast } from '../app/toast-list.svelte';
  import Badge from '../controls/Badge.svelte';
  import Button from '../controls/Button.svelte';
  import { ICONS } from '../controls/icons';
  import Select from '../controls/Select.svelte';
  import { progressText, queue, runs, STATUSES } from '../runs/queue.svelte';
  import RenameRun from '../runs/RenameRun.svelte';
  import RunControls from '../runs/RunControls.svelte';

  const { run }: { run: TitledRun } = $props();
  const options = $derived(
    queue.runs.filter(({ kind }) => kind).map(({ name, title }) => ({ value: name, label: title })),
  );
  let exported = $state<number>();

  async function exportAll(): Promise<void> {
    exported = 0;
    const folder = await attempt(() =>
      runs.exportAll(run.name, { onProgress: (fraction) => (exported = fraction) }),
    );
    exported = undefined;
    if (folder)
      toast(`Exported to ${folder}`, {
        action: { label: 'Copy path', run: () => navigator.clipboard.writeText(folder) },
      });
  }

  const enabled = (): boolean => run.done > 0 && exported === undefined;
  offerActions([
    {
      id: 'export-all',
      label: 'Export everything…',
      menu: 'File',
      shortcut: 'Mod+Shift+E',
      enabled,
      run: exportAll,
    },
  ]);
</script>

<div class="choice">
  <Select label="Run" hideLabel value={run.name} {options} onchange={(name) => go('results', name)} />
</div>
<RenameRun {run} />
<Badge tone={STATUSES[run.status].tone}>{STATUSES[run.status].label}</Badge>
<span class="grow truncate muted">{progressText(run)}</span>
<RunControls {run} />
<Button icon={ICONS.export} disabled={!enabled()} onclick={exportAll}>
  {exported === undefined ? 'Export everything' : `Exporting, ${Math.round(100 * exported)}%`}
</Button>

<style>
  .choice {
    width: 240px;
  }
</style>
