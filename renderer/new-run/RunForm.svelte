<script lang="ts">
  import { ensembleSchema, familyOf } from '../../core/ensembles/ensemble';
  import Section from '../controls/Section.svelte';
  import { ensembleOfDraft } from '../instances/ensemble-draft';
  import MethodPicker from '../methods/MethodPicker.svelte';
  import { isSampler } from '../methods/methods.svelte';
  import type { Reading, RunDraft } from './draft';
  import { form } from './form.svelte';
  import KindFields from './KindFields.svelte';
  import LadderEditor from './LadderEditor.svelte';
  import Sources from './Sources.svelte';

  let { draft = $bindable(), reading }: { draft: RunDraft; reading: Reading } = $props();

  const sizes = $derived(
    draft.sources.flatMap((source) => {
      const ensemble =
        'ensemble' in source && ensembleSchema.safeParse(ensembleOfDraft(source.ensemble)).data;
      return ensemble ? (ensemble[familyOf(ensemble)] ?? []).map(String) : [];
    }),
  );
  const samplersOnly = $derived(draft.rules.kind !== 'tts' && draft.rules.kind !== 'solve');
</script>

<div class="halves">
  <div>
    <Section title="What to measure">
      <fieldset class="stack" disabled={Boolean(form.extending)}>
        <KindFields bind:rules={draft.rules} errors={reading.errors} />
      </fieldset>
    </Section>
    <Sources bind:sources={draft.sources} />
  </div>
  <div>
    <Section title="Methods">
      <MethodPicker
        bind:entries={draft.methods}
        {samplersOnly}
        fixed={form.extending?.methods.length}
        error={reading.errors.methods}
      />
    </Section>
    {#if draft.methods.some(isSampler)}
      <Section title="Temperatures">
        <LadderEditor bind:draft experiment={reading.experiment} sizes={[...new Set(sizes)]} />
      </Section>
    {/if}
  </div>
</div>

<style>
  .halves {
    display: grid;
    flex: 1;
    grid-template-columns: minmax(0, 7fr) minmax(0, 6fr);
  }
  .halves > :first-child {
    border-right: 1px solid var(--border);
  }
  fieldset {
    min-width: 0;
    padding: 0;
    border: none;
  }
</style>
