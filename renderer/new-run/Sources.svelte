<script lang="ts">
  import Button from '../controls/Button.svelte';
  import { ICONS } from '../controls/icons';
  import Section from '../controls/Section.svelte';
  import Segmented from '../controls/Segmented.svelte';
  import { usualDraft } from '../instances/ensemble-draft';
  import EnsembleFields from '../instances/EnsembleFields.svelte';
  import type { SourceDraft } from './draft';
  import FileChoice from './FileChoice.svelte';

  /** `before` are those of the run that is being extended, which can only grow. */
  let { sources = $bindable(), before }: { sources: SourceDraft[]; before: readonly SourceDraft[] } =
    $props();

  const ORIGINS = [
    { value: false, label: 'Generated' },
    { value: true, label: 'From the workspace' },
  ];
  const blank = (files: boolean): SourceDraft =>
    files ? { files: [] } : { ensemble: usualDraft('chimera', 20) };
</script>

{#each sources as source, i (i)}
  {@const old = before.at(i)}
  <Section title={i === 0 ? 'Instances' : `More instances (${i + 1})`}>
    {#snippet tools()}
      {#if !old}<Segmented
          label="Origin"
          value={'files' in source}
          options={ORIGINS}
          onchange={(files) => (sources[i] = blank(files))}
        />{/if}
      {#if i === 0}
        <Button
          variant="quiet"
          icon={ICONS.add}
          label="Add more instances"
          onclick={() => sources.push(blank(true))}
        />
      {:else if !old}
        <Button
          variant="quiet"
          icon={ICONS.close}
          label="Remove these instances"
          onclick={() => sources.splice(i, 1)}
        />
      {/if}
    {/snippet}
    {#key source}
      {#if 'files' in source}
        <FileChoice bind:files={source.files} fixed={old && 'files' in old ? old.files : []} />
      {:else}
        <EnsembleFields
          bind:draft={source.ensemble}
          before={old && 'ensemble' in old ? old.ensemble : undefined}
        />
      {/if}
    {/key}
  </Section>
{/each}
