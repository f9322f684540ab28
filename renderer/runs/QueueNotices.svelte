<script lang="ts">
  import { untrack } from 'svelte';
  import { go, route } from '../app/route.svelte';
  import { attempt, toast } from '../app/toast-list.svelte';
  import Button from '../controls/Button.svelte';
  import Notice from '../controls/Notice.svelte';
  import { queue, runs, STATUSES } from './queue.svelte';

  // On every screen: the offer to resume after a crash or a restart, and word of a run that has ended.
  const interrupted = $derived(
    queue.runs.filter(({ status }) => status === 'interrupted').map(({ name }) => name),
  );
  const running = $derived(queue.running?.name);
  let declined = $state(false);
  let previous: string | undefined;

  async function resume(): Promise<void> {
    for (const name of interrupted) await runs.resume(name);
  }

  function announce(name?: string): void {
    const run = queue.runs.find((other) => other.name === name);
    if (
      !run ||
      !['done', 'failed', 'expired'].includes(run.status) ||
      ['runs', 'results'].includes(route.screen)
    )
      return;
    const action = { label: 'Results', run: () => go('results', run.name) };
    const isStillFailed = (): boolean =>
      queue.runs.some((other) => other.name === name && other.status === 'failed');
    toast(`${run.title}: ${STATUSES[run.status].label.toLowerCase()}.`, {
      action,
      ...(run.status === 'failed' && { failed: true, holds: isStillFailed }),
    });
  }

  $effect(() => {
    untrack(() => announce(previous));
    previous = running;
  });
</script>

{#if interrupted.length > 0 && !declined}
  <Notice tone="warning">
    <div class="row">
      <span class="grow">
        {interrupted.length === 1
          ? `The run ${queue.titleOf(interrupted[0])} was`
          : `${interrupted.length} runs were`} interrupted. The finished trials are safe.
      </span>
      <Button variant="primary" onclick={() => attempt(resume)}>
        {interrupted.length === 1 ? 'Resume it' : 'Resume them'}
      </Button>
      <Button variant="quiet" onclick={() => (declined = true)}>Not now</Button>
    </div>
  </Notice>
{/if}
