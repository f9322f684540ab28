<script lang="ts">
  import type { PilotEstimate } from '../../core/experiments/forecast';
  import { presets } from '../../core/experiments/presets';
  import { counted } from '../../core/text/place';
  import { offerActions } from '../app/actions.svelte';
  import { go } from '../app/route.svelte';
  import { attempt } from '../app/toast-list.svelte';
  import Button from '../controls/Button.svelte';
  import { ICONS } from '../controls/icons';
  import Notice from '../controls/Notice.svelte';
  import NumberField from '../controls/NumberField.svelte';
  import Page from '../controls/Page.svelte';
  import Section from '../controls/Section.svelte';
  import TextField from '../controls/TextField.svelte';
  import { allValid } from '../controls/validity';
  import { LongCall } from '../host/long-call.svelte';
  import { saveFile } from '../host/files';
  import { queue, runs } from '../runs/queue.svelte';
  import WorkerCount from '../runs/WorkerCount.svelte';
  import { readDraft } from './draft';
  import { editAsNew, form } from './form.svelte';
  import Pilot from './Pilot.svelte';
  import RunForm from './RunForm.svelte';

  const PRESETS = presets();
  const CHECK_DELAY_MS = 250;
  const reading = $derived(readDraft(form.draft));
  const { experiment, errors } = $derived(reading);
  const name = $derived(form.draft.name.trim());
  const nameError = $derived(
    errors.name ?? (!form.extending && queue.freeName(name) !== name ? 'A run has this name already.' : ''),
  );
  const check = new LongCall<{ trials: number }, never>();
  const pilot = new LongCall<PilotEstimate, number>();
  const submission = new LongCall<true, never>();
  const canStart = (): boolean => Boolean(experiment) && !nameError && !check.error && !submission.running;

  $effect(() => {
    const asked = experiment;
    const timer = setTimeout(() => asked && check.start(() => runs.check(asked)), CHECK_DELAY_MS);
    return () => [clearTimeout(timer), check.clear(), submission.clear()];
  });

  async function start(): Promise<void> {
    const asked = experiment;
    if (!asked || !allValid(document.body)) return;
    if (
      !(await submission.start(() =>
        (form.extending ? runs.extend(asked) : runs.add(asked)).then(() => true),
      ))
    )
      return;
    form.extending = undefined;
    form.draft.name = queue.freeName(asked.name, [asked.name]);
    go('results', asked.name);
  }

  const save = (): unknown =>
    experiment && saveFile(`${name}.json`, `${JSON.stringify(experiment, null, 2)}\n`);
  offerActions([
    {
      id: 'start-run',
      label: 'Start the run',
      menu: 'Run',
      shortcut: 'Mod+Enter',
      enabled: canStart,
      run: start,
    },
    {
      id: 'save-run',
      label: 'Save as an experiment file…',
      menu: 'File',
      enabled: () => Boolean(experiment),
      run: save,
    },
  ]);
</script>

<Page title={form.extending ? 'Extend a run' : 'New run'}>
  {#snippet tools()}
    {#if form.extending}
      <span class="muted truncate">
        Add disorders, sizes or methods to {name}, or raise its limits. What is done is kept.
      </span>
    {:else}
      <div>
        <select
          aria-label="Load a preset"
          onchange={({ currentTarget }) => [
            editAsNew(PRESETS[currentTarget.selectedIndex - 1]),
            (currentTarget.value = ''),
          ]}
        >
          <option value="">Load a preset…</option>
          {#each PRESETS as preset (preset.name)}<option>{preset.name}</option>{/each}
        </select>
      </div>
    {/if}
    <Button variant="quiet" onclick={() => editAsNew()}>{form.extending ? 'Cancel' : 'Reset'}</Button>
    <span class="grow"></span>
    <Button
      variant="quiet"
      icon={ICONS.export}
      label="Save as an experiment file, for sgs run"
      disabled={!experiment}
      onclick={() => attempt(save)}
    />
    <Button variant="primary" icon={ICONS.play} disabled={!canStart()} onclick={start}>
      {form.extending ? 'Extend run' : queue.running ? 'Add to the queue' : 'Start run'}
    </Button>
  {/snippet}
  {#key form.draft}<RunForm bind:draft={form.draft} {reading} estimate={pilot.result} />{/key}
  {#snippet right()}
    <Section title="Run">
      <TextField
        label="Name"
        bind:value={form.draft.name}
        error={nameError}
        disabled={Boolean(form.extending)}
      />
      <TextField label="Note" bind:value={form.draft.description} />
      <div class="columns">
        <NumberField label="Seed" bind:value={form.draft.seed} integer disabled={Boolean(form.extending)} />
        <TextField
          label="Deadline"
          placeholder="None, or 8 hours"
          bind:value={form.draft.deadline}
          error={errors.deadline}
        />
      </div>
      <WorkerCount />
    </Section>
    <Section title="Duration">
      {#snippet tools()}<span class="muted">
          {check.result ? counted(check.result.trials, 'trial') : ''}
        </span>{/snippet}
      {#if submission.error || check.error}
        <Notice tone="danger">{submission.error || check.error}</Notice>
      {:else if !experiment}
        <Notice tone="warning">{Object.values(errors)[0]}</Notice>
      {/if}
      <Pilot experiment={check.error ? undefined : experiment} task={pilot} />
    </Section>
  {/snippet}
</Page>
