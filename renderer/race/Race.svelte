<script lang="ts">
  import { MOST_RACERS } from '../../core/api/race';
  import { topologyText } from '../../core/topology/recognise';
  import { offerActions } from '../app/actions.svelte';
  import { go, route } from '../app/route.svelte';
  import { attempt } from '../app/toast-list.svelte';
  import Button from '../controls/Button.svelte';
  import Checkbox from '../controls/Checkbox.svelte';
  import EmptyState from '../controls/EmptyState.svelte';
  import { ICONS } from '../controls/icons';
  import Notice from '../controls/Notice.svelte';
  import NumberField from '../controls/NumberField.svelte';
  import Page from '../controls/Page.svelte';
  import Section from '../controls/Section.svelte';
  import Select from '../controls/Select.svelte';
  import { allValid } from '../controls/validity';
  import { follow } from '../host/connection.svelte';
  import {
    addExample,
    chooseImports,
    energyWord,
    EXAMPLES,
    instances,
  } from '../instances/instance-store.svelte';
  import MethodPicker from '../methods/MethodPicker.svelte';
  import { form, track } from './track.svelte';
  import RaceView from './RaceView.svelte';

  const list = follow(instances.list);
  const entries = $derived(list.value?.filter(({ summary }) => summary) ?? []);
  const entry = $derived(
    entries.find(({ name }) => name === (route.item || track.race?.instance)) ?? entries.at(0),
  );
  const count = $derived(form.methods.length);
  const error = $derived(count < 1 || count > MOST_RACERS ? `Choose from 1 to ${MOST_RACERS} methods.` : '');

  const canStart = (): boolean => Boolean(entry) && !error && !track.running;
  function start(): void {
    if (!entry || !allValid(document.body)) return;
    void track.start(entry.name, form.stopAtBest ? entry.best?.energy : undefined);
  }
  offerActions([
    {
      id: 'race',
      label: 'Start the race',
      menu: 'Run',
      shortcut: 'Mod+Enter',
      enabled: canStart,
      run: start,
    },
    {
      id: 'stop',
      label: 'Stop the race',
      menu: 'Run',
      shortcut: 'Escape',
      enabled: () => track.running,
      run: () => track.stop(),
    },
  ]);
</script>

{#snippet left()}
  <Section title="Instance">
    {#snippet tools()}<Button
        variant="quiet"
        icon={ICONS.import}
        label="Import…"
        onclick={chooseImports}
      />{/snippet}
    <Select
      label="Instance"
      hideLabel
      value={entry?.name}
      options={entries.map(({ name }) => ({ value: name, label: name }))}
      onchange={(name) => go('race', name)}
      hint={entry?.summary &&
        `${topologyText(entry.summary.topology)}; ${entry.summary.spins.toLocaleString('en')} spins`}
    />
  </Section>
  <Section title="Methods"><MethodPicker bind:entries={form.methods} {error} /></Section>
  <Section title="Limits">
    <div class="columns">
      <NumberField label="CPU time" unit="s each" bind:value={form.seconds} min={0.001} />
      <NumberField label="Seed" bind:value={form.seed} integer min={0} />
    </div>
    <Checkbox
      label="Stop at the best known {energyWord(entry)}"
      bind:checked={form.stopAtBest}
      disabled={!entry?.best}
    />
  </Section>
{/snippet}

<Page title="Race" left={entry && left}>
  {#snippet tools()}
    <span class="grow"></span>
    {#if track.running}
      <Button icon={ICONS.stop} onclick={() => track.stop()}>Stop</Button>
    {:else if entry}
      <Button variant="primary" icon={ICONS.play} disabled={!canStart()} onclick={start}>Start race</Button>
    {/if}
  {/snippet}
  {#if track.error}<Notice tone="danger">{track.error}</Notice>{/if}
  {#if track.race && entry}
    {#key track.race}
      <RaceView race={track.race} entry={entries.find(({ name }) => name === track.race?.instance)} />
    {/key}
  {:else if entry}
    <EmptyState
      title="Ready to race on {entry.name}"
      text="Each method searches in a worker of its own, and its best energy is drawn as it falls."
    >
      <Button disabled={!canStart()} onclick={start}>Go</Button>
    </EmptyState>
  {:else if list.value}
    <EmptyState
      title="A race needs an instance"
      text="Take a generated one, or drop a file of your own on this window."
    >
      <Button variant="primary" onclick={() => attempt(() => addExample(EXAMPLES[0]))}>
        Use a C8 example
      </Button>
      <Button icon={ICONS.import} onclick={chooseImports}>Import…</Button>
    </EmptyState>
  {/if}
</Page>
