<script lang="ts">
  import { ensembleSchema } from '../../core/ensembles/ensemble';
  import Button from '../controls/Button.svelte';
  import { ICONS } from '../controls/icons';
  import Section from '../controls/Section.svelte';
  import Segmented from '../controls/Segmented.svelte';
  import { draftOfEnsemble } from '../instances/ensemble-draft';
  import EnsembleFields from '../instances/EnsembleFields.svelte';
  import type { SourceDraft } from './draft';
  import FileChoice from './FileChoice.svelte';

  let { sources = $bindable() }: { sources: SourceDraft[] } = $props();

  const ORIGINS = [
    { value: false, label: 'Generated' },
    { value: true, label: 'From the workspace' },
  ];
  const blank = (files: boolean): SourceDraft =>
    files
      ? { files: [] }
      : {
          ensemble: draftOfEnsemble(
            ensembleSchema.parse({ chimera: [4, 6, 8], range: 7, scale: 0.5, count: 20 }),
          ),
        };
</script>

{#each sources as source, i (i)}
  <Section title={i === 0 ? 'Instances' : `More instances (${i + 1})`}>
    {#snippet tools()}
      <Segmented
        label="Origin"
        value={'files' in source}
        options={ORIGINS}
        onchange={(files) => (sources[i] = blank(files))}
      />
      {#if i === 0}
        <Button
          variant="quiet"
          icon={ICONS.add}
          label="Add more instances"
          onclick={() => sources.push(blank(true))}
        />
      {:else}
        <Button
          variant="quiet"
          icon={ICONS.close}
          label="Remove these instances"
          onclick={() => sources.splice(i, 1)}
        />
      {/if}
    {/snippet}
    {#key source}
      {#if 'files' in source}<FileChoice bind:files={source.files} />{:else}<EnsembleFields
          bind:draft={source.ensemble}
        />{/if}
    {/key}
  </Section>
{/each}
