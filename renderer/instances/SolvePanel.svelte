<script lang="ts">
  import type { InstanceEntry } from '../../core/api/instances';
  import { methodLabel } from '../../core/methods/algorithms';
  import { durationText, energyText } from '../../core/digits';
  import { describeSetUp } from '../../core/set-up';
  import { MOST_SOLVE_WORKERS } from '../../core/jobs/solve';
  import type { State } from '../../core/model/instance';
  import { counted } from '../../core/text/place';
  import { offerActions } from '../app/actions.svelte';
  import { attempt } from '../app/toast-list.svelte';
  import Button from '../controls/Button.svelte';
  import { ICONS } from '../controls/icons';
  import Notice from '../controls/Notice.svelte';
  import NumberField from '../controls/NumberField.svelte';
  import Progress from '../controls/Progress.svelte';
  import Section from '../controls/Section.svelte';
  import Select from '../controls/Select.svelte';
  import { allValid } from '../controls/validity';
  import { answer } from '../host/connection.svelte';
  import { nameOf, offeredMethods } from '../methods/methods.svelte';
  import { instances } from './instance-store.svelte';
  import { evaluator, search, searchForm as form } from './search.svelte';

  const { entry }: { entry: InstanceEntry } = $props();
  const cores = answer(() => instances.cores());
  const workers = $derived(form.workers ?? cores.value ?? 1);
  const offered = offeredMethods();
  const entries = $derived(offered().flatMap((group) => group.entries));
  const methods = $derived([
    { value: '', label: 'Automatic' },
    ...entries.map(nameOf).map((value) => ({ value, label: methodLabel(value) })),
  ]);
  const own = $derived(evaluator.statesOf(entry.name));
  const starts = $derived([
    { value: 'random', label: 'Random' } as const,
    ...(entry.best ? [{ value: 'best', label: 'Best state' } as const] : []),
    ...(own ? [{ value: 'own', label: 'Your states' } as const] : []),
  ]);
  const start = $derived(starts.some(({ value }) => value === form.start) ? form.start : 'random');
  const isHere = $derived(search.order?.name === entry.name);

  async function startStates(): Promise<State[] | undefined> {
    if (start === 'own') return own?.ranked.map(({ state }) => state);
    const best = start === 'best' ? await instances.bestState(entry.name) : undefined;
    return best && [best];
  }

  function solve(): void {
    if (!allValid(document.body)) return;
    const method = entries.find((each) => nameOf(each) === form.method);
    const order = { name: entry.name, method, seconds: form.seconds, workers };
    void attempt(async () => search.start({ ...order, start: await startStates() }));
  }

  offerActions([
    {
      id: 'solve',
      label: 'Solve',
      menu: 'Run',
      shortcut: 'Mod+Enter',
      enabled: () => !search.running,
      run: solve,
    },
    {
      id: 'stop',
      label: 'Stop solving',
      menu: 'Run',
      shortcut: 'Escape',
      enabled: () => search.running,
      run: () => search.stop(),
    },
  ]);
</script>

<Section title="Search">
  <div class="columns">
    <Select label="Method" bind:value={form.method} options={methods} />
    <Select label="Start from" value={start} options={starts} onchange={(value) => (form.start = value)} />
  </div>
  <div class="columns">
    <NumberField label="Time" unit="s" bind:value={form.seconds} min={0.1} />
    <NumberField
      label="Cores"
      value={workers}
      integer
      min={1}
      max={MOST_SOLVE_WORKERS}
      onchange={(count) => (form.workers = count)}
    />
  </div>
  {#if search.running}
    <Progress label="Search" fraction={search.fraction} />
    <div class="row">
      <span class="grow small muted truncate">
        {#if !isHere}
          Solving {search.order?.name}
        {:else if search.progress}
          {energyText(search.progress.energy)} so far
        {:else}
          {search.setUp ? describeSetUp(search.setUp) : 'Starting'}…
        {/if}
      </span>
      <Button icon={ICONS.stop} onclick={() => search.stop()}>Stop</Button>
    </div>
  {:else}
    <Button variant="primary" icon={ICONS.play} onclick={solve}>Solve</Button>
    {#if isHere && search.error}
      <Notice tone="danger">{search.error}</Notice>
    {:else if isHere && search.result && search.order}
      {@const { method, energy, trace, warnings } = search.result}
      <p class="muted small">
        {methodLabel(method)} reached {energyText(energy)} after {durationText(
          trace[trace.length - 1].seconds,
        )}
        on {counted(search.order.workers, 'core')}, with seed {search.order.seed}.
        {warnings.join(' ')}
      </p>
    {/if}
  {/if}
</Section>
