<script lang="ts">
  import { diagnosisLines, doctorApi, type Diagnosis } from '../../core/api/doctor';
  import { offerActions } from '../app/actions.svelte';
  import { attempt } from '../app/toast-list.svelte';
  import Badge from '../controls/Badge.svelte';
  import Button from '../controls/Button.svelte';
  import Dialog from '../controls/Dialog.svelte';
  import Facts from '../controls/Facts.svelte';
  import Notice from '../controls/Notice.svelte';
  import { connect, isDesktop } from './connection.svelte';
  import { LongCall } from './long-call.svelte';

  const TITLE = 'Check this installation';

  const doctor = connect(doctorApi);
  const task = new LongCall<Diagnosis, string>();
  let isOpen = $state(false);
  let isCopied = $state(false);

  const diagnosis = $derived(
    task.result && !isDesktop
      ? { ...task.result, facts: { ...task.result.facts, Browser: navigator.userAgent } }
      : task.result,
  );

  function check(): void {
    [isOpen, isCopied] = [true, false];
    void task.start((options) => doctor.check(undefined, options));
  }

  function close(): void {
    isOpen = false;
    task.clear();
  }

  async function copy(): Promise<void> {
    if (diagnosis) await navigator.clipboard.writeText(`${diagnosisLines(diagnosis).join('\n')}\n`);
    isCopied = true;
  }

  offerActions([{ id: 'doctor', label: TITLE, menu: 'Help', run: check }]);
</script>

{#if isOpen}
  <Dialog title={TITLE} width={640} onclose={close}>
    {#if task.error}
      <Notice tone="danger">{task.error}</Notice>
    {:else if diagnosis}
      <Notice tone={diagnosis.passed ? 'good' : 'danger'}>
        {diagnosis.passed
          ? 'This installation works.'
          : 'This installation has a fault. Copy the report into a bug report.'}
      </Notice>
      <ul>
        {#each diagnosis.checks as { name, passed, detail } (name)}
          <li>
            <Badge tone={passed ? 'good' : 'danger'}>{passed ? 'Passed' : 'Failed'}</Badge>
            <div>{name}: <span class="muted">{detail}</span></div>
          </li>
        {/each}
      </ul>
      <Facts rows={Object.entries(diagnosis.facts)} />
    {:else}
      <Notice>{task.progress ?? 'Starting'}…</Notice>
    {/if}
    {#snippet buttons()}
      <Button disabled={task.running} onclick={check}>Check again</Button>
      <Button variant="primary" disabled={!diagnosis} onclick={() => attempt(copy)}>
        {isCopied ? 'Copied' : 'Copy the report'}
      </Button>
    {/snippet}
  </Dialog>
{/if}

<style>
  ul {
    display: grid;
    gap: var(--space-2);
    margin: 0;
    padding: 0;
  }
  li {
    display: flex;
    align-items: baseline;
    gap: var(--space-2);
    overflow-wrap: anywhere;
  }
</style>
