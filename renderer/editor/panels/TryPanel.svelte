<script lang="ts">
  import { unitOf, WIDEST } from '../../../core/collections/board';
  import { kindOf, type Collection } from '../../../core/collections/collection';
  import type { CollectionReport } from '../../../core/collections/inspect';
  import { significant } from '../../../core/digits';
  import { estimateText, reciprocal, type Estimate } from '../../../core/statistics/estimate';
  import { perform } from '../../app/actions.svelte';
  import Button from '../../controls/Button.svelte';
  import { ICONS } from '../../controls/icons';
  import Notice from '../../controls/Notice.svelte';
  import Progress from '../../controls/Progress.svelte';
  import Section from '../../controls/Section.svelte';
  import Segmented from '../../controls/Segmented.svelte';
  import Select from '../../controls/Select.svelte';
  import { answer } from '../../host/connection.svelte';
  import { ACTIONS } from '../actions';
  import { editor } from '../model/editor.svelte';
  import { collections, saves } from '../model/library.svelte';
  import { rivalName, trial, type Outcome } from '../model/trial.svelte';

  const { report }: { report: CollectionReport | undefined } = $props();

  const ALGORITHMS = [
    { value: 'gs', label: 'GS' },
    { value: 'pt', label: 'PT' },
  ] as const;
  const TONES = { faster: 'good', slower: 'warning', close: 'accent', unknown: 'neutral' } as const;

  const library = answer(() => {
    void saves.count;
    return collections.list();
  });
  const saved = $derived(library.value?.collections ?? []);

  const kind = $derived(editor.board.kind);
  const rivals = $derived([
    ...Array(WIDEST[kind] + 1).keys(),
    ...saved.filter((one) => kindOf(one) === kind),
  ]);
  const keyOf = (rival: number | Collection): number | string =>
    typeof rival === 'number' ? rival : rival.name;
  // A saved rival may have been saved again since it was chosen, or deleted.
  $effect(() => {
    const latest = rivals.find((rival) => keyOf(rival) === keyOf(trial.rival)) ?? 1;
    if (latest !== trial.rival && library.value) trial.rival = latest;
  });

  function headline({ trial: { rival }, verdict: { call, speedup } }: Outcome): string {
    if (!speedup) return 'Too hard to judge in the time';
    if (call === 'close') return `Too close to call against ${rivalName(rival)}`;
    const { value, bound } = call === 'faster' ? speedup : reciprocal(speedup);
    return `${bound ? 'At least ' : ''}${significant(value, 2)}× ${call} than ${rivalName(rival)}`;
  }

  /** The ratio the way round that the headline has it. */
  function ratioText({ trial: { algorithm }, verdict }: Outcome, speedup: Estimate): string {
    const slower = verdict.call === 'slower';
    const ratio = estimateText(slower ? reciprocal(speedup) : speedup, (x) =>
      x < 2 ? x.toFixed(2) : significant(x, 2),
    );
    return `${algorithm.toUpperCase()} time to solution, ${slower ? 'yours/rival' : 'rival/yours'}: ${ratio}`;
  }
</script>

<Section title="Try it">
  {#snippet tools()}
    <Segmented label="Algorithm" options={ALGORITHMS} bind:value={trial.algorithm} />
  {/snippet}
  <div class="row">
    {#if trial.running}
      <div class="grow"><Progress label="Racing" fraction={trial.fraction} /></div>
      <Button icon={ICONS.stop} onclick={() => trial.stop()}>Stop</Button>
    {:else}
      <div class="grow">
        <Select
          label="Rival"
          hideLabel
          value={keyOf(trial.rival)}
          options={rivals.map((rival) => ({ value: keyOf(rival), label: `against ${rivalName(rival)}` }))}
          onchange={(key) => (trial.rival = rivals.find((rival) => keyOf(rival) === key) ?? 1)}
        />
      </div>
      <Button
        icon={ICONS.play}
        title="Race them for ten seconds on Range 7 disorders of this size (T). Built-in widths count {unitOf(
          kind,
        )}."
        disabled={!report || report.problems.some(({ severity }) => severity === 'error')}
        onclick={() => perform(ACTIONS.tryIt)}
      >
        Race
      </Button>
    {/if}
  </div>
  {#if trial.outcome && !trial.running}
    {@const { verdict, trial: asked } = trial.outcome}
    {@const outdated = asked.collection.subgraphs !== editor.collection.subgraphs}
    <div {@attach (result) => result.scrollIntoView({ block: 'nearest' })} style:scroll-margin="8px">
      <Notice tone={outdated ? 'neutral' : TONES[verdict.call]}>
        <b>{headline(trial.outcome)}</b>
        <p class="small">
          {#if verdict.speedup}
            {ratioText(trial.outcome, verdict.speedup)}; 95%, {verdict.judged} disorders.
          {:else}
            Only {verdict.judged} of {verdict.disorders} disorders were solved often enough. Try a smaller graph,
            or an experiment.
          {/if}
          {#if outdated}The collection has changed since.{/if}
        </p>
      </Notice>
    </div>
  {/if}
</Section>
