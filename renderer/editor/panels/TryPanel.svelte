<script lang="ts">
  import { kindOf, type Collection } from '../../../core/collections/collection';
  import { gainBasis, gainHeadline } from '../../../core/improve/gain';
  import { FOUND_COLLECTIONS } from '../../../core/collections/built-in';
  import { perform } from '../../app/actions.svelte';
  import Button from '../../controls/Button.svelte';
  import { ICONS } from '../../controls/icons';
  import Notice from '../../controls/Notice.svelte';
  import Progress from '../../controls/Progress.svelte';
  import Section from '../../controls/Section.svelte';
  import Select from '../../controls/Select.svelte';
  import { answer } from '../../host/connection.svelte';
  import { ACTIONS } from '../actions';
  import { editor } from '../model/editor.svelte';
  import { collections, saves } from '../model/library.svelte';
  import { rivalName, tryIt } from '../model/try-it.svelte';
  import AlgorithmChoice from './AlgorithmChoice.svelte';

  /** `runs` says whether the collection can run. */
  const { runs }: { runs: boolean } = $props();

  const TONES = { faster: 'good', slower: 'warning', close: 'accent', unknown: 'neutral' } as const;

  const library = answer(() => {
    void saves.count;
    return collections.list();
  });
  const saved = $derived(library.value?.collections ?? []);

  const kind = $derived(editor.board.kind);
  const rivals = $derived([
    ...Array(editor.traits.widest + 1).keys(),
    ...[...FOUND_COLLECTIONS.filter(({ name }) => !saved.some((one) => one.name === name)), ...saved].filter(
      (one) => kindOf(one) === kind && String(one.labels) === String(editor.collection.labels),
    ),
  ]);
  const keyOf = (rival: number | Collection): number | string =>
    typeof rival === 'number' ? rival : rival.name;
  // A saved rival may have been saved again since it was chosen, or deleted.
  $effect(() => {
    const latest = rivals.find((rival) => keyOf(rival) === keyOf(tryIt.rival)) ?? 1;
    if (latest !== tryIt.rival && library.value) tryIt.rival = latest;
  });
</script>

<Section title="Try it">
  {#snippet tools()}
    <AlgorithmChoice label="Algorithm" bind:value={tryIt.algorithm} />
  {/snippet}
  <div class="row">
    {#if tryIt.running}
      <div class="grow"><Progress label="Trying it" fraction={tryIt.fraction} /></div>
      <Button icon={ICONS.stop} onclick={() => tryIt.stop()}>Stop</Button>
    {:else}
      <div class="grow">
        <Select
          label="Rival"
          hideLabel
          value={keyOf(tryIt.rival)}
          options={rivals.map((rival) => ({ value: keyOf(rival), label: `against ${rivalName(rival)}` }))}
          onchange={(key) => (tryIt.rival = rivals.find((rival) => keyOf(rival) === key) ?? 1)}
        />
      </div>
      <Button
        icon={ICONS.play}
        title="Time both for ten seconds on Range 7 disorders of this graph (T). Built-in widths count {editor
          .traits.unit}."
        disabled={!runs}
        onclick={() => perform(ACTIONS.tryIt)}
      >
        Try it
      </Button>
    {/if}
  </div>
  {#if tryIt.outcome && !tryIt.running}
    {@const { result, request } = tryIt.outcome}
    {@const outdated = request.collection.subgraphs !== editor.collection.subgraphs}
    <div {@attach (notice) => notice.scrollIntoView({ block: 'nearest' })} style:scroll-margin="8px">
      <Notice tone={outdated ? 'neutral' : TONES[result.call]}>
        <b>{gainHeadline(result, rivalName(request.rival)).replace(/^./, (first) => first.toUpperCase())}</b>
        <p class="small">
          {gainBasis(result, `time to solution under ${request.algorithm}`)}
          {#if outdated}The collection has changed since.{/if}
        </p>
      </Notice>
    </div>
  {/if}
</Section>
